# Lotka's equation: births B today come from mothers born 15 to 45 years ago.
# The unknown depends on a window of its past, which the implicit form solves.
equations:
  - B(t) = integral(fertility*exp(-mortality*(t - s))*B(s), s, t - 45, t - 15)
interval: [0, 30] # years
parameters: { fertility: 0.06, mortality: 0.01 }
history: { B: 1000 }
