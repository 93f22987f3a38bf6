"""Lines, notices, and the words that results are put into. No premium is worked out here."""
