"""What a verb has to say."""

from dataclasses import dataclass

DONE, BAD_NEWS, BAD_INPUT = 0, 1, 2


@dataclass(frozen=True)
class Answer:
    data: dict[str, object]
    """Printed with --json."""
    lines: list[str]
    """Printed without it."""
    status: int = DONE
