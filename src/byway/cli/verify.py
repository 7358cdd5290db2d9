import byway
from byway.cli.cluster import ClusterOptions
from byway.cli.command import BROKEN
from byway.cli.console import Console
from byway.cli.options import CheckOptions, Design, GuaranteeOptions
from byway.cli.pictures import ReportOptions
from byway.cli.reading import NetworkOptions


def verify(
    *,
    guarantee: GuaranteeOptions,
    pictures: ReportOptions,
    checking: CheckOptions,
    cluster: ClusterOptions,
    reading: NetworkOptions,
    design: Design,
    console: Console,
) -> int:
    """Check any set of links against a guarantee, and find its worst case."""
    terms = guarantee.terms() | checking.terms()
    pictures.check(reading, design=design, groups=guarantee.groups)
    network = reading.read(console, design=design, groups=guarantee.groups)
    with cluster.connected(console) as where:
        check = byway.verify(network, design, **terms, **where)
    pictures.write(check, reading, console)
    console.result(check.summary, check.to_dict)
    return 0 if check.holds else BROKEN
