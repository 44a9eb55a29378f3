#!/bin/bash
# Runs the sh blocks of the tutorial in order, as a reader would, for each way to install.
# cli/manual runs its console blocks.
source "$(dirname "$0")/common.sh"
python=$3
export HOME=$scratch/home

# follow WAY: in a stand-in for the checkout, leaving out the blocks that begin "# With OTHER".
follow() (
  mkdir -p "$1/scripts"
  cd "$1"
  cp -r "$source_dir/examples" .
  printf '#!/bin/sh\nexec cylperm "$@"\n' > scripts/run
  if [[ $1 != pip ]]; then
    ln -s "$build_dir" build
    sed -i "s,cylperm,'$build_dir/cylperm'," scripts/run
  fi
  printf '#!/bin/sh\n' > scripts/install-packages
  chmod +x scripts/*

  awk -v way="# With $1" '/^```/ { inside = /^```sh$/; next } /^# With / && $0 != way { inside = 0 } inside' \
    "$source_dir/docs/tutorial.md" > steps
  bash -e steps > log 2>&1 || fail "$(cat log)"
  for outcome in "2 passed" "100% tests passed" "Trend: converging geometrically" "PASS: 1 of 1 studies"; do
    expect "$outcome" cat log
  done
  expect 'failures="0"' cat cylperm.xml
)

# The build is done already, and pytest comes from our Python rather than from an index.
mkdir -p home bin
printf '#!/bin/sh\nexec "%s" "$@"\n' "$python" > bin/python3
printf '#!/bin/sh\nexec python3 -m pytest "$@"\n' > bin/pytest
chmod +x bin/*
export PATH=$scratch/bin:$PATH source_dir build_dir
pytest_folder=$("$python" -c "import pytest; print(pytest.__path__[0] + '/..')")
pip() {
  echo "$pytest_folder" > "$(python3 -c "import site; print(site.getsitepackages()[0])")/pytest.pth"
  command pip "$1" --config-settings build-dir="$build_dir" "$source_dir${2#.}"
}
export pytest_folder
export -f pip

follow scripts/run
follow pip
