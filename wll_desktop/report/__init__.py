"""The worksheet as a PDF."""
