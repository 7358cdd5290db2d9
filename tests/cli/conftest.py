import pytest

RING = """\
link,source,target,weight,owner
ab,Aachen,Bonn,1,x
bc,Bonn,Celle,1,x
cd,Celle,Dessau,2,y
da,Dessau,Aachen,3,y
ac,Aachen,Celle,3,z
de,Dessau,Emden,1,z
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """The working folder, with ring.csv: a ring with a chord, and Emden on a bridge."""
    (tmp_path / "ring.csv").write_text(RING)
    monkeypatch.chdir(tmp_path)
    return tmp_path
