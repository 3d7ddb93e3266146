packages:
  - packages/*
  - apps/*
  - bench
# No tool needs an install script.
ignoreScripts: true
