import pytest

from theatre_gui.files.records.fields import Field
from theatre_gui.files.records.known_headers import guess_columns, unit_in

OTHER_MEANINGS = """
Readmission date, Re-admission date, Reoperation date, Re-op date, ICU discharge date, ICU admission date,
ED discharge date, Expected discharge date, Planned discharge date, Discharge ready date, Discharge date (planned),
Previous admission date, Pre-admission date, Preadmission date, Decision to admit date, Pre-op date, Pre-op LOS,
ED LOS, Expected LOS, LOS (predicted), LOS (pre-op), Excess bed days, Date of birth, Date of death, DOD,
Referral date, TCI date, Subspecialty, Referring specialty, Award, Ward nights, Previous ward, Readmission ID,
Readmission type, 30-day mortality, Died (30 days), Secondary procedure, OPDATE_02, OPERTN_02, EPIDUR, EPIKEY,
Discharge year, Diet, Risk of mortality, Discharge letter date, Operation duration, Admission source,
Hospital service area, Discharge date (ICU), Dischrage date
"""


def test_a_header_with_another_meaning_is_never_taken():
    headers = [each.strip() for each in OTHER_MEANINGS.split(",")]
    assert [header for header in headers if guess_columns([header])] == []


@pytest.mark.parametrize(
    "expected",
    [
        {"Hospital Provider Spell No": Field.ADMISSION_ID, "Main Specialty Code": None,
         "Treatment Function Code": Field.SPECIALTY, "Start Date (Hospital Provider Spell)": Field.ADMISSION,
         "Discharge Date (From Hospital Provider Spell)": Field.DISCHARGE, "Primary Procedure Date": Field.OPERATION,
         "Admission Method (Hospital Provider Spell)": Field.ADMISSION_TYPE,
         "Primary Procedure (OPCS)": Field.PROCEDURE,
         "Discharge Method (Hospital Provider Spell)": Field.DIED, "Start Date (Consultant Episode)": Field.START,
         "End Date (Consultant Episode)": Field.END, "Der_Spell_LoS": Field.STAY},
        {"ALF_PE": Field.PATIENT_ID, "SPELL_NUM_PE": Field.ADMISSION_ID, "ADMIS_DT": Field.ADMISSION,
         "DISCH_DT": Field.DISCHARGE, "ADMIS_MTHD_CD": Field.ADMISSION_TYPE, "DISCH_MTHD_CD": Field.DIED,
         "CON_SPEC_CD_OF_TREAT": Field.SPECIALTY, "OPER_DT": Field.OPERATION, "EPI_STR_DT": Field.START,
         "EPI_END_DT": Field.END, "SPELL_DUR": Field.STAY},
        {"LINK_NO": Field.PATIENT_ID, "CIS_MARKER": Field.ADMISSION_ID, "DATE_OF_MAIN_OPERATION": Field.OPERATION,
         "MAIN_OPERATION": Field.PROCEDURE},
        {"subject_id": Field.PATIENT_ID, "hadm_id": Field.ADMISSION_ID, "admittime": Field.ADMISSION, "deathtime": None,
         "dischtime": Field.DISCHARGE, "edouttime": None, "discharge_location": None,
         "hospital_expire_flag": Field.DIED},
        {"LOG_ID": None, "MRN": Field.PATIENT_ID, "DISCH_DISP": Field.DIED, "HOSP_ADMSN_TIME": Field.ADMISSION,
         "HOSP_DISCH_TIME": Field.DISCHARGE, "LOS": Field.STAY, "ICU_ADMIN_FLAG": None, "IN_OR_DTTM": None,
         "SURGERY_DATE": Field.OPERATION, "PRIMARY_PROCEDURE_NM": Field.PROCEDURE},
        {"Length of Stay": Field.STAY, "Type of Admission": Field.ADMISSION_TYPE, "Patient Disposition": Field.DIED,
         "CCSR Procedure Description": Field.PROCEDURE, "Emergency Department Indicator": None},
        {"HSP_ACCOUNT_ID": Field.ADMISSION_ID, "PAT_MRN_ID": Field.PATIENT_ID, "OR Date": Field.OPERATION,
         "Medical Service": Field.SPECIALTY, "[Spell].[Discharge Date]": Field.DISCHARGE, "ICU.Admit Date": None},
        {"Chart Number": Field.PATIENT_ID, "Main Patient Service": Field.SPECIALTY, "ALC LOS": None,
         "Intervention Episode Start Date": Field.OPERATION, "Admit Category": Field.ADMISSION_TYPE},
        {"UR Number": Field.PATIENT_ID, "Clinical Unit": Field.SPECIALTY, "Patient Days": Field.STAY,
         "Procedure 2 Date": None, "Procedure 1 Date": Field.OPERATION, "Der_Spell_ID": Field.ADMISSION_ID},
        {"Length of stay": None, "Post-operative LOS (days)": Field.STAY, "Discharge time": None,
         "Discharge date": Field.DISCHARGE, "Admit time": None, "Admit date (dd/mm/yyyy)": Field.ADMISSION},
    ],
    ids=["SUS", "PEDW", "SMR01", "MIMIC", "MOVER", "SPARCS", "US systems", "Canada", "Australia", "rivals"],
)  # fmt: skip
def test_the_headers_of_national_and_public_data_sets_are_known(expected):
    headers = list(expected)
    assert {headers[at]: field for field, at in guess_columns(headers).items()} == {
        header: field for header, field in expected.items() if field
    }


def test_a_unit_is_told_from_a_header_and_never_imagined():
    units = {"LOS (hrs)": "hours", "los_minutes": "minutes", "Stay in weeks": "weeks", "Hours in ICU": "hours"}
    units |= dict.fromkeys(("LOS", "Length of stay", "Days in", "time_in_hospital", "LOS (admin)", "Nights"))
    assert {header: unit_in(header) for header in units} == units
