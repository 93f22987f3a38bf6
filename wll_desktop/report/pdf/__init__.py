"""What every PDF is made of: fonts, tables, pages and signature lines."""
