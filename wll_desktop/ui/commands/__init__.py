"""The window's commands. Each imports its dialog on first use, to keep startup short."""
