"""What becomes of a rated quote: its signing, term, transactions, settlement and renewal."""
