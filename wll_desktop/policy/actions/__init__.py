"""What people do with a rated policy. Each action returns the quote as it is to be saved."""
