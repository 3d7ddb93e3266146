# Hutchinson's equation: logistic growth that feels its crowding after a delay.
# With r*tau above pi/2 the population settles into a cycle.
equations:
  - N'(t) = r*N(t)*(1 - N(t - tau)/K)
interval: [0, 20]
parameters: { r: 1.8, tau: 1, K: 1000 }
history: { N: 100 }
