"""The national codes for specialties, and the names that hospitals give the same specialties."""

import re

from theatre_gui.hospital.text.names import Names

# The treatment function codes of England and Wales, then Scotland's specialty codes. The usual name is first.
_TABLE = """
100 C1 C11: General Surgery, General, Gen Surg, General Surg
101 CB: Urology, Urol, Uro
102: Transplant Surgery, Transplant, Transplantation
103: Breast Surgery, Breast
104: Colorectal Surgery, Colorectal
105: Hepatobiliary and Pancreatic Surgery, HPB, Hepatobiliary, Liver
106: Upper Gastrointestinal Surgery, Upper GI, UGI
107 C12: Vascular Surgery, Vascular
108: Spinal Surgery, Spinal, Spines, Spine
110 C8: Trauma and Orthopaedics, T&O, Trauma & Orthopaedics, Orthopaedics, Orthopedics, Ortho, Trauma
111: Orthopaedics, Orthopedics, Ortho
113: Endocrine Surgery, Endocrine
115: Trauma Surgery, Trauma
120 C5: ENT, Ear Nose and Throat, Otolaryngology
130 C7: Ophthalmology, Eyes, Ophthal
140 D3: Oral Surgery, Oral
144 145 C13: Maxillofacial Surgery, OMFS, Maxillofacial, Max Fax, Oral and Maxillofacial Surgery, Oral
150 C6: Neurosurgery, Neuro
160 C9: Plastic Surgery, Plastics, Plastic
161: Burns Care, Burns
170 C4: Cardiothoracic Surgery, Cardiothoracic, Cardiothoracics
171 CA: Paediatric Surgery, Paeds general, Paeds surgery, Paeds
172 C41: Cardiac Surgery, Cardiac
173 C42: Thoracic Surgery, Thoracic, Thoracics
180 C2: Emergency Medicine, A&E
191 C31: Pain Management, Pain
211: Paediatric Urology, Paeds urology
214: Paediatric Trauma and Orthopaedics, Paeds ortho, Paediatric Orthopaedics
215: Paediatric ENT, Paeds ENT
300 A1: General Medicine, Medicine, Medical
301 A9: Gastroenterology, Gastro
320 A2: Cardiology
340 AQ: Respiratory Medicine, Respiratory
361 AG: Renal Medicine, Nephrology
420 AF: Paediatrics
430 AB: Geriatric Medicine, Elderly Medicine, Geriatrics
501 F3: Obstetrics, Obs
502 F2: Gynaecology, Gynae, Gynecology
503: Gynaecological Oncology, Gynae Oncology, Gynae Onc
"""
_NAMES = {
    code: names.split(", ")
    for codes, names in (line.split(": ") for line in _TABLE.strip().splitlines())
    for code in codes.split()
}
_CODED = re.compile(
    r"(?P<code>\d{3}|[A-F][\dA-Z]\d?)(\.0)?|(?P<before>\d{3})\W+(?P<then>\D+)|(?P<first>\D+?)\W+(?P<after>\d{3})\)?"
)


def coded_specialty(text: str, known: Names) -> str | None:
    """For '101', '101 - Urology' or 'Urology (101)': the hospital's name for it, or else the usual one."""
    if not (found := _CODED.fullmatch(text)):
        return None
    beside = (found["then"] or found["first"] or "").strip(" )").removesuffix(" Service")
    names = [*filter(None, [beside]), *_NAMES.get(found["code"] or found["before"] or found["after"], ())]
    return next(filter(None, map(known.find, names)), names[0] if names else None)
