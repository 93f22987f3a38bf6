"""What a sign-off or an approval covers, and whether it still stands."""
