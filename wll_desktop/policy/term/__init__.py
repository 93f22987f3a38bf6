"""The term, each transaction within it, and the ledger that they add up to."""
