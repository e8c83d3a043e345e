"""The rule's checks of every plate field and stiffener of a midship section.

A `Layout` says where the members are and what presses on them, `Sizes` what they are made of, and a `Structure` joins
the two. Each holds arrays with a row for each member, so that all members are checked in all cases at once.
"""
