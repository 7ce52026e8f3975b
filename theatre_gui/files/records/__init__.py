"""Patient records. No message made here quotes a cell that could identify a patient."""
