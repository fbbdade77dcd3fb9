"""The proof of the theorem `judge`. Fix one placing that beats L, and show that it is not lost."""
