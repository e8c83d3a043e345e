import os
import subprocess
import sys

from pypdf import PdfReader
from PySide6.QtCore import QSizeF
from PySide6.QtPrintSupport import QPrinter
from support import ROOT, example

from shiprel_core import __version__, load_project, run_analysis
from shiprel_core.analyses.report import project_report
from shiprel_core.report.blocks import Column, Paragraph, Report, Table
from shiprel_gui.app import main
from shiprel_gui.printing.output import paint_report
from shiprel_gui.printing.pages import Pages


def text_of(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def report_of(path):
    project = load_project(path)
    return project_report(
        project.title, project.description, [run_analysis(each) for each in project.analyses + project.studies]
    )


def test_the_command_needs_no_display_and_prints_text_and_vectors(tmp_path):
    command = [sys.executable, "-m", "shiprel_gui", str(example("sea-panel")), "--report", str(tmp_path / "a.pdf")]
    done = subprocess.run(command, cwd=ROOT, env=os.environ | {"DISPLAY": "", "QT_QPA_PLATFORM": ""})
    assert done.returncode == 0
    pages, text = PdfReader(tmp_path / "a.pdf").pages, text_of(tmp_path / "a.pdf")
    assert not any(page.images for page in pages)
    wanted = (f"ShipRel {__version__}", f"Page 2 of {len(pages)}", "Warning:", "1447891", "174.21", "dashed: target 2")
    assert [words for words in wanted if words not in text] == []


def test_overrides_are_stated(qapp, tmp_path):
    assert main([str(example("longitudinal")), "--report", str(tmp_path / "a.pdf")]) == 0
    assert "Override: the known value of 179.3 MPa" in text_of(tmp_path / "a.pdf")


def test_an_unwritable_report_is_an_error(qapp, tmp_path, capsys):
    assert main([str(example("two-paths")), "--report", str(tmp_path / "gone" / "a.pdf")]) == 2
    assert "cannot be written" in capsys.readouterr().err


def test_a_printer_gets_the_pages_that_were_asked_for(qapp, tmp_path):
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setOutputFileName(str(tmp_path / "a.pdf"))
    printer.setFromTo(2, 3)
    paint_report(report_of(example("published")), printer)
    assert len(PdfReader(tmp_path / "a.pdf").pages) == 2 and "Page 3 of" in text_of(tmp_path / "a.pdf")


def test_long_tables_repeat_their_head_and_long_text_flows(qapp):
    table = Table((Column("Head"),), (("word " * 3000,), *((f"row {i}",) for i in range(200))))
    pages = Pages(Report("Title", (table, Paragraph("word " * 5000))), QSizeF(650, 950)).pages
    assert max(top + strip.height for page in pages for top, strip in page) <= 920
    assert all(page[0][1] is page[1][1].head for page in pages[1:5])
