"""IACS UR S35: buckling, in mm and MPa, with pressure in kPa and net thicknesses. Compression is positive.

Any number may be an array. The arrays broadcast against each other, so one call checks many panels in many cases.
"""
