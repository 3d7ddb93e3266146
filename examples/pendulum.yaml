# A pendulum let go at a right angle, over one whole period.
# An ordinary differential equation.
equations:
  - angle''(t) + g/length*sin(angle(t)) = 0
interval: [0, sqrt(length/g)*gamma(1/4)^2/sqrt(pi)]
parameters: { g: 9.81, length: 1 }
conditions:
  - angle(0) = pi/2
  - angle'(0) = 0
