"""The method of the paper: list every plan, sample its beds, and colour the graph of plans."""
