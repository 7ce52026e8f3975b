"""Files in and out: workbooks, documents, timetables and patient records."""
