"""Arguments that hold for any number of items: a sum is one variable, a loop is one step."""
