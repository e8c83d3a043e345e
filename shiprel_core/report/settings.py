"""What a project says about its printed report."""

import base64
from collections.abc import Iterator
from typing import Literal

from shiprel_core.errors import Notice
from shiprel_core.schema.fields import Flag, Record, Spec, Text, choice, field, flag, text

COVER_KEYS = ("ship", "yard_number", "document_number", "revision")
SIGNATURE_KEYS = ("prepared_by", "checked_by", "approved_by")
LONGEST_TEXT = 200


class ReportSettings(Record):
    ship: Text = text("Ship", "Its name or type.", "")
    yard_number: Text = text("Yard number", "", "")
    document_number: Text = text("Document number", "It stands at the foot of every page.", "")
    revision: Text = text("Revision", "", "")
    prepared_by: Text = text("Prepared by", "Printed in the signature box.", "")
    checked_by: Text = text("Checked by", "Printed in the signature box.", "")
    approved_by: Text = text("Approved by", "Printed in the signature box.", "")
    paper: Literal["a4", "letter"] = choice("Paper", {"a4": "A4", "letter": "Letter"}, "", "a4")
    validation: Flag = flag("Appendix: validation", "Published values beside those computed at printing.", False)
    left_out: tuple[Text, ...] = field(Spec("names", "Chapters left out"), ())
    logo: Text = text("Logo", "A PNG image in base64.", "")

    @property
    def logo_bytes(self) -> bytes:
        return base64.b64decode(self.logo, validate=True)

    def faults(self) -> Iterator[Notice]:
        for key in (key for key in (*COVER_KEYS, *SIGNATURE_KEYS) if len(getattr(self, key)) > LONGEST_TEXT):
            yield Notice(f"It can have at most {LONGEST_TEXT} characters.", (key,))
        try:
            sound = not self.logo or self.logo_bytes.startswith(b"\x89PNG")
        except ValueError:
            sound = False
        if not sound:
            yield Notice("The logo must be a PNG image in base64.", ("logo",))
