"""Every small change to a module's source: one operator, constant or statement at a time."""

import ast
import copy
from collections import Counter
from collections.abc import Iterator

SWAPS: list[tuple[type[ast.AST], type[ast.AST]]] = [
    (ast.Lt, ast.LtE),
    (ast.Gt, ast.GtE),
    (ast.Eq, ast.NotEq),
    (ast.Is, ast.IsNot),
    (ast.In, ast.NotIn),
    (ast.And, ast.Or),
    (ast.Add, ast.Sub),
    (ast.Mult, ast.FloorDiv),
    (ast.LShift, ast.RShift),
    (ast.BitOr, ast.BitAnd),
]
OPERATORS = dict(SWAPS) | {new: old for old, new in SWAPS}
OPERATORS |= {ast.Div: ast.Mult, ast.Mod: ast.FloorDiv, ast.Pow: ast.Mult, ast.BitXor: ast.BitOr}
CALLS = {"min": "max", "max": "min", "any": "all", "all": "any", "ceil": "int", "floor": "round"}
NOT_RUN = {"annotation", "returns"}


def _changed(node: ast.AST, **fields: object) -> ast.AST:
    twin = copy.copy(node)
    vars(twin).update(fields)
    return twin


def _variants(node: ast.AST) -> Iterator[ast.AST]:
    match node:
        case ast.Compare(ops=ops):
            for k, op in enumerate(ops):
                yield _changed(node, ops=[*ops[:k], OPERATORS[type(op)](), *ops[k + 1 :]])
        case ast.BinOp(op=op) | ast.BoolOp(op=op) | ast.AugAssign(op=op):
            yield _changed(node, op=OPERATORS[type(op)]())
        case ast.UnaryOp(operand=operand):
            yield operand
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value)):
            yield ast.Constant(value + 1)
        case ast.Call(func=ast.Name(id=name)) if name in CALLS:
            yield _changed(node, func=ast.Name(CALLS[name]))
    match node:
        case ast.Expr(value=ast.Call()) | ast.AugAssign():
            yield ast.Pass()
        case ast.If():
            yield _changed(node, test=ast.Constant(False))


def _first_line(node: ast.AST) -> str:
    return ast.unparse(node).partition("\n")[0]


def _mutate(parent: ast.AST, scope: str) -> Iterator[str]:
    """Change each node below `parent` in turn, yield the name of the change, and undo it."""
    for field, value in ast.iter_fields(parent):
        nodes = value if isinstance(value, list) else [value]

        def put(k: int, node: ast.AST, field: str = field, value: object = value) -> None:
            if isinstance(value, list):
                value[k] = node
            else:
                setattr(parent, field, node)

        for k, node in enumerate(nodes):
            if field in NOT_RUN or not isinstance(node, ast.AST):
                continue
            for variant in _variants(node):
                # A bare constant says too little, so it is named with what surrounds it.
                shown = parent if isinstance(node, ast.Constant) else None
                before = _first_line(shown or node)
                put(k, variant)
                yield f"{scope}: {before} → {_first_line(shown or variant)}"
                put(k, node)
            yield from _mutate(node, node.name if isinstance(node, ast.FunctionDef) else scope)


def mutants(source: str) -> Iterator[tuple[str, ast.Module]]:
    """Each mutant's name, which holds no line number, and its tree, valid until the next one."""
    tree, seen = ast.parse(source), Counter[str]()
    for name in _mutate(tree, "module"):
        seen[name] += 1
        yield name + (f" #{seen[name]}" if seen[name] > 1 else ""), tree
