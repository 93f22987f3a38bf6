"""The one exception that callers need to catch."""


class WllError(Exception):
    """A file or quote was refused. The message is written for the user, and is plain text."""
