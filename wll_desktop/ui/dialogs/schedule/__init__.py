"""The preview of a schedule, where its questions are answered."""
