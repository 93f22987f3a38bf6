"""The quote letter, which is the only document for a broker. `offer` lists what it may say."""
