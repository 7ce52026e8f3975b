"""The samples that ship with the program, by their entries in the Samples menu."""

from theatre_gui.bundled import CASE_STUDY

SAMPLES = CASE_STUDY.parent
TEMPLATE, RECORDS = SAMPLES / "template.xlsx", SAMPLES / "patient-stays.csv"
TIMETABLES = SAMPLES / "timetable.xlsx", SAMPLES / "rota-with-surgeons.xlsx"
"""RECORDS has the patients of both."""

HOSPITALS = {
    "&Case study: 14 theatres, partly assumed": CASE_STUDY,
    "Case study, &lifelike: with made-up admissions and seasons": SAMPLES / "cardiff-lifelike.xlsx",
    "Case study with made-up &surgeons": SAMPLES / "cardiff-surgeons.xlsx",
    "&Three theatres, made up": SAMPLES / "three-theatres.xlsx",
    "&Regional hospital: 40 theatres, made up": SAMPLES / "regional-40-theatres.xlsx",
    "&Network: 140 theatres, made up": SAMPLES / "network-140-theatres.xlsx",
    "&Empty template": TEMPLATE,
}
IMPORTS = {
    "Try importing a t&imetable…": TIMETABLES[0],
    "Try importing a r&ota with surgeons…": TIMETABLES[1],
    "Try importing made-up &patient records…": RECORDS,
    "Try importing the li&felike case study's records…": SAMPLES / "cardiff-lifelike-stays.csv",
}
