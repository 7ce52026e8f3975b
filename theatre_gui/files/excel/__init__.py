"""The sheets of the Excel files that the program writes."""
