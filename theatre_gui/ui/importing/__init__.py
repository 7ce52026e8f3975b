"""The guided imports of a timetable and of patient records."""
