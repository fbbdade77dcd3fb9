"""Our solver beside its rivals. docs/performance.md explains the rows and holds the results."""
