"""Our own files: quotes, editions, settings, locks and recovery."""
