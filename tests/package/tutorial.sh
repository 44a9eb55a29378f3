#!/bin/bash
# Runs the sh blocks of the tutorial in order, as a reader would; cli/manual runs its console blocks.
source "$(dirname "$0")/common.sh"
python=$3

# A stand-in for the checkout, in which the build is done already.
mkdir -p checkout/scripts home
cd checkout
cp -r "$source_dir/examples" .
ln -s "$build_dir" build
printf '#!/bin/sh\nexec "%s/cylperm" "$@"\n' "$build_dir" > scripts/run
chmod +x scripts/run
export HOME=$scratch/home
pytest() { "$python" -m pytest "$@"; }

source <(sed -n '/^```sh$/,/^```$/{/^```/!p}' "$source_dir/docs/tutorial.md") > log 2>&1 || fail "$(cat log)"
for outcome in "2 passed" "100% tests passed" "Trend: converging geometrically" "PASS: 1 of 1 studies"; do
  expect "$outcome" cat log
done
expect 'failures="0"' cat cylperm.xml
