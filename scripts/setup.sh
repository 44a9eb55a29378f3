# Sourced by the other scripts: the packages that they need, and the build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build

# "NAME>=VERSION|OTHER" is NAME where the system offers that version of it, and otherwise OTHER.
packages=(g++ cmake make ninja-build "libboost-dev>=1.81|libboost1.81-dev" libgmp-dev libmpfr-dev
  libmpfi-dev libfmt-dev libcli11-dev nlohmann-json3-dev libeigen3-dev)
# For the Python module, which the C++ build can do without.
packages+=(python3 python3-dev python3-numpy pybind11-dev)
# For the tests and the Debian package; with -DCYLPERM_BUILD_TESTS=OFF the build needs none of these.
packages+=("libboost-test-dev>=1.81|libboost-test1.81-dev" "libflint-dev>=3|libflint-arb-dev"
  python3-pytest python3-mpmath python3-venv git dpkg-dev file locales)

# is_installed ENTRY
is_installed() {
  local status version
  if [[ $1 =~ ^(.*)\>=(.*)\|(.*)$ ]]; then
    set -- "${BASH_REMATCH[@]:1}"
    ! is_installed "$3" || return 0
  fi
  read -r status version < <(dpkg-query -W -f '${db:Status-Status} ${Version}\n' "$1" 2> /dev/null) || true
  [[ $status == installed ]] && dpkg --compare-versions "$version" ge "${2:-0}"
}

# package_for ENTRY: its name on this system.
package_for() {
  [[ $1 =~ ^(.*)\>=(.*)\|(.*)$ ]] || { echo "$1" && return; }
  local offered
  offered=$(LC_ALL=C apt-cache policy "${BASH_REMATCH[1]}" | sed -n 's/^ *Candidate: \([0-9]\)/\1/p')
  if dpkg --compare-versions "${offered:-0}" ge "${BASH_REMATCH[2]}"; then
    echo "${BASH_REMATCH[1]}"
  else
    echo "${BASH_REMATCH[3]}"
  fi
}

# install_missing [PACKAGE...]: these as well as the above.
install_missing() {
  set -- "${packages[@]}" "$@"
  if ! command -v dpkg-query > /dev/null || ! command -v apt-get > /dev/null; then
    echo "This is not Debian. The build needs the counterparts of: $*" >&2
    return
  fi
  local entry wanted=() missing=() as_root=()
  for entry in "$@"; do
    is_installed "$entry" || wanted+=("$entry")
  done
  ((${#wanted[@]} > 0)) || return 0

  ((EUID == 0)) || as_root=(sudo)
  # One unreachable source need not stop us: the install says if a package is really missing.
  "${as_root[@]}" apt-get update -qq >&2 < /dev/null || true
  for entry in "${wanted[@]}"; do
    missing+=("$(package_for "$entry")")
  done
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 < /dev/null || {
    echo "Could not install the packages. As root, run: apt-get install ${missing[*]}" >&2
    return 1
  }
}

# python_with MODULES: the Python on the PATH if it has these and its headers, and otherwise Debian's.
python_with() {
  python3 -c "import $1, os, sys, sysconfig
assert os.path.exists(sysconfig.get_path('include') + '/Python.h')
print(sys.executable)" 2> /dev/null || echo /usr/bin/python3
}

# configure [OPTION...]: once, and again whenever options are given.
configure() {
  if [[ ! -f $build/CMakeCache.txt ]]; then
    local python
    python=$(python_with numpy)
    echo "The Python module will be built for $python." >&2
    set -- -G Ninja -DPython3_EXECUTABLE="$python" "$@"
  elif (($# == 0)) && [[ -f $build/build.ninja || -f $build/Makefile ]]; then
    return
  fi
  cmake -S "$root" -B "$build" --log-level=WARNING "$@" >&2 < /dev/null
}

# Runs that start together take turns.
compile() {
  flock "$build" cmake --build "$build" --parallel "$(nproc)" "$@" >&2 < /dev/null
}
