"""The dialogs for exporting, previewing and printing documents."""
