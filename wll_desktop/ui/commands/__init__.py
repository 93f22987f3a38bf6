"""What the menus do. Each command is a function of the window."""
