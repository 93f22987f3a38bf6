"""The History page: the term as a timeline and a ledger, and all that has been signed."""
