# Sourced by each script here. Its arguments are the source tree and the build tree, and
# $boost_headers is the folder of the Boost that the build used.
set -euo pipefail
source_dir=$1
build_dir=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export PYTHONDONTWRITEBYTECODE=1 PIP_NO_INDEX=1 PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# expect TEXT COMMAND...: the command prints TEXT, whatever its exit status.
expect() {
  local output
  output=$("${@:2}" 2>&1) || true
  [[ $output == *"$1"* ]] || fail "no \"$1\" from ${*:2}: $output"
}

# commit_all FOLDER: makes it a git repository, whose build need not download Boost again.
commit_all() {
  mkdir -p "$1/build/boost"
  ln -s "$boost_headers" "$1/build/boost/include"
  git -C "$1" init --quiet --initial-branch main
  git -C "$1" add .
  git -C "$1" -c user.name=cylperm -c user.email= -c commit.gpgsign=false commit --quiet -m Snapshot
}

# In a build of examples/library.
run_templates_example() {
  example/templates > report
  grep -qE "^double agrees to 1[3-7] " report && grep -qE "^mpfr_float_50 agrees to (4[6-9]|5.) " report &&
    grep -qE "^Real agrees to (7[4-9]|8.) " report && grep -q within report || fail "$(cat report)"
}
