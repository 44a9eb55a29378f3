#!/bin/bash
# The tree obeys its order of folders, and each kind of breach is caught.
source "$(dirname "$0")/common.sh"
cp -r "$source_dir"/{src,verify,tests} .
"$source_dir/scripts/check-includes" .

refused() {
  echo "$2" > "$1/breach.hpp"
  "$source_dir/scripts/check-includes" . 2> message && fail "$2 passes in $1"
  expect "$3" cat message
  rm "$1/breach.hpp"
}
refused src/cylperm/proof '#include "cylperm/search/trial.hpp"' "not trusted"
refused src/cylperm/read '#include <cylperm/write/escape.hpp>' "against the order"
refused src/cli '#include "verify/commands.hpp"' "against the order"
refused src/cylperm/proof '#include "cylperm/multipole/trial.hpp"' "present path"
refused src/cylperm/proof '#include "../search/trial.hpp"' "present path"
refused src/cli 'auto text = fmt::join(words, " ");' "fmt/ranges.h"
