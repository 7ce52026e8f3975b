"""The headers that hospitals and national data sets give their columns.

A header is a known name or it is not. Nothing is matched by likeness, since Readmission date is as like Admission date
as any slip of the keyboard is.
"""

import re
from collections.abc import Sequence
from functools import cache
from itertools import count

from theatre_gui.files.records.choices import StayFrom, StayUnit
from theatre_gui.files.records.fields import DATES, IDS, Columns, Field
from theatre_gui.hospital.text.wording import fold

_LONGEST = 80
_CRITICAL = "(criticalcare|intensivecare|intensiveunit|icu|itu|ccu|hdu|cc)(unit)?"
_WHEN = "(date(and)?time|date|dt|dte|day|dttm|dtm|time|timestamp|ts|on|at)"
_DATE_OF = "(date|date(and)?time|day|dt)(of)?"
_HOSPITAL = "(hospital|hosp|inpatient|ip|spell|hospitalproviderspell|actual|patient|final)?"
_CODE = "(code|cd|name|nm|desc|description|descr|title)?"
_NUMBER = "(id|no|num|number|nbr|key|ref|reference|identifier|ident)(pe)?"
_UNITS = "(days?|nights?|hours?|hrs?|minutes?|mins?|seconds?|secs?|weeks?|wks?)"
_IN_UNITS = f"((in)?{_UNITS}|d|h)?"
_STAY = "(los|lengthofstay|lengthofhospitalstay|stay|staylength|durationofstay|stayduration)"
_AFTER_SURGERY = "(postop|postoperative|postsurgery|postsurgical|postprocedure)"
_WHOLE = "(total|overall|hospital|hosp|inpatient|(der)?spell|totalhospital)"
_SURGERY = "(op|oper|operation|operated|operative|surgery|surg|procedure|proc|theatre|intervention(episode)?)"
_MAIN = "(primary|main|principal|first|index|dominant)?"
_SPELL = "(admission|adm|spell|encounter|enc|visit|stay|hospitalisation|hospitalization)"
_PLACE = "(ward|wardstay|episode|epi|fce|bed|location|transfer|unit|movement)"

_POST_OP_STAY = (
    f"{_AFTER_SURGERY}({_STAY}|{_UNITS}){_IN_UNITS}|{_STAY}{_AFTER_SURGERY}{_IN_UNITS}"
    f"|({_UNITS}|{_STAY})after{_SURGERY}|posopdur|doptodis"
)
_BEFORE_SURGERY = f"prday0?1|htooday|preopdur|pre(op|operative|surgery)({_STAY}|days|nights){_IN_UNITS}"
_WHOLE_STAY = (
    f"{_WHOLE}({_STAY}|days|nights){_IN_UNITS}|{_STAY}{_WHOLE}|spel+dur(ation)?|tothlos"
    f"|({_UNITS}|time)inhospital|(occupied|total)?bed(days|nights)|(total|patient)(days|nights)(stay|ofstay)?"
)
_PART_OF_AN_ADMISSION = f"(case|episode){_NUMBER}"
"""In some systems these are whole admissions, and in others one operation or one consultant's part."""
_NAMES: tuple[tuple[Field, str], ...] = (  # of two columns for one field, the one that is named first wins
    (Field.STAY, _POST_OP_STAY),
    *((field, re.sub(" ", "", field.lower()).removesuffix("s") + "s?") for field in Field if field is not Field.STATUS),
    (Field.SPECIALTY, "(surgical|surg|operating|treatment|treating)?spec(ialty|ialties)?(name|desc|description)?"),
    (Field.SPECIALTY, f"(der)?(admit|activity)?treatmentfunction{_CODE}|tretspef|tfc|conspeccdoftreat"),
    (Field.SPECIALTY, f"(surgical|treatment|main|consultant|admitting|medical)?(specialty|spec){_CODE}"),
    (Field.SPECIALTY, f"(careprofessional)?mainspecialty{_CODE}|mainspef|conspecmaincd|(admis|disch)speccd"),
    (Field.SPECIALTY, f"(surgical|treatment|main|curr|primary|case)?service{_CODE}|(department|dept){_CODE}"),
    (Field.SPECIALTY, f"(main)?(patient|provider|hosp(ital)?|medical|clinical|discharge|admitting)service{_CODE}"),
    (Field.SPECIALTY, f"(discharge|discharging|clinical|procedure|or)specialty{_CODE}|specialtyunit|discipline"),
    (Field.SPECIALTY, f"(clinical|treating|surgical)(unit|team){_CODE}|serviceline|spect{_CODE}"),
    (Field.OPERATION, f"{_MAIN}{_SURGERY}(start|0?1)?{_WHEN}(0?1)?|{_DATE_OF}{_MAIN}{_SURGERY}"),
    (Field.OPERATION, f"dos|opstart|orintime|inordttm|(or|ot|case){_WHEN}|(wheelsin|incision|knifetoskin){_WHEN}"),
    (Field.DISCHARGE, f"{_HOSPITAL}(discharged?|disch|dischg|dis|dc|separation){_WHEN}|{_HOSPITAL}discharged?"),
    (Field.DISCHARGE, f"{_DATE_OF}{_HOSPITAL}(discharged?|separation)|dischargedate(from)?hospitalproviderspell"),
    (Field.DISCHARGE, f"({_SPELL}|hospitalproviderspell)end{_WHEN}?|hospitaldischargeoffset"),
    (Field.ADMISSION, f"{_HOSPITAL}(admission|admitted|admit|admis|admsn|admi|adm){_WHEN}|admitted"),
    (Field.ADMISSION, f"{_DATE_OF}{_HOSPITAL}(admission|admitted|admit)|startdatehospitalproviderspell|doa"),
    (Field.ADMISSION, f"({_SPELL}|hospitalproviderspell)start{_WHEN}?|hospitaladmitoffset|vdate"),
    (Field.STAY, f"{_STAY}{_IN_UNITS}|nights?|(days|nights)(in|stayed|(of)?stay)|(no|number)ofnights"),
    (Field.STAY, _WHOLE_STAY),
    (Field.WARD, f"({_AFTER_SURGERY}|discharge|recovery|inpatient)?ward{_CODE}"),
    (Field.WARD, f"(admission|admitting|current|last)ward{_CODE}|careunit|nursingunit"),
    (Field.UNIT, f"{_CRITICAL}(unit|ward|name)"),
    (Field.CRITICAL_CARE, f"(total)?{_CRITICAL}({_STAY}{_IN_UNITS}|(bed)?{_UNITS})|({_UNITS}|{_STAY})(in)?{_CRITICAL}"),
    (Field.CRITICAL_CARE, f"(duration|length)of{_CRITICAL}stay{_IN_UNITS}"),
    (Field.DIED, "(died|death|deceased|dead|expired)(inhospital|inhosp|flag)?|hospitalexpireflag"),
    (Field.DIED, "(inhospital|inhosp|hospital|inpatient)(death|mortality)(flag|time)?|mortality"),
    (Field.DIED, f"(dismeth|dischmthd|dischargemethod|methodofdischarge){_CODE}(hospitalproviderspell)?"),
    (Field.DIED, "(discharge)?outcome|(patient|discharge)disposition|dischdisp|(hospital)?dischargestatus"),
    (Field.DIED, "modeofseparation|(separation|sep)mode"),
    (Field.PROCEDURE, f"{_MAIN}(procedure|proc)(group|type|{_CODE})(0?1)?|optype"),
    (Field.PROCEDURE, f"{_MAIN}(operation|oper|op|surgery)(name|type|code|cd|description)|(main|primary)operation"),
    (Field.PROCEDURE, "(primary)?opc(s4?)?(code)?|opertn[34]?01|ccsr?proceduredescription|icd10pcs"),
    (Field.PROCEDURE, "(cpt|achi|cci)(code)?"),
    (Field.ADMISSION_TYPE, f"(admission|admit|admis|admi|adm)(type|method|meth|mthd|urgency|category){_CODE}(id)?"),
    (Field.ADMISSION_TYPE, f"(type|method|mode|urgency)ofadmission(emergencyopd)?{_CODE}"),
    (Field.ADMISSION_TYPE, f"admissionmethod{_CODE}hospitalproviderspell|electiveo?r?emergency|emergencyo?r?elective"),
    (Field.ADMISSION_TYPE, "(is)?(emergency|elective|nonelective)(admission)?(flag)?"),
    (Field.ADMISSION_ID, f"(hospital|hosp|ip|inpatient|sus|provider|hospitalprovider)?{_SPELL}{_NUMBER}|spell"),
    (Field.ADMISSION_ID, "hadmid|provspno(ps)?|apcsident|cismarker|patienthealthsystemstayid|(patenc)?csn(id)?"),
    (Field.ADMISSION_ID, f"(hsp|hosp|hospital|patient)?(account|acct|fin|inpatient|ip){_NUMBER}"),
    (Field.ADMISSION_ID, "visitoccurrenceid|har|fin|account|acct|encounter"),
    (Field.ADMISSION_ID, _PART_OF_AN_ADMISSION),
    (Field.PATIENT_ID, f"((local)?patient|pat|pt|person|subject){_NUMBER}"),
    (Field.PATIENT_ID, f"(hosp|hospital|pas|casenote|nhs|chi|mrd|link|medicalrecord|ur|chart|healthcard|hcn){_NUMBER}"),
    (Field.PATIENT_ID, "(pat|patient)?mrn(id)?|crn|urn?|chi"),
    (Field.PATIENT_ID, "(pseudo|encrypted)?hesid|tokenpersonid|pseudonhs(no|number)|alfpe?|alfe"),
    (Field.PATIENT_ID, f"patient|id|ref|reference|record{_NUMBER}"),
    (Field.START, f"{_PLACE}(start|str|in|from|arrival){_WHEN}?|startdate(consultant)?{_PLACE}|intime"),
    (Field.END, f"{_PLACE}(end|out|to|departure){_WHEN}?|enddate(consultant)?{_PLACE}|outtime"),
)  # fmt: skip
_WITH_A_PARTNER: tuple[tuple[Field, str, Field, str], ...] = (  # names that tell only as a pair
    (Field.ADMISSION, "doa", Field.DISCHARGE, "dod"),  # alone, DOD is as often the date of death
    (Field.ADMISSION, "adm|admission", Field.DISCHARGE, "dis|disch|discharge"),
    (Field.ADMISSION, "datein", Field.DISCHARGE, "dateout"),
    (Field.START, f"ward(admission|admit){_WHEN}", Field.END, f"warddischarge{_WHEN}"),
)
_WITH_AN_ID = (Field.START, f"start{_WHEN}?|from", Field.END, f"(end|stop){_WHEN}?|to")
_ON_REQUEST = (
    *(Field.UNIT_START, f"{_CRITICAL}(admission|admit|adm|in|start){_WHEN}?"),
    *(Field.UNIT_END, f"{_CRITICAL}(discharge|disch|out|end){_WHEN}?"),
)
_HINT = re.compile(
    rf"{_IN_UNITS}|{_CODE}|{_MAIN}|{_WHEN}|yn|yesno|[01]+|1yes(0no)?|optional|actual|[dmy]{{6,9}}(hhmm(ss)?)?|hhmm"
    r"|opcs4?|icuhdu|(from)?hospital(providerspell)?|pseudo(nymised)?|utc|local"
)
"""What may stand in brackets without changing a header's meaning."""
_PREFIX = re.compile(rf"^(?:der(?:ived)?[_ ]|\[?(?:[a-z]|dbo|{_SPELL}s?)\]?\.(?=\S))", re.IGNORECASE)
"""As a query puts before a column's name. ICU.DischargeDate is still not the discharge."""


def guess_columns(headers: Sequence[str]) -> Columns:
    """The column of each field whose name is known."""
    columns: Columns = {}
    keys = list(map(_plain, headers))
    for *_, at, field in sorted(filter(None, map(_guess, headers, keys, count()))):
        columns.setdefault(field, at)
    has_better = {Field.ADMISSION_ID, Field.PATIENT_ID, Field.ADMISSION} <= set(columns)
    if has_better and re.fullmatch(_PART_OF_AN_ADMISSION, keys[columns[Field.ADMISSION_ID]]):
        del columns[Field.ADMISSION_ID]
    has_ward_rows = Field.WARD in columns and any(each in columns for each in IDS)
    for pair in (*_WITH_A_PARTNER, *[_WITH_AN_ID] * has_ward_rows):
        columns = _both(keys, *pair) | columns
    if (status := _status_column(keys, columns)) is not None:
        columns[Field.STATUS] = status
    return {field: columns[field] for field in Field if field in columns}


def tells_day_of_surgery(header: str) -> bool:
    """Whether it counts the days from admission to surgery, as PRDAY1 does in US data sets."""
    return bool(re.fullmatch(_BEFORE_SURGERY, _plain(header)))


def _status_column(keys: list[str], columns: Columns) -> int | None:
    """The column, if any, that may say that a row's operation was cancelled."""
    name = f"(case|booking|session|{_SURGERY})?(status{_CODE}|(is)?cancell?(ed|ation)(flag|ind)?)"
    return next((at for at, key in enumerate(keys) if at not in columns.values() and re.fullmatch(name, key)), None)


def critical_care_dates(headers: Sequence[str]) -> Columns:
    """The columns such as ICU admission and ICU discharge. They are only offered, as they may be of a later visit."""
    return _both(list(map(_plain, headers)), *_ON_REQUEST)


def unit_in(header: str) -> StayUnit | None:
    """The unit that a header names, such as hours for 'LOS (hrs)' or 'los_hours'."""
    found = re.search(
        r"(hour|hr|(?<!ad)min|sec|week|wk)(ute|ond)?s?($|in|after)|(?<=los)(h)$|(?<=stay)(h)$", _key(header)
    )
    return next(unit for unit in StayUnit if unit[0] == found[0][0]) if found else None


def counted_from(header: str) -> StayFrom | None:
    """Where a length of stay begins, if its header says. The manual's own header is from surgery by definition."""
    key = _plain(header)
    if re.fullmatch(f"{_POST_OP_STAY}|lengthofstay(nights|days)?", key):
        return StayFrom.SURGERY
    return StayFrom.ADMISSION if re.fullmatch(f"{_WHOLE_STAY}|los{_IN_UNITS}", key) else None


def _both(keys: list[str], first: Field, first_name: str, second: Field, second_name: str) -> Columns:
    patterns = ((first, re.compile(first_name)), (second, re.compile(second_name)))
    found = {field: at for field, pattern in patterns for at, key in enumerate(keys) if pattern.fullmatch(key)}
    return found if len(found) == 2 else {}


def _guess(header: str, key: str, at: int) -> tuple[bool, int, int, Field] | None:
    """In order of preference. A time or a day yields to a date, since it may be only 09:30 or Monday."""
    if not key[:1].isalpha():
        return None
    for each in dict.fromkeys((key, _key(header), _plain(_PREFIX.sub("", header)))):
        for rank, (field, pattern) in enumerate(_patterns()):
            if pattern.fullmatch(each):
                return key.endswith(("time", "day")) and "date" not in key and field in DATES, rank, at, field
    return None


@cache
def _patterns() -> list[tuple[Field, re.Pattern[str]]]:
    """Compiled when first needed, since it would slow start-up."""
    return [(field, re.compile(pattern)) for field, pattern in _NAMES]


def _plain(header: str) -> str:
    """The key of a header, without its hints in brackets."""
    if not 0 < len(header) <= _LONGEST or header[0].isdigit():
        return ""
    return _key(re.sub(r"[(\[](.*?)[)\]]", lambda hint: "" if _HINT.fullmatch(_key(hint[1])) else hint[1], header))


def _key(text: str) -> str:
    return (
        re.sub(r"[\W_]", "", fold(text).replace("#", "no")).replace("speciality", "specialty").replace("ater", "atre")
    )
