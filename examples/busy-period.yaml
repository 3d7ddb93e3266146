# The density b of the length of a busy period, at one server with random arrivals
# and exponential service. An auto-convolution: an arrival adds a second busy period.
equations:
  - b(t) = service*exp(-total*t) + integral(arrival*exp(-total*(t - s))*pair(s), s, 0, t)
  - pair(t) = integral(b(s)*b(t - s), s, 0, t)
interval: [0, 5]
parameters:
  arrival: 0.8
  service: 1
  total: arrival + service
