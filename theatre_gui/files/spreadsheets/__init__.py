"""Each format of spreadsheet, where calamine does not read it or does not tell all that is in it."""
