"""The verifier. It is trusted: a fault here could prove something false.

It runs a function's source on terms, and Z3 proves each condition that comes out. One path is one
object, whose class grows file by file: `path`, `values`, `expressions`, `builtins`, `calls`,
`statements`, `loops`. `table` says what Python's built-ins mean, and `driver` starts a proof.
"""
