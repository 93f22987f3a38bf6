"""Where a schedule is in a workbook, and what each of its columns holds."""
