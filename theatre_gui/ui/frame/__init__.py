"""What surrounds the pages: menus, toolbar, sidebar, notices, Problems and progress."""
