"""The report, for a PDF file or a printer."""
