import pandas as pd
import pytest

import byway
from byway.io.given import links_given

NET = byway.Network.from_edges([1, 2, 3], [2, 3, 1], ids=["a", "b", "c"])


@pytest.mark.parametrize(
    "content", ["a\nb\n", "a,b\n", "# owned\na b\n", '["a", "b"]', "links\na\nb", "a,b\n1,2\n2,3\n"]
)
def test_plain_lists_of_links(saved, content):
    assert links_given(NET, saved(content)).tolist() == [True, True, False]


@pytest.mark.parametrize(
    ("content", "words"), [("a\nz\n", "line 2: The network has no link 'z'"), ("c,z\n", "no link")]
)
def test_a_slip_in_a_list_is_not_passed_over(saved, content, words):
    with pytest.raises(byway.InputError, match=words):
        links_given(NET, saved(content))


def test_a_frame_is_read_by_its_headings():
    net = byway.Network.from_edges([1, 2, 3, 1], [2, 3, 1, 4])
    by_ends, by_id = {"source": [1, 2], "target": [2, 3]}, {"link": [0, 1], "weight": [2, 3]}
    for columns in (by_ends, by_id, {"owned": [0, 1]}):
        assert links_given(net, pd.DataFrame(columns)).tolist() == [True, True, False, False]
