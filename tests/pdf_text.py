"""Looking for words in a PDF. Reading a page is slow, so no more are read than are needed."""

from pypdf import PdfReader


def lacking(path, wanted):
    """Those of the texts that stand on no page. Pages are read from both ends, where the summaries are."""
    pages, left = PdfReader(path).pages, list(wanted)
    for index in sorted(range(len(pages)), key=lambda index: min(index, len(pages) - index)):
        text = " ".join(pages[index].extract_text().split())
        if not (left := [each for each in left if each not in text]):
            break
    return left
