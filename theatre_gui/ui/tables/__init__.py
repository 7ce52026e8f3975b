"""The hospital's tables as editable pages, all from the declarations of their columns."""
