#!/bin/bash
# pip installs the module and the command from a wheel and from a git URL, without an index.
source "$(dirname "$0")/common.sh"
python=$3

# A finite-element solution gives 3.852607.
try_package() {
  expect 3.8526062 env/bin/python -c "import cylperm
assert 'site-packages' in cylperm.__file__
print(cylperm.tensor(lattice='oblique', fraction='0.7', eps_in=10).xx)"
  ls env/lib/python*/site-packages/cylperm/{py.typed,_native.pyi}
  expect 3.8526062 env/bin/python -m cylperm tensor --lattice oblique --fraction 0.7 --eps-in 10
  env/bin/cylperm verify constants > /dev/null
  env/bin/cylperm tables --check --only series
  local status=0
  env/bin/cylperm tensor --lattice square --fraction 0.9 --eps-in 10 2> /dev/null || status=$?
  ((status == 2)) || fail "cylinders that overlap give the status $status"
}

"$python" -m venv env
env/bin/pip wheel --quiet --config-settings build-dir="$build_dir" "$source_dir"
env/bin/pip install --quiet cylperm-*.whl
try_package
env/bin/cylperm report --out report.html
env/bin/pip uninstall --quiet --yes cylperm
! ls -d env/{bin,lib/python*/site-packages}/cylperm* 2> /dev/null || fail "these outlast pip uninstall"

# The source distribution is the repository here, so it too must be whole.
PYTHONPATH=$source_dir/scripts "$python" -c "import wheel_backend; wheel_backend.build_sdist('.')"
mkdir repository
tar --extract --strip-components 1 --directory repository --file cylperm-*.tar.gz
commit_all repository
REUSED_BUILD=$build_dir CMAKE_CXX_COMPILER_LAUNCHER=$source_dir/tests/package/reuse_object.sh \
  env/bin/pip install --quiet "git+file://$scratch/repository"
try_package

cmp repository/PKG-INFO env/lib/python*/site-packages/cylperm-*.dist-info/METADATA
PYTHONPATH=$source_dir/scripts env/bin/python << 'END'
import importlib.metadata, sys
import cylperm, wheel_metadata

found = importlib.metadata.distribution("cylperm")
assert found.version == cylperm.__version__
assert found.metadata["Metadata-Version"] == "2.4" and found.metadata["License-Expression"] == "MIT"
assert "MIT" in found.read_text("licenses/" + found.metadata["License-File"])
assert 'numpy; extra == "arrays"' in found.requires
if sys.version_info >= (3, 11):
    import tomllib

    assert wheel_metadata.read_pyproject() == tomllib.loads((wheel_metadata.ROOT / "pyproject.toml").read_text())
END
