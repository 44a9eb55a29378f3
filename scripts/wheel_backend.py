"""Builds the Python package for pip (PEP 517).

A backend such as setuptools would have to be downloaded for each build, and this one is not.
The package's folder is also an installed tree: it holds the program, its data and the C++ library.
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

from wheel_metadata import ROOT, core_metadata, stem, write_dist_info

SOURCES = ["CMakeLists.txt", "LICENSE", "README.md", "pyproject.toml"]
SOURCES += ["docs", "examples", "reference-data", "scripts", "src", "verify"]
Settings = dict[str, str]


def wheel_tag() -> str:
    python = "cp{}{}".format(*sys.version_info)
    return f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"


def cmake(*arguments: str | Path) -> None:
    if shutil.which("cmake") is None:
        sys.exit("cylperm needs CMake and a C++ compiler: see docs/installing.md")
    if subprocess.run(["cmake", *arguments]).returncode != 0:
        sys.exit("CMake failed, as it says above. docs/installing.md lists what the build needs.")


def configure(build: Path) -> None:
    generated = (build / "build.ninja").exists() or (build / "Makefile").exists()
    if generated and (build / "verify").is_dir() and (build / "python").is_dir():
        return
    options = ["-DCYLPERM_BUILD_PYTHON=ON", "-DCYLPERM_BUILD_TOOL=ON"]
    if not (build / "CMakeCache.txt").exists():
        options += ["-DCYLPERM_BUILD_TESTS=OFF", f"-DPython3_EXECUTABLE={sys.executable}"]
        if shutil.which("ninja") and "CMAKE_GENERATOR" not in os.environ:
            options += ["-G", "Ninja"]
    cmake("-S", ROOT, "-B", build, *options)


def build_package(build: Path, package: Path) -> None:
    configure(build)
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(len(os.sched_getaffinity(0))))
    cmake("--build", build, "-j", jobs, "-t", "cylperm_python", "cylperm_tool", "cylperm_core")

    module = build / "python" / "cylperm" / f"_native{sysconfig.get_config_var('EXT_SUFFIX')}"
    if not module.exists():
        sys.exit(f"{build} was configured for another Python than {sys.executable}")
    shutil.copytree(ROOT / "src/python/cylperm", package, ignore=shutil.ignore_patterns("__pyc*"))
    shutil.copy(module, package)
    # With a component named, CMake leaves the user's install_manifest.txt alone.
    cmake("--install", build, "--prefix", package, "--component", "Unspecified")


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def prepare_metadata_for_build_wheel(
    metadata_directory: str, config_settings: Settings | None = None
) -> str:
    return write_dist_info(Path(metadata_directory)).name


def build_wheel(
    wheel_directory: str,
    config_settings: Settings | None = None,
    metadata_directory: str | None = None,
) -> str:
    wheel = Path(wheel_directory, f"{stem()}-{wheel_tag()}.whl")
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch, "wheel")
        build = (config_settings or {}).get("build-dir", f"{scratch}/build")
        build_package(Path(build), tree / "cylperm")
        info = write_dist_info(tree)
        (info / "WHEEL").write_text(
            f"Wheel-Version: 1.0\nGenerator: cylperm\nRoot-Is-Purelib: false\nTag: {wheel_tag()}\n"
        )
        files = {str(f.relative_to(tree)): f for f in sorted(tree.rglob("*")) if f.is_file()}
        record = "".join(record_line(name, file.read_bytes()) for name, file in files.items())
        with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
            for name, file in files.items():
                archive.write(file, name)
            archive.writestr(f"{info.name}/RECORD", f"{record}{info.name}/RECORD,,\n")
    return wheel.name


def as_distributed(member: tarfile.TarInfo) -> tarfile.TarInfo | None:
    if Path(member.name).name in ("__pycache__", ".pytest_cache"):
        return None
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member


def build_sdist(sdist_directory: str, config_settings: Settings | None = None) -> str:
    sdist = f"{stem()}.tar.gz"
    with tarfile.open(Path(sdist_directory, sdist), "w:gz", format=tarfile.PAX_FORMAT) as archive:
        for name in SOURCES:
            archive.add(ROOT / name, f"{stem()}/{name}", filter=as_distributed)
        entry = tarfile.TarInfo(f"{stem()}/PKG-INFO")
        entry.size = len(core_metadata())
        archive.addfile(entry, io.BytesIO(core_metadata()))
    return sdist
