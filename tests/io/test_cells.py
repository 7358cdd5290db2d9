import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from byway.io import cells as module
from byway.io.cells import Cells, padded

TEXTS = st.lists(
    st.tuples(st.sampled_from([0, 6, 7, 15, 62, 63, 70]), st.text("aé", max_size=2)).map(
        lambda parts: "x" * parts[0] + parts[1]
    ),
    max_size=30,
)


def cells_of(texts):
    sizes = np.array([len(text.encode()) for text in texts], np.int64)
    return Cells(padded("".join(texts).encode()), sizes.cumsum() - sizes, sizes.cumsum())


@pytest.mark.parametrize("mixer", [module._MIXER, 0], ids=["hashed", "all hashes collide"])
@given(texts=TEXTS)
def test_distinct_agrees_with_a_dict(mixer, texts):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(module, "_MIXER", mixer)
        distinct, codes = cells_of(texts).distinct()
    assert distinct == list(dict.fromkeys(texts))
    assert [distinct[code] for code in codes] == texts


@given(st.lists(st.text("0123456789", min_size=1, max_size=20) | st.floats(0, 1e300).map(repr)))
def test_numbers_agree_with_float(texts):
    assert cells_of(texts).numbers().tolist() == list(map(float, texts))


@pytest.mark.parametrize("text", ["", "1:", "/1", "1_0", "1 2", "é", "12345678x"])
def test_one_odd_cell_means_no_numbers(text):
    assert cells_of(["1", text]).numbers() is None
