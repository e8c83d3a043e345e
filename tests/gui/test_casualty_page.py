from pypdf import PdfReader
from support import example

from shiprel_gui.plots.bars import BarPlot


def test_the_limits_of_the_sea_print_on_one_page_and_the_study_has_bars(user, tmp_path):
    path = tmp_path / "aframax.shiprel"
    head, _, derived = example("aframax").read_text(encoding="utf-8").split("[[analysis]]")
    path.write_text(f"{head}[[analysis]]\nsimulate = false{derived}".replace('"sample"', '"fit"'), encoding="utf-8")
    user.open(path)
    user.go("Derived loads and damage")
    limits = user.result()["casualty"]["limits"]["heights"]
    least = min(row["wave_height"] for row in limits if row["hours"] == 48)
    user.tab("Sea limits")
    user.will_answer(tmp_path / "limits.pdf")
    user.click("Save it as PDF…")
    (page,) = PdfReader(tmp_path / "limits.pdf").pages
    text = " ".join(page.extract_text().split())
    assert f"height of {int(10 * least) / 10} m" in text and "the bow points up" in text
    user.tab("Parametric")
    assert user.find(BarPlot, "β by case: Full load; corroded").isVisible()
    user.tab("Loads")
    user.choose("Sea area", "IACS Rec. 34 Rev.2")
    assert [user.data["waves"]["sea"][key] for key in ("spectrum", "peakedness", "spreading")] == ["jonswap", 1.5, 3]
