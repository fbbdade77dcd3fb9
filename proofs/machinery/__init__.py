"""What every proof trusts besides Z3: symbolic numbers, the search over paths, and the checks."""
