"""What becomes of a rated quote: its signing, term, changes, settlement and renewal."""
