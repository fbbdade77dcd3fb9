"""The reader, called with flags as a user types them."""

import argparse
import shlex
from fractions import Fraction

from ssr_verified import reading
from ssr_verified.cli.files import add_file, choices_of

_PARSER = argparse.ArgumentParser()
add_file(_PARSER)


def _arguments(data, flags):
    choices = choices_of(_PARSER.parse_args(["-", *shlex.split(flags)]))
    return data.encode() if isinstance(data, str) else data, choices


def read(data, flags=""):
    """The instance, and its notes as one text."""
    instance = reading.read(*_arguments(data, flags), notes := [])
    return instance, "\n".join(notes)


def items(data, flags=""):
    return read(data, flags)[0].items


def each_line(data, flags=""):
    """The items of each line, or its error, and the notes."""
    found, notes = {}, []
    for number, read_line in reading.read_each_line(*_arguments(data, flags), notes).items():
        try:
            found[number] = read_line(notes).items
        except reading.Unreadable as error:
            found[number] = str(error)
    return found, "\n".join(notes)


def exact(text):
    return [Fraction(word) for word in text.split()]
