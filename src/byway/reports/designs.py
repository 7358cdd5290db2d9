"""The report on a design, whether Byway chose it or only checked it."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from byway.analysis.verification import Verification, Witness, failure_names, witness_of
from byway.core.arrays import Mask, as_indices
from byway.core.tree import shortest_path_tree
from byway.failures.branching import search_seconds
from byway.failures.elements import failure_named
from byway.failures.model import FailureModel
from byway.guarantee import SLACK, Guarantee
from byway.planning.plan import Plan
from byway.reports.explorer import Bar, Explorer, Row, packed
from byway.reports.page import header
from byway.reports.survey import Survey
from byway.wording import counted, listed, number

# Each row is measured again by two plain searches, so a large network gets fewer.
_ROWS_SECONDS, _FEWEST_ROWS, _MOST_ROWS = 4.0, 30, 500
_PRIMARY_SECONDS = 20.0


@dataclass
class Design:
    model: FailureModel
    guarantee: Guarantee
    chosen: Mask
    primary: Mask
    summary: str
    check: Verification | None

    @classmethod
    def planned(cls, plan: Plan, check: Verification | None) -> "Design":
        model, summary = plan._job.model, plan.summary(check)
        return cls(model, plan.guarantee, plan._chosen, plan._primary, summary, check)

    @classmethod
    def checked(cls, check: Verification) -> "Design":
        model, chosen = check._outlook.model, check._chosen
        primary = np.zeros_like(chosen)
        for source in model.sources[: math.ceil(_PRIMARY_SECONDS / search_seconds(model))]:
            tree = shortest_path_tree(model.network._adjacency, source, chosen)
            primary |= model.route_links(tree)
        return cls(model, check.guarantee, chosen, primary, check.summary(), check)


def design_page(design: Design, title: str | None, workers: int) -> Explorer:
    model, guarantee, check = design.model, design.guarantee, design.check
    most = min(max(int(_ROWS_SECONDS / 2 / search_seconds(model)), _FEWEST_ROWS), _MOST_ROWS)
    survey = Survey(model, design.chosen, guarantee, most, workers)
    rows = [_row(design, case) for case in _cases(design, survey)[:most]]
    several = len(model.sources) > 1
    subject = title or "Design report"
    return Explorer(
        model.network,
        title=subject,
        header=_header(design, subject),
        sources=None if model.all_pairs else list(model.sources),
        primary=design.primary,
        headings=["If this fails", *["From"] * several, "Worst off", "Design", "Best", "Stretch"],
        rows=rows,
        table_note=_table_note(survey, len(rows)),
        chart_title="Stretch over failures",
        bars=_bars(survey, guarantee),
        chart_note=_chart_note(survey, several),
        data={
            "chosen": packed(design.chosen),
            "targets": None if model.targets is None else packed(model.targets),
            "bound": _bound(guarantee, check),
            "opening": 0 if check and not check.holds else None,
        },
    )


def _bound(guarantee: Guarantee, check: Verification | None) -> dict[str, object]:
    """Readers can fail more than was promised. `scope` explains a bound that is then passed."""
    scope = f"The guarantee covers losing {guarantee._loss()}"
    if not guarantee.faults:
        scope = "The guarantee covers only the intact network"
    scope += ", not this failure." if check and check.holds and check.exhaustive else "."
    terms = {"stretch": guarantee.stretch, "additive": guarantee.additive}
    return {**terms, "slack": SLACK, "scope": scope}


def _header(design: Design, subject: str) -> str:
    links, check = design.model.network.links, design.check
    chosen = f"{design.chosen.sum():,} of {counted(len(links), 'link')}"
    sentences = design.summary.splitlines()
    if check is None:
        status, verdict = ("unsure", "Not verified"), "was not verified"
    elif not check.holds:
        status, verdict = ("bad", "Broken"), "breaks its guarantee"
    elif check.exhaustive:
        status, verdict = ("good", "Holds"), "keeps its guarantee"
    else:
        status, verdict = ("unsure", "Sampled"), "passed a sampled check"
    figures = [
        ("Spare links", f"{np.count_nonzero(design.chosen & ~design.primary):,}"),
        ("Cost", number(float(links.cost[design.chosen].sum()))),
    ]
    if check:
        found = "" if check.exhaustive else " found"
        figures.append((f"Worst stretch{found}", _stretch(check.worst_stretch)))
        figures.append(("Scenarios checked", f"{check.scenarios:,}"))
    return header(subject, f"This design of {chosen} {verdict}", sentences, figures, status)


def _cases(design: Design, survey: Survey) -> list[Witness]:
    """The verification's witness leads, since a survey that saves time can miss it."""
    network, cases, worst = design.model.network, [], dict(survey.worst)
    if design.check:
        witness = design.check.witness
        failure = tuple(failure_named(network, witness.links, witness.nodes).tolist())
        if worst.pop(failure, None) or design.check.worst_stretch > 1 + SLACK:
            cases.append(witness)
    return cases + [
        witness_of(network, design.chosen, source, as_indices(failure), target)
        for failure, (_, source, target) in worst.items()
    ]


def _row(design: Design, case: Witness) -> Row:
    network, nodes = design.model.network, design.model.network.nodes
    source, target = nodes.position(case.source), nodes.position(case.target)
    length, best = case.in_design, case.in_network
    stretch = 1.0 if length <= best else length / best if best else math.inf
    return Row(
        failure_named(network, case.links, case.nodes).tolist(),
        [
            listed(failure_names(network, design.guarantee, case)) or "Nothing",
            *[nodes.shown(source)] * (len(design.model.sources) > 1),
            nodes.shown(target),
            (length, "cut off" if math.isinf(length) else number(length)),
            (best, number(best)),
            (stretch, _stretch(stretch)),
        ],
        source,
        target,
        broken=not design.guarantee.allows(length, best),
    )


def _stretch(value: float) -> str:
    return "infinite" if math.isinf(value) else f"{value:,.3f}"


def _table_note(survey: Survey, shown: int) -> str:
    if not shown:
        return "No failure leaves a route to compare."
    note = "Each with the route that it stretches most. Choose one to see it on the map."
    if survey.counts.sum() > shown or survey.limits:
        worst = counted(shown, "failure")
        note = f"Only the worst {worst} are listed; any other can be tried on the map. {note}"
    return note


def _bars(survey: Survey, guarantee: Guarantee) -> list[Bar]:
    exact, *counts, beyond, infinite = survey.counts.tolist()
    edges = [f"{edge:.6g}" for edge in survey.edges.tolist()]
    over = "bad" if guarantee.additive == 0 else "accent"
    bars = [Bar("Exactly 1", exact)]
    for (low, high), count in zip(pairwise(edges), counts, strict=True):
        bars.append(Bar(f"{low} to {high}", count, over if guarantee.stretch == 1 else "accent"))
    bars.append(Bar(f"Over {edges[-1]}", beyond, over))
    return bars + [Bar("Infinite", infinite, "bad")] * (infinite > 0)


def _chart_note(survey: Survey, several: bool) -> str:
    cases = counted(int(survey.counts.sum()), "case" if several else "failure")
    note = f"{cases} that break a route, by the worst stretch among the routes that they break."
    if several:
        note += " A case is a failure seen from one source."
    if survey.hopeless:
        note += f" Another {survey.hopeless:,} only cut off what no design could keep."
    if survey.limits:
        note += f" To save time this covers {listed(survey.limits)}."
    return note
