"""Print the lowest version of each library that pyproject.toml allows, as constraints for `pip install -c`."""

import re
import tomllib
from pathlib import Path

if __name__ == "__main__":
    settings = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))
    for requirement in settings["project"]["dependencies"]:
        print(re.sub(r">=([^,]+).*", r"==\1", requirement))
