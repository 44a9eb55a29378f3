#!/bin/bash
# A compiler launcher for a copy of the sources. Where the tree at $REUSED_BUILD has compiled the
# same files, it only checks that all that they include is there, and takes that object.
set -euo pipefail
object=${*: -3:1}
source=${*: -1}

# The files of a batch, or the one file, without the folder of the sources.
contents() { sed -E 's,^#include "/.*/(src|verify)/,,' "$1"; }

twin=$source
[[ $source != */Unity/* ]] || twin=$REUSED_BUILD/${object%.o}
if [[ -f $REUSED_BUILD/$object && -f $twin && $(contents "$source") == "$(contents "$twin")" ]]; then
  "$@" -E
  cp "$REUSED_BUILD/$object" "$object"
else
  "$@"
fi
