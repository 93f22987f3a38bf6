"""Which of a table's rows are locations, and what each of those says."""
