"""The FILE of `solve`, `check` and `certify`, and the flags that say how to read it."""

import argparse

from ssr_verified.cli.reading import Instance, read_instance


def add_file(parser: argparse.ArgumentParser) -> None:
    option = parser.add_argument
    option("file", metavar="FILE", help="the items: a list, CSV or JSON; - is standard input")
    option("--column", metavar="NAME|N", help="the column of a table, by name or counted from 1")


def read_file(args: argparse.Namespace) -> Instance:
    return read_instance(args.file, args.column)
