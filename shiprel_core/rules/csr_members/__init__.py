"""The Common Structural Rules for the members amidships: loads, yield, least scantlings and the hull girder.

The rule book itself was not at hand. Each entry says how it was learnt, and a project can give it another text.
Lengths are in m, pressures in kPa and moments in kNm. As in the rules, y is positive to port, and hogging and
tension are positive.
"""
