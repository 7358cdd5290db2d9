"""Shortest paths that survive failures.

The public interface is what this module exports, with `byway.generators`. Every other
submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from byway.errors import BrokenGuaranteeError, BywayError, InputError, TooMuchWorkError

if TYPE_CHECKING:
    from byway import generators
    from byway.analysis.impact import impact
    from byway.analysis.info import Info, info
    from byway.analysis.ranking import Impact
    from byway.analysis.route import route
    from byway.analysis.verification import Verification, Witness
    from byway.analysis.verify import verify
    from byway.guarantee import Guarantee
    from byway.io.read import read
    from byway.network.network import Network
    from byway.network.route import Route
    from byway.oracles.build import oracle
    from byway.oracles.files import load
    from byway.oracles.oracle import Oracle
    from byway.oracles.spanning_forest import (
        ForestChange,
        SpanningForestOracle,
        spanning_forest_oracle,
    )
    from byway.planning.design import design
    from byway.planning.methods import methods
    from byway.planning.plan import Plan
    from byway.planning.prune import prune
    from byway.planning.simulation import Simulation, simulate
    from byway.planning.tradeoff import Tradeoff, tradeoff
    from byway.reports.write import report
    from byway.restoration.export import ExportSize
    from byway.restoration.labels import distance_labels, label_distance
    from byway.restoration.replacement import ReplacementPaths, replacement_paths
    from byway.restoration.restored import RestoredRoute
    from byway.restoration.tables import RestorationTables, restoration_tables

__version__ = "0.1.0"

__all__ = [
    "BrokenGuaranteeError",
    "BywayError",
    "ExportSize",
    "ForestChange",
    "Guarantee",
    "Impact",
    "Info",
    "InputError",
    "Network",
    "Oracle",
    "Plan",
    "ReplacementPaths",
    "RestorationTables",
    "RestoredRoute",
    "Route",
    "Simulation",
    "SpanningForestOracle",
    "TooMuchWorkError",
    "Tradeoff",
    "Verification",
    "Witness",
    "design",
    "distance_labels",
    "generators",
    "impact",
    "info",
    "label_distance",
    "load",
    "methods",
    "oracle",
    "prune",
    "read",
    "replacement_paths",
    "report",
    "restoration_tables",
    "route",
    "simulate",
    "spanning_forest_oracle",
    "tradeoff",
    "verify",
]

# Loaded on first use, so that `byway --help` does not wait for NumPy and Numba.
_HOMES = {
    "ExportSize": "restoration.export",
    "ForestChange": "oracles.spanning_forest",
    "Guarantee": "guarantee",
    "Impact": "analysis.ranking",
    "Info": "analysis.info",
    "Network": "network.network",
    "Oracle": "oracles.oracle",
    "Plan": "planning.plan",
    "ReplacementPaths": "restoration.replacement",
    "RestorationTables": "restoration.tables",
    "RestoredRoute": "restoration.restored",
    "Route": "network.route",
    "Simulation": "planning.simulation",
    "SpanningForestOracle": "oracles.spanning_forest",
    "Tradeoff": "planning.tradeoff",
    "Verification": "analysis.verification",
    "Witness": "analysis.verification",
    "design": "planning.design",
    "distance_labels": "restoration.labels",
    "impact": "analysis.impact",
    "info": "analysis.info",
    "label_distance": "restoration.labels",
    "load": "oracles.files",
    "methods": "planning.methods",
    "oracle": "oracles.build",
    "prune": "planning.prune",
    "read": "io.read",
    "replacement_paths": "restoration.replacement",
    "report": "reports.write",
    "restoration_tables": "restoration.tables",
    "route": "analysis.route",
    "simulate": "planning.simulation",
    "spanning_forest_oracle": "oracles.spanning_forest",
    "tradeoff": "planning.tradeoff",
    "verify": "analysis.verify",
}

if not TYPE_CHECKING:  # Hidden, or type checkers would accept any misspelt name.

    def __getattr__(name: str) -> object:
        if name == "generators":
            return import_module("byway.generators")
        if name not in _HOMES:
            raise AttributeError(f"module 'byway' has no attribute {name!r}")
        value = globals()[name] = getattr(import_module(f"byway.{_HOMES[name]}"), name)
        return value

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
