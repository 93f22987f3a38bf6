"""Everything that people read outside the window: PDFs, the workbook and terminal text."""
