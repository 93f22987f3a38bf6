"""Making, listing and changing to editions of the rate book."""
