"""Ours, not the paper's: the default method, and the cheap pairs that it starts from."""
