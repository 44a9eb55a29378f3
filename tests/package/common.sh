# Sourced by each script here. Its arguments are the source tree and the build tree.
set -euo pipefail
source_dir=$1
build_dir=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export PYTHONDONTWRITEBYTECODE=1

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

# commit_all FOLDER: makes it a git repository.
commit_all() {
  git -C "$1" init --quiet --initial-branch main
  git -C "$1" add .
  git -C "$1" -c user.name=cylperm -c user.email= -c commit.gpgsign=false commit --quiet -m Snapshot
}

# Builds examples/library with these options. A finite-element solution gives 3.852607.
run_library_example() {
  cmake -S "$source_dir/examples/library" -B example -G Ninja "$@"
  cmake --build example --parallel 2
  expect 3.8526062 example/proven_tensor
  example/templates > report
  grep -qE "^double agrees to 1[3-7] " report && grep -qE "^mpfr_float_50 agrees to (4[6-9]|5.) " report &&
    grep -qE "^Real agrees to (7[4-9]|8.) " report && grep -q within report || fail "$(cat report)"
}
