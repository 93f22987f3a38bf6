"""Tables that are typed into as a spreadsheet is, bound to the quote as fields are."""
