"""The syntax tree of a function that Python has loaded, and questions about syntax alone."""

import ast
import functools
import inspect
import typing
from collections.abc import Iterable, Iterator
from pathlib import Path
from types import CodeType, FunctionType

from proofs.language import Function
from proofs.verifier.types import Type, Unsupported, from_annotation
from ssr_verified import contracts

CHANGES = ("append", "add", "sort", "pop")
"""The methods that change a list or a set. The verifier knows no others."""

Scope = ast.FunctionDef | ast.Lambda
Comprehension = ast.ListComp | ast.GeneratorExp


def bare(function: Function) -> FunctionType:
    """The function inside our own contract. No other decorator is looked through."""
    body = vars(function)["__wrapped__"] if function in contracts._contracts else function
    if not isinstance(body, FunctionType) or body.__closure__:
        raise Unsupported(f"{function} is not a plain function")
    return body


@functools.cache
def tree(function: Function) -> ast.FunctionDef:
    """Its `def`, which must compile to the very code that Python would run."""
    code = bare(function).__code__
    module, compiled = _parsed(code.co_filename)
    for node in ast.walk(module):
        if isinstance(node, ast.FunctionDef) and code in compiled:
            first = min([node.lineno, *(each.lineno for each in node.decorator_list)])
            if (node.name, first) == (code.co_name, code.co_firstlineno):
                if code.co_flags & (inspect.CO_VARARGS | inspect.CO_VARKEYWORDS):
                    break
                if "." in code.co_qualname and "__" in ast.unparse(node):
                    break  # in a class, Python gives `__name` another name
                return node
    raise Unsupported(f"the source of {code.co_name}")


@functools.cache
def _parsed(filename: str) -> tuple[ast.Module, list[CodeType]]:
    text = Path(filename).read_text(encoding="utf-8")
    compiled = [compile(text, filename, "exec", dont_inherit=True)]
    for code in compiled:
        compiled += [inner for inner in code.co_consts if isinstance(inner, CodeType)]
    return ast.parse(text), compiled


def annotated(function: Function) -> dict[str, Type]:
    """The types of its parameters, and of its result as "return"."""
    hints = typing.get_type_hints(bare(function))
    return {name: from_annotation(hint) for name, hint in hints.items()}


def parameters(node: Scope) -> list[str]:
    args = node.args
    if args.vararg or args.kwarg:
        raise Unsupported("a function of any number of arguments")
    return [each.arg for each in (*args.posonlyargs, *args.args, *args.kwonlyargs)]


def within_scope(nodes: Iterable[ast.AST]) -> Iterator[ast.AST]:
    """All nodes in order, without the insides of nested functions and comprehensions' targets."""
    for node in nodes:
        yield node
        if isinstance(node, ast.comprehension):
            yield from within_scope([node.iter, *node.ifs])
        elif not isinstance(node, Scope):
            yield from within_scope(ast.iter_child_nodes(node))


def assigned(nodes: Iterable[ast.AST]) -> list[str]:
    """The names that these statements bind or change, once for each place."""
    names = []
    for node in within_scope(nodes):
        match node:
            case ast.Name(name, ast.Store() | ast.Del()) | ast.FunctionDef(name):
                names.append(name)
            case ast.Subscript(ast.Name(name), _, ast.Store()):
                names.append(name)
            case ast.ExceptHandler(name=str(name)):
                names.append(name)
            case ast.Call(ast.Attribute(ast.Name(name), method)) if method in CHANGES:
                names.append(name)
            case ast.Global() | ast.Nonlocal() | ast.Import() | ast.ImportFrom() | ast.ClassDef():
                raise Unsupported(ast.unparse(node))
    return names


def mentioned(node: ast.AST) -> set[str]:
    return {each.id for each in ast.walk(node) if isinstance(each, ast.Name)}
