"""The switches by which the user says which column of a list is which, such as 'Block owner as Surgeon'."""

from collections.abc import Collection, Mapping, Sequence

from theatre_gui.files.timetable.labels import Role, role_of
from theatre_gui.files.timetable.remarks import Remarks, quoted
from theatre_gui.hospital.text.wording import listed

ROLES = {
    "Day": Role.TIME,
    "Session": Role.TIME,
    **{role.name.title(): role for role in (Role.THEATRE, Role.SITE, Role.SPECIALTY, Role.SURGEON, Role.DATE)},
    **{role.name.title(): role for role in (Role.START, Role.END, Role.WEEK, Role.FREQUENCY, Role.STATUS)},
}


def switch_name(header: str, word: str) -> str:
    """Of the switch that gives a column one of ROLES."""
    return f"{header} as {word}"


def answers_for(header: str, remarks: Remarks) -> dict[Role, bool]:
    """The roles that the user has given a column, or denied it."""
    answers = ((role, remarks.answer(switch_name(header, word))) for word, role in ROLES.items())
    return {role: on for role, on in answers if on is not None}


def role_as_answered(header: str, answers: Mapping[Role, bool]) -> Role | None:
    """The role that the user has given a column, or else its header's, unless they have denied that."""
    guess = role_of(header)
    return next((role for role, on in answers.items() if on), None if guess in answers else guess)


def roles_by_column(by_role: Mapping[Role, Sequence[int]]) -> dict[int, Role]:
    """The role of each column that has one."""
    return {at: role for role, columns in by_role.items() for at in columns}


def tell_columns(
    sheet: str,
    headers: Sequence[str],
    by_role: Mapping[Role, Sequence[int]],
    offers: Collection[tuple[int, Role]],
    remarks: Remarks,
) -> None:
    """Say what each column is taken as. There is a switch for each of `offers`, and for each answer of the user's."""
    roles = roles_by_column(by_role)
    told = [f"{quoted(headers[at])} as the {role_in_words(roles[at])}" for at in sorted(roles)]
    remarks.guess(f"The columns of {sheet} are taken so: {listed(told, len(told))}.", minor=True)
    for at, header in enumerate(headers):
        for word, role in ROLES.items():
            name, is_taken = switch_name(header, word), at in by_role.get(role, ())
            if remarks.answer(name) is not None or ((at, role) in offers and word != "Day"):
                switch = remarks.switch(name, f"Take {quoted(header)} as the {word.lower()}", default=is_taken)
                text = f"The column {quoted(header)} is {'not ' * (not is_taken)}taken as the {word.lower()}."
                remarks.guess(text, switch, minor=True)


def role_in_words(role: Role) -> str:
    """'surgeon', or 'day or session'."""
    special = {Role.TIME: "day or session", Role.MONDAY: "week", Role.MINUTES: "length"}
    return special.get(role, role.name.lower().replace("_", " "))
