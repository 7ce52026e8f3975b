"""The manual's examples run, its links lead somewhere, and its reference leaves nothing out."""

import re
import shlex
import shutil
from pathlib import Path
from urllib.parse import unquote

import pytest

import theatre_gui
from theatre_gui.cli.arguments import VERBS
from theatre_gui.cli.main import main

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^ *```(\w*)\n(.*?)^ *```", re.MULTILINE | re.DOTALL)
LINK = re.compile(r'\]\(([^)\s]+)|<(?:img|a)\b[^>]*?(?:src|href)="([^"]+)"')


def text_of(page):
    return page.read_text(encoding="utf-8")


def examples(page):
    """Python blocks as text and command lines as words, in order. A line that opens the window is left out."""
    for language, block in BLOCK.findall(text_of(page)):
        if language == "python":
            yield block
        for line in re.findall(r"^\s*(?:\$ )?theatre-planner (.*)", block.replace("\\\n", " "), re.MULTILINE):
            words = shlex.split(line, comments=True)
            if len(words) > 1:
                yield words


def anchors(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", text_of(page)), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.usefixtures("qapp")
@pytest.mark.parametrize("page", [page for page in PAGES if any(examples(page))], ids=lambda page: page.name)
def test_a_pages_examples_run_in_order(page, tmp_path, monkeypatch):
    for folder in (tmp_path, tmp_path / "sample_instances"):
        shutil.copytree(ROOT / "sample_instances", folder, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    names = {}
    for example in examples(page):
        if isinstance(example, str):
            exec(compile(example, page.name, "exec"), names)
        else:
            # Records cannot tell a new hospital's beds, so fit rightly ends with blanks to fill.
            assert main(example) in ((0, 1) if example[0] == "fit" else (0,)), example


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_relative_link_and_picture_exists(page):
    broken = []
    for link in map("".join, LINK.findall(BLOCK.sub("", text_of(page)))):
        name, _, anchor = unquote(link).partition("#")
        target = page.parent / name if name else page
        if ":" not in name and not (target.exists() and (not anchor or anchor in anchors(target))):
            broken.append(link)
    assert broken == []


@pytest.mark.parametrize("verb", VERBS)
def test_the_reference_has_every_verb_and_flag(verb, capsys):
    with pytest.raises(SystemExit):
        main([verb, "--help"])
    reference = text_of(ROOT / "docs" / "commands.md")
    assert f"\n## {verb}\n" in reference
    assert {flag for flag in re.findall(r"--[a-z-]+", capsys.readouterr().out) if flag not in reference} == {"--help"}


def test_every_public_name_loads_and_is_in_the_reference():
    reference = text_of(ROOT / "docs" / "commands.md")
    for name in theatre_gui.__all__:
        assert getattr(theatre_gui, name).__name__ == name
        assert re.search(rf"^\| `{name}[`(]", reference, re.MULTILINE), name
