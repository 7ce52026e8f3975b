"""Reading the words of a timetable: labels, weeks, hours, dates, and what a cell says."""
