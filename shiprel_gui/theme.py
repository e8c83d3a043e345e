"""Colours, fonts and icons: light and dark for the screen, and one set for paper."""

from dataclasses import dataclass, replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QGuiApplication, QIcon, QPalette, QPixmap
from PySide6.QtWidgets import QApplication

from shiprel_core.resources import resource


@dataclass(frozen=True)
class Colours:
    window: str
    base: str
    text: str
    muted: str
    line: str
    accent: str
    good: str
    caution: str
    bad: str

    def tint(self, colour: str, strength: float = 0.13) -> str:
        """A pale version of a colour, to stand behind text."""
        strong, base = QColor(colour), QColor(self.base)
        pairs = ((strong.red(), base.red()), (strong.green(), base.green()), (strong.blue(), base.blue()))
        return "#" + "".join(f"{round(strength * a + (1 - strength) * b):02x}" for a, b in pairs)

    def outcome(self, name: str) -> str:
        colours = {"intact": self.good, "transitive": self.caution, "damaged": self.caution, "collapse": self.bad}
        return (colours | {"plain": self.text, "faint": self.muted}).get(name, self.accent)


LIGHT = Colours("#f1f4f7", "#ffffff", "#1b2733", "#5a6877", "#cdd6df", "#1560a3", "#17785c", "#a86400", "#bd2c2c")
DARK = Colours("#1b222b", "#242d38", "#e3e9f0", "#9aa8b7", "#3f4c5b", "#64aef0", "#52c7a0", "#eab04e", "#f57f7f")
PAPER = replace(LIGHT, text="#000000", muted="#46505a", line="#b4bcc4")

_PAPER_FAMILIES = ["Segoe UI", "Helvetica Neue", "Noto Sans", "DejaVu Sans", "Liberation Sans", "Arial"]


def colours() -> Colours:
    return DARK if QGuiApplication.palette().base().color().lightness() < 128 else LIGHT


def font(pixels: int, *, bold: bool = False, paper: bool = False) -> QFont:
    """Sized in pixels and unhinted, so that it keeps its measure when a drawing is scaled."""
    result = QFont(_PAPER_FAMILIES) if paper else QFont(QGuiApplication.font())
    result.setPixelSize(pixels)
    result.setBold(bold)
    result.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    result.setFeature(QFont.Tag("liga"), 0)  # a ligature would hide its word from a search of the PDF
    return result


def icon(name: str) -> QIcon:
    drawing = resource("icons", f"{name}.svg").read_text(encoding="utf-8")
    pixmap = QPixmap()
    pixmap.loadFromData(drawing.replace("currentColor", colours().text).encode())
    return QIcon(pixmap)


def apply_theme(choice: str) -> None:
    """`choice` is light, dark or system."""
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    system_is_dark = application.styleHints().colorScheme() == Qt.ColorScheme.Dark
    c = DARK if choice == "dark" or (choice == "system" and system_is_dark) else LIGHT
    if application.styleSheet() == _style_sheet(c):
        return
    if not application.styleSheet():
        application.setStyle("Fusion")
    palette = QPalette(QColor(c.window))
    role = QPalette.ColorRole
    for colour, roles in (
        (c.window, (role.Window, role.Button)),
        (c.base, (role.Base, role.ToolTipBase, role.HighlightedText)),
        (c.tint(c.muted, 0.06), (role.AlternateBase,)),
        (c.text, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)),
        (c.tint(c.muted, 0.75), (role.PlaceholderText,)),
        (c.accent, (role.Highlight, role.Link, role.Accent)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(c.tint(c.muted, 0.6)))
    application.setPalette(palette)
    application.setStyleSheet(_style_sheet(c))


def _style_sheet(c: Colours) -> str:
    chosen = f"background: {c.tint(c.accent, 0.2)}; color: {c.text};"
    return f"""
    QToolBar {{ border: 0; border-bottom: 1px solid {c.line}; padding: 2px 6px; spacing: 2px; }}
    QTabWidget::pane {{ border: 1px solid {c.line}; background: {c.base}; top: -1px; }}
    QTabBar::tab {{ padding: 6px 8px; border: 0; border-bottom: 2px solid transparent; color: {c.muted}; }}
    QTabBar::tab:selected {{ color: {c.accent}; border-bottom-color: {c.accent}; }}
    QTabBar::tab:hover, QTabBar::tab:focus {{ background: {c.tint(c.accent)}; }}
    QScrollArea, QTextBrowser {{ border: 0; }}
    QWidget[role="sheet"] {{ background: {c.base}; }}
    QFrame[role="box"] {{ background: {c.base}; border: 1px solid {c.line}; }}
    QLineEdit {{ border: 1px solid {c.line}; border-radius: 3px; padding: 2px 4px; background: {c.base};
                 placeholder-text-color: {c.tint(c.muted, 0.75)}; }}
    QLineEdit:focus {{ border-color: {c.accent}; }}
    QLineEdit[fault="true"] {{ border-color: {c.bad}; background: {c.tint(c.bad)}; }}
    QCheckBox::indicator:unchecked, QAbstractItemView::indicator:unchecked {{
        width: 12px; height: 12px; border: 1px solid {c.muted}; background: {c.base}; }}
    QTableView {{ border: 1px solid {c.line}; gridline-color: {c.tint(c.line, 0.5)}; }}
    QTableView::item:selected, QListWidget::item:selected {{ {chosen} }}
    QHeaderView {{ background: {c.base}; }}
    QHeaderView::section {{ background: {c.window}; color: {c.muted}; padding: 3px 5px; border: 0;
                            border-bottom: 1px solid {c.line}; }}
    QListWidget {{ border: 0; background: {c.base}; }}
    QListWidget[role="navigation"] {{ background: transparent; }}
    QListWidget[role="navigation"]::item {{ padding: 6px 4px; border-radius: 3px; }}
    QLabel[role="muted"], QLabel[role="figure"]:disabled {{ color: {c.muted}; }}
    QLabel[role="fault"] {{ color: {c.bad}; }}
    QLabel[role="stale"] {{ color: {c.caution}; font-weight: bold; }}
    QLabel[role="assumed"] {{ color: {c.caution}; font-size: 10px; font-style: italic; }}
    QLabel[role="origin"] {{ color: {c.muted}; font-size: 10px; font-style: italic; }}
    QLineEdit[readOnly="true"] {{ background: {c.tint(c.muted, 0.08)}; }}
    QFrame[role="notice"] {{ background: {c.tint(c.caution)}; border: 1px solid {c.caution}; border-radius: 3px; }}
    VerdictBanner {{ background: {c.base}; border: 1px solid {c.line}; border-left: 5px solid {c.muted}; }}
    VerdictBanner[verdict="good"] {{ background: {c.tint(c.good, 0.09)}; border-color: {c.good}; }}
    VerdictBanner[verdict="bad"] {{ background: {c.tint(c.bad, 0.09)}; border-color: {c.bad}; }}
    QLabel[role="verdict"] {{ font-size: 17px; font-weight: bold; }}
    QLabel[verdict="good"] {{ color: {c.good}; }}
    QLabel[verdict="bad"] {{ color: {c.bad}; }}
    QPushButton[lead="true"] QLabel[role="strong"] {{ color: {c.accent}; font-size: 19px; }}
    QLabel[role="heading"] {{ color: {c.accent}; font-weight: bold; }}
    QLabel[role="strong"] {{ font-weight: bold; }}
    QLabel[role="figure"] {{ font-size: 19px; font-weight: bold; }}
    QLabel[role="brand"] {{ font-size: 34px; font-weight: bold; }}
    QLabel[role="veil"] {{ background: #d8{c.base[1:]}; color: {c.text}; font-size: 15px; padding: 40px; }}
    QPushButton[role="card"] {{ background: {c.base}; border: 1px solid {c.line}; border-radius: 6px; }}
    QPushButton[lead="true"] {{ border: 2px solid {c.accent}; background: {c.tint(c.accent, 0.1)}; }}
    QPushButton[role="card"]:hover, QPushButton[role="card"]:focus {{
        border-color: {c.accent}; background: {c.tint(c.accent, 0.06)}; }}
    """
