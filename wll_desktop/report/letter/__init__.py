"""The quote letter, the only paper for a broker: `offer` lists what it may say."""
