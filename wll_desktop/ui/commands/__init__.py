"""Each command, declared once beside what it does. Dialogs load when it is first run."""
