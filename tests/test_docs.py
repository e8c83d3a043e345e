"""The examples in the manual run as they are printed."""

import re
import tomllib

import pytest
from support import ROOT

from shiprel_core import project_from_data, run_analysis
from shiprel_core.lessons.lesson import load_lesson

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def listings(language):
    pattern = re.compile(rf"```{language}\n(.*?)```", re.DOTALL)
    return [pytest.param(code, id=page.stem) for page in PAGES for code in pattern.findall(page.read_text("utf-8"))]


@pytest.mark.parametrize("code", listings("python"))
def test_python(code):
    assert "assert" in code
    exec(code, {})


@pytest.mark.parametrize("code", listings("toml"))
def test_project_files(code, tmp_path):
    if "lesson" in (data := tomllib.loads(code)):
        (path := tmp_path / "own.lesson").write_text(code, "utf-8")
        assert len(load_lesson(path).tasks) == len(data.pop("lesson")["task"])
    project = project_from_data(data)
    for analysis in project.analyses + project.studies:
        assert run_analysis(analysis).to_json()["name"] == analysis.name


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
