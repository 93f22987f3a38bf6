"""The frame around the panes: the window, its menus and its banners."""
