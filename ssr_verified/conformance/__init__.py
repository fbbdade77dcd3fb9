"""Testing other solvers: instance families, the runner, shrinking and reports."""
