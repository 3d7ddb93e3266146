# Volterra's population in a closed system: it grows, crowds, and is poisoned by
# all that it has ever excreted. An integro-differential equation.
equations:
  - kappa*u'(t) = u(t) - u(t)^2 - u(t)*integral(u(s), s, 0, t)
interval: [0, 5]
parameters: { kappa: 0.1 }
conditions:
  - u(0) = 0.1
