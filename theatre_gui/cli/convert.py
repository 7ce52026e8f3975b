"""`convert`: between workbook and document, or to the report."""

import argparse

from theatre_gui.cli.answer import Answer
from theatre_gui.cli.loading import scheduled
from theatre_gui.files.formats import WORKBOOK_SUFFIX, read_file, write_project


def run(args: argparse.Namespace) -> Answer:
    suffix, warnings = args.out.suffix.lower(), []
    if suffix == ".pdf":
        from theatre_gui.ui.report.pdf import write_pdf

        write_pdf(args.out, scheduled(args.file).project)
    else:
        reading = read_file(args.file)
        project, warnings = reading.project, list(reading.warnings)
        write_project(args.out, project)
        if suffix == WORKBOOK_SUFFIX and (len(project.variants) > 1 or project.variant.locks):
            warnings.append(f'A workbook holds one variant, here "{project.variant.name}", and no locks.')
    return Answer({"out": str(args.out)}, [f"Written to {args.out}"], warnings=warnings)
