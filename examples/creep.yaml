# Creep of a viscoelastic solid under a constant stress, with a power-law memory.
# The kernel is singular, and the strain starts like a square root.
equations:
  - stress = E*(strain(t) - c*integral(strain(s)/sqrt(pi*(t - s)), s, 0, t))
interval: [0, 100] # hours
parameters:
  stress: 10 # MPa
  E: 2000 # MPa
  c: 0.05 # per root of an hour
exact:
  strain: stress/E*exp(c^2*t)*erfc(-c*sqrt(t))
