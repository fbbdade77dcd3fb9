"""The proof of `theorem_1`, in files named like the code that they prove."""
