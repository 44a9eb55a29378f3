# Sourced by setup.sh: the Debian packages that the scripts need, and the one way to install them.
# Boost is not among them, as its versions exclude each other; see cmake/BuildBoost.cmake.

# "NAME>=VERSION|OTHER" is NAME where the system offers that version of it, and otherwise OTHER.
build_packages=(g++ cmake make libgmp-dev libmpfr-dev libmpfi-dev libfmt-dev libcli11-dev
  nlohmann-json3-dev libeigen3-dev libstb-dev)
# For a quicker build, the Python module and the tutorial. The program can do without these.
optional_packages=(ninja-build python3 python3-dev python3-numpy python3-pytest python3-venv pybind11-dev)
# What only the tests need, beside both of the above.
test_packages=("libflint-dev>=3|libflint-arb-dev" git dpkg-dev file locales
  python3-mpmath python3-pandas python3-pint python3-sympy gmsh getdp python3-pil)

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

# all_installed ENTRY...
all_installed() {
  local entry
  for entry in "$@"; do
    is_installed "$entry" || return
  done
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

# ask_administrator REASON ENTRY...
ask_administrator() {
  local entry names=()
  for entry in "${@:2}"; do
    names+=("$(package_for "$entry")")
  done
  echo "Some packages are missing, and $1. Ask your administrator to run:" >&2
  echo "  apt-get update && apt-get install --no-remove --no-install-recommends ${names[*]}" >&2
}

# install_missing ENTRY...: fails rather than remove or downgrade anything, however apt is configured.
install_missing() {
  if ! command -v dpkg-query > /dev/null || ! command -v apt-get > /dev/null; then
    echo "This is not Debian. The build needs the counterparts of: $*" >&2
    return
  fi
  local entry wanted=() missing=() as_root=()
  for entry in "$@"; do
    is_installed "$entry" || wanted+=("$entry")
  done
  ((${#wanted[@]} > 0)) || return 0

  if (($(id -u) != 0)); then
    as_root=(sudo)
    if ! command -v sudo > /dev/null; then
      ask_administrator "you are not root and there is no sudo" "${wanted[@]}"
      return 1
    elif ! sudo true < /dev/null; then
      ask_administrator "sudo refused, or has no terminal to ask for your password" "${wanted[@]}"
      return 1
    fi
  fi
  # One unreachable source need not stop us: the install says if a package is really missing.
  "${as_root[@]}" apt-get update -qq >&2 < /dev/null || true
  for entry in "${wanted[@]}"; do
    missing+=("$(package_for "$entry")")
  done
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    --no-remove --no-auto-remove --no-allow-downgrades -o APT::Get::force-yes=false \
    -o DPkg::Lock::Timeout=300 "${missing[@]}" >&2 < /dev/null || {
    ask_administrator "apt could not install them, for the reason above. It was not allowed to remove or downgrade others" "${wanted[@]}"
    return 1
  }
}
