"""The policy's term: its dates, its entries on each day, and the ledger of its premium."""
