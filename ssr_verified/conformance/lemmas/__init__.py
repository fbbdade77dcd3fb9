"""One lemma of another implementation: requests for it, the verdict, and our own answers."""
