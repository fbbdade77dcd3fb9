"""Proofs about the shipped code, for every size. docs/verification.md says what they trust.

`theorems.py` says what is proved, `verifier/` is what checks it, and `language.py` has the words
in which `judge/` and `paper/` are written.
"""
