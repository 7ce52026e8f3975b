"""The rules that a schedule must meet, the ones that it breaks, and the ones that conflict."""
