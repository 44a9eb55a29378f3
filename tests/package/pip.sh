#!/bin/bash
# pip installs the module from a wheel and from a git URL, without an index, into fresh environments.
source "$(dirname "$0")/common.sh"
python=$3
export PIP_NO_INDEX=1 PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1

# A finite-element solution gives 3.852607.
try_module() {
  expect 3.8526062 env/bin/python -c "import cylperm
assert 'site-packages' in cylperm.__file__
print(cylperm.tensor(lattice='oblique', fraction='0.7', eps_in=10).xx)"
  ls env/lib/python*/site-packages/cylperm/{py.typed,_native.pyi}
  env/bin/pip uninstall --quiet --yes cylperm
}

"$python" -m venv env
env/bin/pip wheel --quiet --config-settings build-dir="$build_dir" "$source_dir"
env/bin/pip install --quiet cylperm-*.whl
try_module

# The source distribution is the repository here, so it too must be whole.
PYTHONPATH=$source_dir/scripts "$python" -c "import wheel_backend; wheel_backend.build_sdist('.')"
mkdir repository
tar --extract --strip-components 1 --directory repository --file cylperm-*.tar.gz
commit_all repository
env/bin/pip install --quiet "git+file://$scratch/repository"
try_module
