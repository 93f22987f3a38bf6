"""The rest of the sheet: the notes, comments, colours and flags that may bear on a location."""
