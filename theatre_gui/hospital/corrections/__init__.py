"""What the user has told the importers, kept in the document so that the next file goes straight in."""
