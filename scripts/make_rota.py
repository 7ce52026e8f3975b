"""Make the sample rota with surgeons again: `python -m scripts.make_rota`.

Each specialty has the sessions that the made-up patient records were drawn for. The initials are made up.
"""

from pathlib import Path

from theatre_gui.bundled import bundled
from theatre_gui.files.excel.pages import writing
from theatre_gui.files.excel.style import ASIDE, TEXT, TITLE
from theatre_gui.hospital.calendar import DAY_NAMES

# Each theatre from Monday to Friday.
ROTA = (
    ("Trauma (AK)", "Trauma (SN)", "Trauma (BB)", "Trauma (AK)", "Odd: Trauma (SN)\nEven: Trauma (BB)"),
    ("OMFS (HG)", "OMFS (IL)", "Vascular (NR)", "Trauma (SN)", "OMFS (IL)"),
    ("ENT (RW)", "Vascular (OT)", "ENT (KL)", "OMFS (HG)", "AM: Vascular (NR)\nPM: ENT (RW)"),
    ("Renal (UV)", "Thoracic (EJ)", "General Surgery (MB)", "Vascular (OT)", "Renal (UV)"),
    ("Urology (JPS)", "Urology (DM)", "Urology (JPS) / Urology (DM) alt weeks", "Urology (DM)", "Urology (JPS)"),
    ("CEPOD",) * 5,
    ("Colorectal (PF)", "Colorectal (TO)", "Colorectal (PF)", "Colorectal (TO)", "Colorectal (TBC)"),
    ("Thoracic (EJ)", "Cardiac (GS)", "Thoracic (FA)", "Thoracic (EJ)", "Thoracic (FA)"),
    ("Cardiac (CW)", "Cardiac (DH)", "Cardiac (CW)", "Cardiac (GS)", "Cardiac (DH)"),
    ("Neuro (LZ)", "Neuro (MQ)", "Neuro (LZ)", "Neuro (MQ)", "Neuro (LZ) odd weeks\nNeuro (MQ) even weeks"),
    ("Gynae (LT)", "Gynae (CE)", "Gynae (VK)", "Gynae (LT)", "Gynae (CE)"),
    ("Vacant", "Vacant", "Maintenance", "Vacant", "Closed"),
)


def write_rota(path: Path) -> None:
    """As a theatre manager keeps it: a cell for each theatre's day, with the consultant's initials."""
    with writing(path, "Main theatres") as pages:
        page = pages.add("Rota")
        page.widths([12, *[24] * 5])
        page.line(["Main theatres: consultants' rota"], TITLE)
        page.line(["Made up, to go with patient-stays.csv"], ASIDE)
        page.row += 1
        page.header(["Theatre", *DAY_NAMES[:5]])
        for number, week in enumerate(ROTA, 1):
            page.height(34)
            page.line([f"Theatre {number}", *week], TEXT.but(align="center"), TEXT.but(bold=True))


if __name__ == "__main__":
    write_rota(bundled("sample_instances") / "rota-with-surgeons.xlsx")
