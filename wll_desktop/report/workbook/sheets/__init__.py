"""The workbook's sheets, one to a module."""
