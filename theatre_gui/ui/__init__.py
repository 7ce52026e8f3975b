"""The window and the report. No other package imports Qt."""
