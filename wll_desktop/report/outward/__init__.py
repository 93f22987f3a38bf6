"""The documents for a broker or an insured.

Each module copies the facts that its reader may see into a Document. `page` prints a Document and
is never given a quote, so nothing else can reach the paper.
"""
