"""What a sign-off or an approval covers, and whether it is still valid."""
