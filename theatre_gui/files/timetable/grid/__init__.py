"""A timetable as a grid, with its days along either edge."""
