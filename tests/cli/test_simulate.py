from tests.command import byway
from tests.strategies import family

AMONG = "ring.csv --weight hops --among Aachen --among Celle --faults 2"


def test_the_saved_design_passes_verify(folder):
    run = byway(f"simulate {AMONG} --near 3 --near-rate 0 --json -o design.csv")
    assert run.code == 0
    assert run.json["parameters"] == {"near": 3, "near_rate": 0}
    assert run.json["rounds"] == sum(stage["rounds"] for stage in run.json["stages"]) > 0
    assert "weight,stage," in (folder / "design.csv").read_text()
    assert byway(f"verify {AMONG} design.csv --stretch 1").code == 0


def test_a_broken_design_exits_with_1(folder):
    rows = "".join(f"{u},{v}\n" for u, v, _, _ in family(6, "sparse", "hops", 90, 150).links)
    (folder / "long.csv").write_text("source,target\n" + rows)
    run = byway("simulate long.csv --source 0 --near 1 --near-rate 0")
    assert run.code == 1
    assert "BROKEN" in run.out


def test_weights_are_refused():
    run = byway("simulate ring.csv --source Aachen")
    assert run.code == 2
    assert "--weight hops" in run.err
