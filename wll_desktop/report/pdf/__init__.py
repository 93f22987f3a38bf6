"""What every PDF is made of: type, tables, pages and signature lines."""
