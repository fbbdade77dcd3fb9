"""Subset Sum Ratio on exact arithmetic."""
