"""A timetable as people keep it, whether alone or as the Schedule sheet of a workbook."""
