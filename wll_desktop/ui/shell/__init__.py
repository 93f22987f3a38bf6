"""The frame round the panes: the window, its menus and its banners."""
