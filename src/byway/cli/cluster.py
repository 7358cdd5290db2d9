"""The options for long jobs."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar

import typer

from byway.cli.console import Console


@dataclass
class ClusterOptions:
    heading: ClassVar[str] = "For long jobs"

    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run the batches on this Dask cluster.")
    ] = None
    checkpoint: Annotated[
        str | None, typer.Option(metavar="FOLDER", help="Save progress here, and resume from it.")
    ] = None

    @contextmanager
    def connected(self, console: Console) -> Iterator[dict[str, Any]]:
        """The arguments that say where a job runs."""
        with ExitStack() as stack:
            client = None
            if self.scheduler is not None:
                from byway.cluster.remote import connect

                client = connect(self.scheduler)
                stack.callback(client.close)
            yield {"workers": console.workers, "executor": client, "checkpoint": self.checkpoint}
