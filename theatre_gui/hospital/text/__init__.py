"""Names as people type them, and sessions, moves and differences in words."""
