from math import inf

import pytest

from byway import InputError

from .samples import links_of
from .test_every_format import fuzz

GEPHI = """<gexf xmlns:viz="urn:viz"><graph defaultedgetype="directed">
<attributes class="edge"><attribute id="0" title="km" type="float"><default>8</default></attribute>
</attributes><nodes><node id="a" label="Aachen"><viz:position x="3" y="4"/></node><node id="b"/>
<node id="c"/></nodes><edges><edge id="x" source="a" target="b" weight="2.5" type="mutual"/>
<edge id="y" source="b" target="c"><attvalues><attvalue for="0" value="6"/></attvalues></edge>
</edges></graph></gexf>"""


def test_missing_weights_are_one_and_edges_may_be_mixed(read):
    found = read(GEPHI)
    assert links_of(found) == [("a", "b", 2.5, 2.5), ("b", "c", 1, inf)]
    assert "1 link without a weight given 1" in found.notes
    assert list(found.links) == ["x", "y"]
    assert found.nodes.coordinates[found.nodes.position("Aachen")].tolist() == [3, 4]


def test_without_weights_an_attribute_serves(read):
    assert read(GEPHI.replace(' weight="2.5"', "")).links.forward.tolist() == [8, 6]


def test_a_weight_that_changes_in_time_is_refused(read):
    text = GEPHI.replace("</attvalues>", '<attvalue for="0" value="7"/></attvalues>')
    with pytest.raises(InputError, match=r"line 5.*\[6, 7\]"):
        read(text, weight="km")


def test_mutants():
    assert fuzz("gexf", GEPHI)
