"""The ways in which optimising ends early."""


class SolverError(Exception):
    """CBC is missing, crashed, hung or gave a wrong answer. The text is for the user."""


class Interrupted(Exception):
    """Stop or the time limit came before a step had anything to give."""
