"""Named families of instances, each aimed at a kind of mistake."""

from ssr_verified.conformance.families.catalogue import (
    ALL_FAMILIES,
    FAMILIES,
    HARD_FAMILIES,
    Family,
)
from ssr_verified.conformance.families.sequences import conway_guy, conway_guy_blocks

__all__ = ["ALL_FAMILIES", "FAMILIES", "HARD_FAMILIES", "Family", "conway_guy", "conway_guy_blocks"]
