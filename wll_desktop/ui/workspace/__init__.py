"""The open quote: its edits, its file and its recovery copy."""
