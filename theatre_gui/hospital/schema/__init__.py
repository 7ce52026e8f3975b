"""The tables' columns, declared once, and how their cells are read and shown."""
