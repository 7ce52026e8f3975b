"""The Schedule page: the grid, and the advice under it."""
