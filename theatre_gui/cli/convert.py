"""`convert`: between workbook and document, or to the report."""

import argparse

from theatre_gui.cli.answer import Answer
from theatre_gui.cli.loading import scheduled
from theatre_gui.files.formats import read_project, write_project


def run(args: argparse.Namespace) -> Answer:
    if args.out.suffix.lower() == ".pdf":
        from theatre_gui.ui.report.pdf import write_pdf

        write_pdf(args.out, scheduled(args.file)[0])
    else:
        write_project(args.out, read_project(args.file))
    return Answer({"out": str(args.out)}, [f"Written to {args.out}"])
