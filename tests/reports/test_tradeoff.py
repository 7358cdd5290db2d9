import pytest

from tests.command import byway

NAME = "</script><b>x"


@pytest.fixture
def tradeoff(tmp_path):
    """A fan, whose short rim links serve as spares only if the stretch is small."""
    rows = [f"{NAME},{n},10,9" for n in range(6)] + [f"{n},{n + 1},1,{7 + n}" for n in range(5)]
    rows += [f"{n},{n + 1},{4 + 3 * n},1" for n in range(5)]
    (path := tmp_path / "links.csv").write_text("\n".join(["source,target,weight,price", *rows]))
    return lambda *more: byway("tradeoff --cost price --json", path, "--source", NAME, *more)


@pytest.mark.parametrize("width", [1280, 360])
def test_the_page_charts_the_table(tradeoff, tmp_path, open_page, width):
    rows = tradeoff("--report", tmp_path / "costs.html").json["tradeoff"]
    page = open_page(tmp_path / "costs.html", viewport={"width": width, "height": 800})
    costs = [row["cost"] for row in rows]
    assert len(set(costs)) > 2
    assert list(map(float, page.locator("td:nth-child(4)").all_inner_texts())) == costs
    assert f"costs {costs[-1]:g}, against {costs[0]:g}" in page.inner_text("h1")
    assert NAME in page.inner_text("#verdict")
    assert page.evaluate("document.documentElement.scrollWidth") <= width

    def places(selector, axis):
        script = f"all => all.map(e => [e.textContent, e.{axis}])"
        return page.eval_on_selector_all(selector, script)

    for axis, values in ("x", [row["stretch"] for row in rows]), ("y", costs):
        ticks = places(f"text.{axis}", f"{axis}.baseVal[0].value")
        (low, start), (high, end) = ((float(value), at) for value, at in ticks[:2])
        dots = places("circle", f"c{axis}.baseVal.value")
        read_off = [low + (at - start) / (end - start) * (high - low) for _, at in dots]
        assert read_off == pytest.approx(values, rel=0.005)


def test_one_stretch_makes_a_page_and_a_plot(tradeoff, tmp_path):
    page, plot = tmp_path / "costs.html", tmp_path / "costs.svg"
    assert tradeoff("--stretch", "1.5", "--report", page, "--plot", plot).code == 0
    assert "A stretch of 1.5 costs" in page.read_text()
    assert "Cost against stretch" in plot.read_text()


@pytest.mark.parametrize("flag", ["--report", "--plot"])
def test_a_wrong_name_is_refused_before_the_work(tradeoff, tmp_path, flag):
    run = tradeoff(flag, tmp_path / "costs.txt")
    assert run.code == 2
    assert "End the name with" in run.err
    assert "Read " not in run.err
