"""The board's report and the staff sheet, for a PDF file or a printer."""
