import math
import re
from pathlib import Path
from statistics import NormalDist

import pytest

from shiprel_core.analyses.base import analysis_data, check_analysis, run_analysis
from shiprel_core.errors import InputError
from shiprel_core.lessons.form_steps import form_steps
from shiprel_core.lessons.index import lesson_files, lesson_title
from shiprel_core.lessons.lesson import load_lesson
from shiprel_core.lessons.marking import mark
from shiprel_core.schema.places import with_value

PHI = NormalDist().cdf
MANUAL = (Path(__file__).parents[2] / "docs" / "lessons.md").read_text(encoding="utf-8")
OWN = re.search(r"```toml\n(.*?)```", MANUAL, re.DOTALL)[1]
BOTH = {("methods",): ["form", "monte_carlo", "importance_sampling"]}


def solved(lesson, changes):
    data = analysis_data(lesson.project.analyses[0])
    for place, value in changes.items():
        data = with_value(data, place, value)
    return run_analysis(check_analysis(data))


def written(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "own.lesson"
    path.write_text(text, encoding=encoding)
    return path


def beam_design_point():
    """The nearest point of fy W = 65 000, by a scan along it."""
    return min((math.hypot((fy / 10 - 280) / 42, (650_000 / fy - 500) / 60), fy / 10) for fy in range(1000, 2800))


def beam_pf():
    stresses = (280 + 42 * u / 100 for u in range(-650, 650))
    return sum(NormalDist(280, 42).pdf(fy) * 0.42 * PHI((65_000 / fy - 500) / 60) for fy in stresses)


def entropy(p):
    return -p * math.log2(p) - (1 - p) * math.log2(1 - p)


@pytest.mark.parametrize(
    ("number", "task", "changes", "answer"),
    [
        (1, 1, {}, 146 / 155),
        (1, 2, {("variables", "L", "std"): 50}, PHI(-146 / 50)),
        (1, 3, {("variables", "R"): 720}, 720 / 354),
        (2, 1, {}, 75 / math.hypot(42 * 0.5, 60 * 0.28)),
        (2, 2, {}, beam_design_point()[1]),
        (2, 3, {("methods",): ["form", "importance_sampling"]}, beam_pf() / PHI(-beam_design_point()[0])),
        (3, 1, {}, lambda r: math.sqrt((1 / r["methods"]["monte_carlo"]["pf"] - 1) / 1000)),
        (3, 2, {("samples",): round((1 / PHI(-100 / math.hypot(30, 30)) - 1) / 0.045**2)}, None),
        (3, 3, BOTH, lambda r: r["methods"]["monte_carlo"]["cov"] / r["methods"]["importance_sampling"]["cov"]),
        (4, 1, {}, entropy(0.016864)),
        (4, 2, {("variables", "a"): 30}, 0.7715),
        (4, 3, {("variables", "a"): 31}, None),
        (5, 1, {}, lambda r: r["configurations"][1]["p_collapse"] / r["levels"][0]["p_collapse"]),
        (5, 2, {}, 0),
        (5, 3, {("members", i, "thickness"): 16 for i in (1, 3, 5)} | {("members", 2, "flange_width"): 150}, None),
        (6, 1, {}, lambda r: r["cases"][2]["pf_simulated"] / r["cases"][0]["pf_simulated"]),
        (6, 2, {}, lambda r: r["annual"][0]["accidents"]["collision"]),
        (6, 3, {("ultimate_moment", "as built"): 9400}, None),
    ],
)
def test_each_task_takes_the_right_answer_and_no_other(number, task, changes, answer):
    lesson = load_lesson(lesson_files()[number - 1])
    task, result = lesson.tasks[task - 1], solved(lesson, changes)
    answer = answer(result.to_json()) if callable(answer) else answer
    typed = "" if answer is None else f"{answer:.3g}"
    assert mark(task, result, typed).right
    if answer is not None:
        assert "too high" in mark(task, result, str(1.2 * answer or 0.1)).text
    if changes:
        assert mark(task, solved(lesson, {}), typed).text.startswith("Not yet. ")


def test_the_answer_follows_the_model():
    lesson = load_lesson(lesson_files()[0])
    result = solved(lesson, {("variables", "R"): 664})
    assert [mark(lesson.tasks[0], result, typed).right for typed in ("0.94", "2", "2,0", "200 %")] == [0, 1, 1, 1]
    assert mark(lesson.tasks[0], result, "two").text == '"two" is not a number.'


def test_the_steps_run_from_the_origin_to_the_design_point():
    steps = form_steps(solved(load_lesson(lesson_files()[1]), {}))
    assert (steps[0].distance, steps[0].g) == (0, 75)
    assert steps[-1].distance == pytest.approx(beam_design_point()[0], abs=1e-4)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_lesson_in_the_manual_works(tmp_path, encoding):
    lesson = load_lesson(written(tmp_path, OWN, encoding))
    assert len(lesson.blocks) == 3
    assert mark(lesson.tasks[0], solved(lesson, {}), "1.5").text == "Not yet. β is still below 3."
    assert mark(lesson.tasks[0], solved(lesson, {("variables", "R"): 1080}), "1.8").right


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("ask =", "asks =", 'task 1 > asks: Unknown key "asks". The nearest known key is "ask"'),
        ("{input.variables.R} /", "R /", "answer: A value of the model stands in braces: write {R}"),
        ('answer = "', 'answer = "1.8" #', "must use a value of the model"),
        ("{beta} >= 3", "{beta} >=", "needs 1 > test: It is no formula"),
        ("{beta} >= 3", "{beta}", "must be a comparison"),
        ("[lesson]", '[lesson]\nview = "members"', 'of the kind "panel"'),
        ("[lesson]", "[lesson", "not valid TOML"),
        ("lesson", "other", "The table [lesson] is missing"),
        ("R - T", "R - S", 'analysis 1 "Line" > g'),
    ],
)
def test_a_faulty_file_is_explained(tmp_path, old, new, message):
    path = written(tmp_path, OWN.replace(old, new))
    with pytest.raises(InputError) as error:
        load_lesson(path)
    assert str(error.value).startswith(str(path))
    assert message in str(error.value)
    assert lesson_title(path) in ("A mooring line", "own")


def test_a_name_that_the_result_lacks_is_explained(tmp_path):
    lesson = load_lesson(written(tmp_path, OWN.replace("T.mean", "T.maen")))
    assert 'Did you mean "mean"?' in mark(lesson.tasks[0], solved(lesson, {("variables", "R"): 1080}), "1").text
