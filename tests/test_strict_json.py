import json
import math
import subprocess
import sys
from pathlib import PurePosixPath

import numpy as np

from byway.strict_json import strict_json


def test_everything_becomes_one_of_jsons_own_types():
    value = {
        np.int64(1): (math.inf, np.float32("nan"), np.float64(0.5), np.True_),
        (0, 1): np.array([[1, -np.inf]]),
        "others": [{"b", "a"}, PurePosixPath("a/b"), np.str_("x"), None],
    }
    assert json.dumps(strict_json(value), allow_nan=False) == (
        '{"1": [null, null, 0.5, true], "(0, 1)": [[1.0, null]], '
        '"others": [["a", "b"], "a/b", "x", null]}'
    )


def test_it_does_not_load_numpy():
    code = "import sys, byway.strict_json; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
