"""Shortest paths that survive failures.

The public interface is what this module exports; every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from byway.errors import BywayError, InputError, TooMuchWorkError

if TYPE_CHECKING:
    from byway.analysis.impact import Impact, impact
    from byway.analysis.info import Info, info
    from byway.analysis.route import route
    from byway.analysis.verification import Verification, Witness
    from byway.analysis.verify import verify
    from byway.guarantee import Guarantee
    from byway.io.read import read
    from byway.network.network import Network
    from byway.network.route import Route
    from byway.planning.design import design
    from byway.planning.methods import methods
    from byway.planning.plan import Plan

__version__ = "0.1.0"

__all__ = [
    "BywayError",
    "Guarantee",
    "Impact",
    "Info",
    "InputError",
    "Network",
    "Plan",
    "Route",
    "TooMuchWorkError",
    "Verification",
    "Witness",
    "design",
    "impact",
    "info",
    "methods",
    "read",
    "route",
    "verify",
]

# Loaded on first use, so that `byway --help` does not wait for NumPy and Numba.
_HOMES = {
    "Guarantee": "guarantee",
    "Impact": "analysis.impact",
    "Info": "analysis.info",
    "Network": "network.network",
    "Plan": "planning.plan",
    "Route": "network.route",
    "Verification": "analysis.verification",
    "Witness": "analysis.verification",
    "design": "planning.design",
    "impact": "analysis.impact",
    "info": "analysis.info",
    "methods": "planning.methods",
    "read": "io.read",
    "route": "analysis.route",
    "verify": "analysis.verify",
}

if not TYPE_CHECKING:  # Hidden, or type checkers would accept any misspelt name.

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'byway' has no attribute {name!r}")
        value = globals()[name] = getattr(import_module(f"byway.{_HOMES[name]}"), name)
        return value

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
