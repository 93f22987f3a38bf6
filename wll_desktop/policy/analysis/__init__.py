"""Other ways to look at a history: summed up, at other terms, or beside another."""
