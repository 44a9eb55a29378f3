# Sourced by the other scripts: the packages that they need, and the build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build

packages=(g++ cmake make ninja-build libboost1.81-dev libgmp-dev libmpfr-dev libmpfi-dev libfmt-dev
  libcli11-dev nlohmann-json3-dev libeigen3-dev)
# For the tests and the Debian package; with -DCYLPERM_BUILD_TESTS=OFF the build needs none of these.
packages+=(libboost-test1.81-dev libflint-arb-dev python3 python3-pytest git dpkg-dev file locales)

# install_missing [PACKAGE...]: these as well as the above.
install_missing() {
  set -- "${packages[@]}" "$@"
  if ! command -v dpkg-query > /dev/null || ! command -v apt-get > /dev/null; then
    echo "This is not Debian. The build needs the counterparts of: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2> /dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  # One unreachable source need not stop us: the install says if a package is really missing.
  "${as_root[@]}" apt-get update -qq >&2 < /dev/null || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 < /dev/null || {
    echo "Could not install the packages. As root, run: apt-get install ${missing[*]}" >&2
    return 1
  }
}

# configure [OPTION...]: once, and again whenever options are given.
configure() {
  if [[ ! -f $build/CMakeCache.txt ]]; then
    set -- -G Ninja "$@"
  elif (($# == 0)) && [[ -f $build/build.ninja || -f $build/Makefile ]]; then
    return
  fi
  cmake -S "$root" -B "$build" --log-level=WARNING "$@" >&2 < /dev/null
}

# Runs that start together take turns.
compile() {
  flock "$build" cmake --build "$build" --parallel "$(nproc)" "$@" >&2 < /dev/null
}
