"""A hospital's tables, estimated from patient records."""
