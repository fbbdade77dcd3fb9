"""The shipped functions themselves, run on every input up to a size."""
