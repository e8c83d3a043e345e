"""Readers of other people's files: tables, sections, offsets, RAOs and sea tables."""
