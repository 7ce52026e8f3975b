"""The figures and colours that the window, the report, Excel and the command all show."""
