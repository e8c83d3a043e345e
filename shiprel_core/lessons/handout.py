"""A lesson on paper: its text, its tasks with room for the answers, and its model."""

from collections.abc import Iterator
from itertools import takewhile

from shiprel_core.analyses.base import Result
from shiprel_core.analyses.limit_state.result import LimitStateResult
from shiprel_core.analyses.report import headline_table
from shiprel_core.analyses.system.result import SystemResult
from shiprel_core.lessons.form_steps import form_steps, steps_chart
from shiprel_core.lessons.lesson import Lesson
from shiprel_core.report.blocks import Block, Heading, Paragraph, Report

_BLANK = "_" * 36


def handout(lesson: Lesson, result: Result) -> Report:
    """Hints and explanations are left out."""
    blocks = [Paragraph(f"Name: {_BLANK}"), *lesson.blocks]
    if lesson.view == "form_steps" and isinstance(result, LimitStateResult) and (steps := form_steps(result)):
        blocks.append(steps_chart(result, steps))
    blocks.append(Heading("Tasks"))
    for number, task in enumerate(lesson.tasks, 1):
        blocks.append(Paragraph(f"{number}. {task.ask}\n\nAnswer: {_BLANK}"))
    blocks += [Heading(f"The model: {result.inputs.name}"), headline_table(result), *_description(result)]
    return Report(lesson.title, tuple(blocks))


def _description(result: Result) -> Iterator[Block]:
    """The inputs of a system; of any other kind, the first section of its chapter."""
    if isinstance(result, SystemResult):
        return result.input_blocks()
    chapter = result.chapter()
    next(chapter)
    return takewhile(lambda block: not (isinstance(block, Heading) and block.level <= 2), chapter)
