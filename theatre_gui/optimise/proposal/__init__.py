"""The proposal: which sessions to move, in what order, and why."""
