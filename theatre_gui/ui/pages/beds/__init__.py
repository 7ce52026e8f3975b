"""The Beds page: every ward's chart, and changes to its beds."""
