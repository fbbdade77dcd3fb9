"""Z3 proofs about the shipped code. docs/verification.md says what they show and what they trust.

A proof is a plain function: it draws symbolic numbers, assumes its hypotheses, and returns its
claim with a wrong twin. `all_sizes/` has the arguments, with sums as variables; `bounded/` runs
whole shipped functions on every input up to a size; `machinery/` runs and checks both.
"""
