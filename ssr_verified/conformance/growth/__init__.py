"""How a solver's time grows with 1/ε and with n: the inputs, the runs, the fit and the picture."""
