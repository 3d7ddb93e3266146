# The expected number m(t) of replacements of a part up to time t, when each
# lifetime is the sum of two exponential stages. An equation of the second kind.
equations:
  - m(t) = 1 - (1 + rate*t)*exp(-rate*t) + integral(rate^2*(t - s)*exp(-rate*(t - s))*m(s), s, 0, t)
interval: [0, 10]
parameters:
  rate: 2 # stages a year, so a part lasts one year on average
exact:
  m: rate*t/2 - (1 - exp(-2*rate*t))/4
