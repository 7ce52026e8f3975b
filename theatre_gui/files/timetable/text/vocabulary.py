"""The words by which a specialty, a surgeon, a theatre and an empty session are told apart."""

import re

_STEMS = (
    "ortho|trauma|urol|urogy|gyn|obstet|otol|otorh|surg|colo|vasc|cardi|thora|neuro|spin[ae]|plastic|breast|oph|opth|"
    "maxil|max-?fa|dent|pa?ed[is]|transplant|endo[csv]|bariat|emerg|hepat|pancrea|o?esoph|gastro|onco|podia|radiol|"
    "arthro|scolio|sarcoma|derma|cranio|cleft|cataract|retina|vitreo|thyroid|hernia|ca?esar|matern|fertil|pulmon|"
    "respir|bronch|nephro|lithotr|interven|recon|laparo|cysto|hystero|neonat|anorect|procto|abdom|viscer|kidney"
)
_WORDS = (
    "ent|uro|obs?|obgyn|gen|general|eyes?|ears?|nose|throat|head|neck|oral|omfs?|mfu|hands?|foot|feet|ankles?|hips?|"
    "knees?|shoulders?|joints?|limbs?|upper|lower|[ul]?gi|hpb|renal|liver|lung|heart|pain|n?cepod|burns|pa?ed|skin|"
    "t&o|t\\+o|o&g|h&n|ect|ivf|acute|elective|adults?|child(?:ren)?|sports?|max|fax|facial|cts|orl|gu|cv|cvt|"
    "pelvic|major|minor|private|access|medicine|chronic|special|care|robotics?"
)
_SPECIALTY = re.compile(rf"(?<![^\W\d_])(?:(?:{_STEMS})[^\W\d_]*|{_WORDS})(?![^\W\d_])", re.IGNORECASE)
_ONE_NAME = re.compile(
    r"obs?\w*\W+gyn\w*|t(?:rauma)?\W+o(?:rtho\w*)?|oral\W+max.*|head\W+neck|foot\W+ankle|hip\W+knee|max\W+fa\w+"
    r"|burns\W+plastics?|plastics?\W+(?:burns|recon\w*)|o\W+g|h\W+n|cardio\W+thoracics?|ear\W+nose.*|upper\W+lower.*"
    r"|(?:n?cepod|emerg\w*)\s*/\s*(?:trauma|n?cepod|emerg\w*)|trauma\s*/\s*(?:n?cepod|emerg\w*)",
    re.IGNORECASE,
)
TITLE = re.compile(
    r"(?<!\w)(?:(?i:mrs?|miss|mx|dre?|(?:a/|assoc(?:iate|\.)? ?)?prof(?:essor)?|sir|dame|surgeon|consultant)|Ms)"
    r"(?:\.\s*|\s+)(?=\w)"
)
_INITIALS = re.compile(r"(?:[A-Z]\.?){2,4}\d?|[A-Z]{1,2}(?:Mc|Mac|O'|[a-z])[A-Z]|[A-Z]\.? ?[A-Z][a-z'-]{2,}")
_NOBODY = re.compile(
    r"[-–—_.?*x0/ ]+|n/a|nil|none|nobody|no|off|free|empty|vacant|vacancy"
    r"|un(?:used|allocated|assigned|staffed|funded|filled)"
    r"|spare|open|available|fallow|flexi?(?:ble)?|t\.?b\.?[acd]\.?|to be \w+|(?:surgeon|consultant|specialty) tb[acd]"
    r"|(?:theatre |list )?not? (?:(?:\w+ )?(?:lists?|sessions?|operating|surgery|cases)|in use|used|running|\w+ed)"
    r"|cancell?ed|released?|fcfs|first come.*|unblocked|(?:bank|public) holiday|holiday|b/?h|(?:annual|study) leave"
    r"|a/l|leave|null|blank|ad ?hoc|float(?:ing)?|lunch|break|dark|idle|unbooked|unowned|for offer",
    re.IGNORECASE,
)
_CLOSED = re.compile(
    r"(?:theatre |planned |clinical |staff |rolling )?(?:closed?|closure|shut(?:down)?|maint(?:enance|\.)?|audit"
    r"|(?:deep )?clean(?:ing)?|refurb\w*|servicing|out of (?:use|service|action|commission|order)|unavailable"
    r"|not available|governance|teaching|training|education|meeting|mdt|m&m|estates|building works?)"
    r"(?: (?:for|due|until|till|to)\b.*)?",
    re.IGNORECASE,
)
_FILLER = re.compile(r"\s+(?:list|session|slot|block|time|theatre|half[- ]day|day|meeting)s?\.?$", re.IGNORECASE)
_NO_ONE_PERSON = re.compile(
    r"(?:surgeon|consultant) tb[acd]"
    r"|locum|registrar|reg|spr|fellow|team|various|pool(?:ed)?|shared|any|all|staff|on[- ]?call.*|rota|unknown|cow",
    re.IGNORECASE,
)
_DITTO = re.compile(
    r"""["“”„″〃'’`]{1,3}|[-–] ?["“”] ?[-–]|,,|[↓↑→←^]|-+>|-?do[.-]?|ditto\.?|idem|same"""
    r"|(?:same )?as (?:above|before|am)|cont(?:\.|'?d\.?|inued|inues)?",
    re.IGNORECASE,
)
_OTHER_DUTY = re.compile(
    r"(?:\w+ )?(?:clinics?|opd?|opa|out-?patients?|spa|admin\w*|ward(?: rounds?)?|wr|rounds|on[- ]?call|office|rooms"
    r"|research|audit|teaching|mdt|private(?: practice)?|pp|off|nwd|cpd|management|travel)",
    re.IGNORECASE,
)
_THEATRE = re.compile(r"\b(?:theat(?:re|er)|room|suite|lab|o[rt])\b|^\D{0,12}\d{1,3}[a-z]?$", re.IGNORECASE)
_SITE = re.compile(
    r"\b(?:site|hospital|infirmary|campus|centre|center|wing|unit|theatres|building|day (?:surgery|case)|main"
    r"|north|south|east|west|royal|city|county)\b",
    re.IGNORECASE,
)


def names_specialty(text: str) -> bool:
    """Whether it has a word that specialties' names have. Many a real one has none."""
    return bool(_SPECIALTY.search(text)) and not TITLE.search(text)


def is_one_name(text: str) -> bool:
    """Whether two specialties' names make a single one, as 'Obs/Gynae' and 'Head + Neck' do."""
    return bool(_ONE_NAME.fullmatch(text))


def is_person(text: str) -> bool:
    """Whether it has a title or initials. A surname alone cannot be told from a specialty."""
    return bool(TITLE.match(text) or (_INITIALS.fullmatch(text) and not (names_specialty(text) or is_vacant(text))))


def is_no_one_person(text: str) -> bool:
    """Whether, in a surgeon's place, it leaves open who operates."""
    is_open = is_vacant(text) or bool(_NO_ONE_PERSON.fullmatch(text))
    return not text or (is_open and not re.fullmatch(r"[A-Z]{2}", text))


def is_closed(text: str) -> bool:
    """Whether it takes the theatre out of use, so that no list may be moved there."""
    return bool(_CLOSED.fullmatch(_plain(text)))


def is_vacant(text: str) -> bool:
    """Whether no list runs, with the theatre closed or not."""
    return bool(_NOBODY.fullmatch(text) or _NOBODY.fullmatch(_plain(text))) or is_closed(text)


def is_other_duty(text: str) -> bool:
    """Whether, in a surgeon's job plan, it is work outside the theatres, such as a clinic."""
    return bool(_OTHER_DUTY.fullmatch(text))


def names_theatre(text: str) -> bool:
    """Whether it has a word such as Theatre or Room, or is a short name with a number."""
    return bool(_THEATRE.search(text))


def is_numbered_theatre(text: str) -> bool:
    """Whether it starts like 'Theatre 3' or 'OR2', and so can be nothing else."""
    return bool(re.match(r"(?:theat(?:re|er)|room|th?|o[rt]) ?\d", text, re.IGNORECASE))


def names_site(text: str) -> bool:
    """Whether it has a word such as Hospital, Wing or North."""
    return bool(_SITE.search(text))


def is_ditto(text: str) -> bool:
    """Whether it repeats another cell, by a mark, an arrow or words such as 'as above'."""
    return bool(_DITTO.fullmatch(text))


def is_tick(text: str) -> bool:
    """Whether it means yes, in a column for a week or a day."""
    return text.lower() in ("x", "y", "yes", "1", "true", "✓", "✔", "√", "•", "●", "*", "ü")  # ü is Wingdings' tick


def _plain(text: str) -> str:
    """Without the stars or dashes round it, or a last word such as 'list'."""
    return _FILLER.sub("", text.strip("*-–=<>[]()!# "))
