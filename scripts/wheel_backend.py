"""Builds the Python package for pip (PEP 517).

A backend such as setuptools would have to be downloaded for each build, and this one works offline.
The setting build-dir names a CMake build tree to reuse.
"""

from __future__ import annotations

import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SOURCES = ["CMakeLists.txt", "LICENSE", "README.md", "pyproject.toml", "scripts", "src"]
Settings = dict[str, str]


def project_field(name: str) -> str:
    found = re.search(rf'^ +{name} "?([^"\n]+)', (ROOT / "CMakeLists.txt").read_text(), re.M)
    assert found is not None, f"CMakeLists.txt has no {name}"
    return found[1]


def stem() -> str:
    return f"cylperm-{project_field('VERSION')}"


def metadata() -> bytes:
    return (
        "Metadata-Version: 2.1\nName: cylperm\n"
        f"Version: {project_field('VERSION')}\nSummary: {project_field('DESCRIPTION')}\n"
        "Author: The cylperm project\nLicense: MIT\nRequires-Python: >=3.9\n"
        'Provides-Extra: arrays\nRequires-Dist: numpy; extra == "arrays"\n'
    ).encode()


def wheel_tag() -> str:
    python = "cp{}{}".format(*sys.version_info)
    return f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"


def compiled_package(build: Path) -> dict[str, bytes]:
    """The package's files, by their names in the wheel."""
    if shutil.which("cmake") is None:
        sys.exit("cylperm needs CMake and a C++ compiler; scripts/setup.sh lists the packages")
    if not (build / "CMakeCache.txt").exists():
        options = ["CYLPERM_BUILD_PYTHON=ON", "CYLPERM_BUILD_TOOL=OFF", "CYLPERM_BUILD_TESTS=OFF"]
        options.append(f"Python3_EXECUTABLE={sys.executable}")
        subprocess.run(["cmake", "-S", ROOT, "-B", build, *(f"-D{o}" for o in options)], check=True)
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(os.cpu_count() or 1))
    subprocess.run(["cmake", "--build", build, "-j", jobs, "-t", "cylperm_python"], check=True)

    package = build / "python" / "cylperm"
    module = package / f"_native{sysconfig.get_config_var('EXT_SUFFIX')}"
    if not module.exists():
        sys.exit(f"{build} was configured for another Python than {sys.executable}")
    files = [module, *package.glob("*.py"), *package.glob("*.pyi"), package / "py.typed"]
    return {f"cylperm/{file.name}": file.read_bytes() for file in sorted(files)}


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(
    wheel_directory: str,
    config_settings: Settings | None = None,
    metadata_directory: str | None = None,
) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        files = compiled_package(Path((config_settings or {}).get("build-dir", scratch)))
    info = f"{stem()}.dist-info"
    files[f"{info}/METADATA"] = metadata()
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: cylperm\nRoot-Is-Purelib: false\nTag: {wheel_tag()}\n"
    ).encode()
    record = "".join(record_line(name, content) for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    wheel = f"{stem()}-{wheel_tag()}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return wheel


def build_sdist(sdist_directory: str, config_settings: Settings | None = None) -> str:
    sdist = f"{stem()}.tar.gz"
    with tarfile.open(Path(sdist_directory, sdist), "w:gz") as archive:
        for name in SOURCES:
            archive.add(
                ROOT / name,
                f"{stem()}/{name}",
                filter=lambda member: None if "__pycache__" in member.name else member,
            )
        entry = tarfile.TarInfo(f"{stem()}/PKG-INFO")
        entry.size = len(metadata())
        archive.addfile(entry, io.BytesIO(metadata()))
    return sdist
