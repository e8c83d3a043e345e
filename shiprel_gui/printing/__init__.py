"""Report blocks laid out on pages, for the preview, a printer or a PDF."""
