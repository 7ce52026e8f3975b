"""A patient's course through the hospital: where they sleep, and for how long."""
