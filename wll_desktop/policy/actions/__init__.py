"""What people do with a rated quote. Each act takes a history, and gives a new quote."""
