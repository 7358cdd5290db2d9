"""Runs the command in this process, which spares each test the start of a new one."""

import io
import json
import shlex
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple

from byway.cli.main import app


class Run(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        def refuse(constant):
            raise AssertionError(f"{constant} is not JSON")

        return json.loads(self.out, parse_constant=refuse)


def byway(*arguments):
    """The first argument is split as a shell would; the others are passed as they are."""
    out, err = io.StringIO(), io.StringIO()
    words = [*shlex.split(arguments[0]), *map(str, arguments[1:])]
    with redirect_stdout(out), redirect_stderr(err):
        try:
            app(words, prog_name="byway")
        except SystemExit as done:
            return Run(done.code, out.getvalue(), err.getvalue())
    raise AssertionError("The command did not exit.")
