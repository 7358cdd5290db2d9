import byway
from byway.cli.command import BROKEN
from byway.cli.console import Console
from byway.cli.options import CheckOptions, Design, GuaranteeOptions, NetworkOptions


def verify(
    *,
    guarantee: GuaranteeOptions,
    checking: CheckOptions,
    reading: NetworkOptions,
    design: Design,
    console: Console,
) -> int:
    """Check any set of links against a guarantee, and find its worst case."""
    terms = guarantee.terms() | checking.terms()
    check = byway.verify(reading.read(console), design, **terms, workers=console.workers)
    console.result(check.summary, check.to_dict)
    return 0 if check.holds else BROKEN
