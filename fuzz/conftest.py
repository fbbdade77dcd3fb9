"""Two Hypothesis profiles. "quick" is the default and is the same on every run.

For the other, which draws new examples each time: `pytest fuzz --hypothesis-profile=long`.
"""

from hypothesis import HealthCheck, settings

# The clock decides nothing, so that a slow machine gives the same result.
_untimed = settings(deadline=None, suppress_health_check=[HealthCheck.too_slow], print_blob=True)

settings.register_profile("quick", _untimed, max_examples=60, derandomize=True, database=None)
settings.register_profile("long", _untimed, max_examples=1200, derandomize=False)
settings.load_profile("quick")
