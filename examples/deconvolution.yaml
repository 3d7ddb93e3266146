# The rate at which a drug entered the blood, from its measured concentration and
# the body's response to a unit dose. An equation of the first kind.
equations:
  - integral(exp(-ke*(t - s))/V*input(s), s, 0, t) = dose*ka/(V*(ka - ke))*(exp(-ke*t) - exp(-ka*t))
interval: [0, 12] # hours
parameters:
  dose: 100 # mg
  V: 30 # litres
  ka: 1.2 # absorption, an hour
  ke: 0.2 # elimination, an hour
exact:
  input: dose*ka*exp(-ka*t)
