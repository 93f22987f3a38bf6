"""What figure a cell gives, by a strict grammar."""
