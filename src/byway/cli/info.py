import byway
from byway.cli.console import Console
from byway.cli.reading import NetworkOptions


def info(reading: NetworkOptions, console: Console) -> None:
    """Describe a network: its size, components, bridges and oddities."""
    facts = byway.info(reading.read(console))
    console.result(facts.summary, facts.to_dict)
