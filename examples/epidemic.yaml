# An epidemic by age of infection. S is the share of people still susceptible, and
# F the force of infection. A case is most infectious two days after it begins.
equations:
  - S(t) = 1 - seed - integral(F(s)*S(s), s, 0, t)
  - F(t) = R0*k^2*(seed*t*exp(-k*t) + integral((t - s)*exp(-k*(t - s))*F(s)*S(s), s, 0, t))
interval: [0, 80] # days
parameters:
  R0: 2.5 # the cases that one case causes while all are susceptible
  k: 0.5 # a day
  seed: 1e-4 # the share infected on day 0
