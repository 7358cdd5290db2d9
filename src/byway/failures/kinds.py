"""The failure models by the names that `fail` takes."""

from collections.abc import Sequence

from byway.errors import InputError
from byway.failures.independent import AnyFailures, LinkFailures, NodeFailures
from byway.failures.model import FailureModel
from byway.failures.paths import PathFailures
from byway.wording import listed, quoted

MODELS: dict[str, type[FailureModel]] = {
    "link": LinkFailures,
    "node": NodeFailures,
    "any": AnyFailures,
    "path": PathFailures,
}


def model_named(fail: object, among: Sequence[str] = tuple(MODELS)) -> type[FailureModel]:
    if not isinstance(fail, str) or fail not in among:
        raise InputError(
            f"fail must be {listed([quoted(name) for name in among], 'or')}, not {quoted(fail)}."
        )
    return MODELS[fail]
