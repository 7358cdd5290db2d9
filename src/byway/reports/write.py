"""A result as a page."""

from os import PathLike

from byway.analysis.ranking import Impact
from byway.analysis.verification import Verification
from byway.analysis.verify import verify
from byway.core.batches import count_workers
from byway.errors import InputError
from byway.planning.plan import Plan
from byway.planning.tradeoff import Tradeoff
from byway.reports.designs import Design, design_page
from byway.reports.impacts import impact_page
from byway.reports.page import check_report_path
from byway.reports.tradeoff import write_tradeoff


def report(
    result: Plan | Verification | Impact | Tradeoff,
    path: str | PathLike[str],
    *,
    title: str | None = None,
    verification: Verification | bool = True,
    workers: int | None = None,
) -> None:
    """Write one self-contained HTML page, with a map on which failures can be tried out.

    Parameters
    ----------
    result
        What `design`, `prune`, `verify`, `impact` or `tradeoff` returned.
    title
        The page's name.
    verification
        For a plan: True verifies it now and False leaves it unverified. Or give what `verify`
        has already found for it.
    """
    check_report_path(path)
    if isinstance(result, Tradeoff):
        write_tradeoff(result, path, title)
        return
    threads = count_workers(workers)
    if isinstance(result, Impact):
        page = impact_page(result, title)
    elif isinstance(result, Verification):
        page = design_page(Design.checked(result), title, threads)
    elif isinstance(result, Plan):
        check = _verification(result, verification, threads)
        page = design_page(Design.planned(result, check), title, threads)
    else:
        raise InputError(
            "A report shows what design, prune, verify, impact or tradeoff returns, "
            f"not {type(result).__name__}."
        )
    page.write(path)


def _verification(plan: Plan, given: Verification | bool, workers: int) -> Verification | None:
    if not isinstance(given, Verification):
        return verify(plan.network, plan, workers=workers) if given else None
    plan._check_own(given)
    return given
