"""Named families of instances, each aimed at a kind of mistake."""

from ssr_verified.conformance.families.catalogue import FAMILIES, Family
from ssr_verified.conformance.families.sequences import conway_guy, conway_guy_blocks

__all__ = ["FAMILIES", "Family", "conway_guy", "conway_guy_blocks"]
