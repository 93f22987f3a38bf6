"""The questions on the way from a quote to a file, a preview or a printer."""
