"""Proofs of the default method's own steps, in files named like the code that they prove."""
