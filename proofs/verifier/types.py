"""The types that the verifier knows, and the sort of SMT-LIB that stands for each."""

import dataclasses
import inspect
import typing
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from types import NoneType, UnionType

from ssr_verified.problem import Number


class Unsupported(Exception):
    """The verifier does not know what this means, so the proof fails."""


@dataclasses.dataclass(frozen=True)
class Type:
    kind: str
    parts: tuple["Type", ...] = ()
    python: object = None  # a record's class, or what a static value is

    def __post_init__(self) -> None:
        if any(part.is_iterator for part in self.parts):  # it could then be read twice
            raise Unsupported("an iterator or a function is stored")
        if self.kind == "optional" and self.parts[0].kind == "object":
            raise Unsupported("an object may be None already")

    def __str__(self) -> str:
        return f"{self.kind}[{', '.join(map(str, self.parts))}]" if self.parts else self.kind

    @cached_property
    def sort(self) -> str:
        if self.kind == "static":
            raise Unsupported(f"{self.python} cannot be used as a value")
        kind = "list" if self.kind in COLLECTIONS else self.kind
        return _SORTS.get(kind) or f"{kind.title()}<{'.'.join(p.sort for p in self.parts)}>"

    def declarations(self) -> list[str]:
        sort, inner = self.sort, [line for part in self.parts for line in part.declarations()]
        if self.kind in _SORTS:
            return []
        if self.kind in COLLECTIONS or not self.parts:
            return [*inner, f"(declare-sort {sort} 0)"]
        fields = "".join(f" (get{k}_{sort} {part.sort})" for k, part in enumerate(self.parts))
        none = f"(none_{sort}) " * (self.kind == "optional")
        return [*inner, f"(declare-datatypes (({sort} 0)) (({none}(new_{sort}{fields}))))"]

    @property
    def is_iterator(self) -> bool:
        """A generator over a tuple is a tuple that can be read only once."""
        return self.kind == "iterator" or self.python is Iterator

    def holds_a(self, *kinds: str) -> bool:
        return self.kind in kinds or any(part.holds_a(*kinds) for part in self.parts)


COLLECTIONS = ("list", "set", "iterator")  # a "list" is any sequence: also a tuple or a range
_SORTS = {"int": "Int", "str": "Int", "class": "Int", "bool": "Bool"}
_SORTS |= {"fraction": "Real", "rational": "Real"}

INT, BOOL, STR, NONE = Type("int"), Type("bool"), Type("str"), Type("none")
FRACTION, CLASS = Type("fraction"), Type("class")
RATIONAL = Type("rational")  # an int or a Fraction, so `/` on two of them could round
OBJECT = Type("object")  # anything; it is a number only once its type has been tested
UNKNOWN = Type("unknown")  # a value that cannot matter, such as a clock or a budget
NOTHING = Type("nothing")  # an element of []
NUMBERS = (INT, FRACTION, RATIONAL)


def list_of(element: Type) -> Type:
    return Type("list", (element,))


def optional(type: Type) -> Type:
    return type if type.kind in ("optional", "unknown") else Type("optional", (type,))


def either(a: Type, b: Type) -> Type:
    """A type for the values of both."""
    if a == b or NOTHING in (a, b):
        return b if a == NOTHING else a
    if NONE in (a, b):
        return optional(b if a == NONE else a)
    if "optional" in (a.kind, b.kind):
        return optional(either(*(t.parts[0] if t.kind == "optional" else t for t in (a, b))))
    if UNKNOWN in (a, b):
        return UNKNOWN
    if a in NUMBERS and b in NUMBERS:
        return RATIONAL
    if (a.kind, len(a.parts), a.python) == (b.kind, len(b.parts), b.python):
        return Type(a.kind, tuple(map(either, a.parts, b.parts)), a.python)
    raise Unsupported(f"a value may be {a} or {b}")


_PLAIN: dict[object, Type] = {int: INT, bool: BOOL, str: STR, None: NONE, NoneType: NONE}
_PLAIN |= {Fraction: FRACTION, object: OBJECT, range: list_of(INT)}
_PLAIN[typing.Any] = OBJECT  # Any: to the verifier it is an object like any other


def from_annotation(annotation: object) -> Type:
    origin, args = typing.get_origin(annotation) or annotation, typing.get_args(annotation)
    if isinstance(annotation, typing.TypeVar):
        return RATIONAL if annotation.__bound__ in (Number, int | Fraction) else UNKNOWN
    if origin in (typing.Union, UnionType):
        if NoneType in args and len(args) == 2:
            return optional(from_annotation(args[args[0] is NoneType]))
        if {*args} - {NoneType} == {int, Fraction}:
            return optional(RATIONAL) if NoneType in args else RATIONAL
    if origin is typing.Literal and all(type(each) is str for each in args):
        return STR
    if origin in (Sequence, Iterable) and args == (str,):
        return UNKNOWN  # it may be one string, whose `in` finds more than its elements
    if origin in (list, Sequence, Iterable, set) or (origin is tuple and ... in args):
        kind = "set" if origin is set else "iterator" if origin is Iterable else "list"
        return Type(kind, (from_annotation(args[0]),))
    if origin is tuple and args:
        return Type("tuple", tuple(map(from_annotation, args)))
    if is_record(origin):
        fields = typing.get_type_hints(origin).values()
        return Type("record", tuple(map(from_annotation, fields)), origin)
    return _PLAIN.get(origin, UNKNOWN)


def is_record(cls: object) -> bool:
    """A frozen dataclass that only stores its arguments."""
    if not isinstance(cls, type) or not (options := vars(cls).get("__dataclass_params__")):
        return False
    written = options.init and vars(cls)["__init__"].__code__.co_filename != "<string>"
    hooks = {"__post_init__", "__new__", "__getattribute__"}
    hooked = any(hooks & {*vars(base)} for base in cls.__mro__[:-1])
    names = [field.name for field in dataclasses.fields(cls)]
    hooked |= any(inspect.isdatadescriptor(getattr(cls, name, None)) for name in names)
    plain = names == [*typing.get_type_hints(cls)]  # a ClassVar is annotated, and is no field
    return bool(options.frozen and options.init and plain and not written and not hooked)
