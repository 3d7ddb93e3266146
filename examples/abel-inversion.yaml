# Abel inversion: the emission f of a round plasma column, from the brightness seen
# along chords. Depth is measured by u = 1 - r^2, so that the edge is at u = 0 and
# the axis at u = 1. An equation of the first kind with a singular kernel.
equations:
  - integral(f(v)/sqrt(u - v), v, 0, u) = sqrt(pi/k)*exp(-k*(1 - u))*erf(sqrt(k*u))
interval: [0, 1]
parameters:
  k: 4
exact:
  f: exp(-k*(1 - u)) # a Gaussian in r
