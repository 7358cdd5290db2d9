"""A subcommand's help, and the mistakes on its line that the parser would let pass."""

from collections import Counter
from collections.abc import Mapping
from typing import Any, ClassVar

from typer.core import TyperCommand

from byway.wording import quoted

# Other tools' words. The parser suggests by spelling, and would offer --force for --from.
_MEANT = {
    "--from": "--source",
    "--origin": "--source",
    "--sources": "--source",
    "--target": "--to",
    "--targets": "--to",
    "--destination": "--to",
    "--failures": "--faults",
    "--threads": "--workers",
    "--jobs": "--workers",
}


class Subcommand(TyperCommand):
    """Contexts are `Any`, since Typer's releases differ in whose Click they use."""

    headings: ClassVar[Mapping[str, str]] = {}
    """The part of the help for each parameter, by its name."""

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return [*(str(each.metavar) for each in self.params if _is_argument(each)), "[OPTIONS]"]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        parts: dict[str, list[tuple[str, str]]] = {"Arguments": []}
        for each in self.get_params(ctx):
            if _is_argument(each):
                parts["Arguments"].append((str(each.metavar), getattr(each, "help", "") or ""))
            elif record := each.get_help_record(ctx):
                parts.setdefault(self.headings.get(str(each.name), "Options"), []).append(record)
        for heading, records in parts.items():
            if records:
                with formatter.section(heading):
                    formatter.write_dl(records)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        own = {flag for each in self.params for flag in each.opts}
        flags = [word.partition("=")[0] for word in args]
        for flag in flags:
            if flag not in own and _MEANT.get(flag) in own:
                ctx.fail(f"No such option: {flag}. Use {_MEANT[flag]}.")
        _, stray, given = self.make_parser(ctx).parse_args(args=list(args))
        if stray:
            ctx.fail(
                f"Did not expect {quoted(stray[0])}. Put a name with spaces in quotes, and repeat "
                "an option for each of several values."
            )
        for option, count in Counter(given).items():
            if count > 1 and (complaint := _repeated(option, count, flags)):
                ctx.fail(complaint)
        return super().parse_args(ctx, args)


def _is_argument(parameter: Any) -> bool:
    return bool(parameter.param_type_name == "argument")


def _repeated(option: Any, count: int, flags: list[str]) -> str | None:
    """Why an option cannot stand several times. The parser would keep the last in silence."""
    flag = max(option.opts, key=len)
    if option.is_flag:
        opposites = [each for each in option.secondary_opts if each in flags]
        return f"Give {flag} or {opposites[0]}, not both." if opposites and flag in flags else None
    if option.multiple:
        return None
    either = flag == "--fail" and "any" in option.metavar
    remedy = "For links and nodes, give --fail any." if either else "Run it once for each."
    return f"This command takes one {flag}, not {count}. {remedy}"
