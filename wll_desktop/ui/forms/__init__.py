"""The pieces that forms are declared with, and the one binding between them and the quote."""
