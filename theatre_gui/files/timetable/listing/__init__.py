"""A timetable with one row a session, or a case log with one row an operation."""
