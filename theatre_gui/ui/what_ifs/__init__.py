"""The dialogs that ask a what-if, each of which makes a named variant."""
