"""The [project] table of pyproject.toml, as the files that describe a wheel or an sdist."""

from __future__ import annotations

import json
import re
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent


def read_pyproject() -> dict[str, Any]:
    """Python before 3.11 has no reader of TOML, and an offline build cannot fetch one."""
    document: dict[str, Any] = {}
    table = document
    for line in (ROOT / "pyproject.toml").read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            *parents, name = line.strip("[]").split(".")
            parent, table = document, {}
            for key in parents:
                parent = parent.setdefault(key, {})
            parent[name] = [*parent.get(name, []), table] if line.startswith("[[") else table
        elif line and not line.startswith("#"):
            key, value = line.split(" = ", 1)
            table[key] = json.loads(value)
    return document


PROJECT = read_pyproject()["project"]


def version() -> str:
    found = re.search(r"^ +VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text("utf-8"), re.M)
    assert found is not None, "CMakeLists.txt has no VERSION"
    return found[1]


def stem() -> str:
    return f"{PROJECT['name']}-{version()}"


def core_metadata() -> bytes:
    fields = [
        ("Metadata-Version", "2.4"),
        ("Name", PROJECT["name"]),
        ("Version", version()),
        ("Summary", PROJECT["description"]),
        ("Author", ", ".join(author["name"] for author in PROJECT["authors"])),
        ("Keywords", ",".join(PROJECT["keywords"])),
        ("License-Expression", PROJECT["license"]),
        ("Requires-Python", PROJECT["requires-python"]),
        ("Description-Content-Type", "text/markdown"),
    ]
    fields += [("License-File", name) for name in PROJECT["license-files"]]
    fields += [("Classifier", name) for name in PROJECT["classifiers"]]
    fields += [("Requires-Dist", needed) for needed in PROJECT.get("dependencies", [])]
    for extra, needs in PROJECT["optional-dependencies"].items():
        fields.append(("Provides-Extra", extra))
        fields += [("Requires-Dist", f'{needed}; extra == "{extra}"') for needed in needs]
    head = "".join(f"{name}: {value}\n" for name, value in fields)
    return f"{head}\n".encode() + (ROOT / str(PROJECT["readme"])).read_bytes()


def write_dist_info(folder: Path) -> Path:
    """Writes all of the .dist-info folder that is known before a build."""
    scripts = "".join(f"{name} = {entry}\n" for name, entry in PROJECT["scripts"].items())
    files = {
        "METADATA": core_metadata(),
        "entry_points.txt": f"[console_scripts]\n{scripts}".encode(),
        **{f"licenses/{name}": (ROOT / name).read_bytes() for name in PROJECT["license-files"]},
    }
    info = folder / f"{stem()}.dist-info"
    for name, content in files.items():
        (info / name).parent.mkdir(parents=True, exist_ok=True)
        (info / name).write_bytes(content)
    return info
