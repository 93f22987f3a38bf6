"""The reporting form through the term: reports, adjustments and the final premium."""
