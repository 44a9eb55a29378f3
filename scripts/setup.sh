# Sourced by the other scripts: the packages that they need, and the build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build
source "$root/scripts/packages.sh"

# install_for_program: the optional packages are tried once, before the first build.
install_for_program() {
  if is_configured; then
    install_missing "${build_packages[@]}"
  elif ! install_missing "${build_packages[@]}" "${optional_packages[@]}"; then
    all_installed "${build_packages[@]}" || return
    echo "The program can do without those, so the build goes on. The Python module may be left out." >&2
  fi
}

# install_for_tests [ENTRY...]: these as well.
install_for_tests() {
  install_missing "${build_packages[@]}" "${optional_packages[@]}" "${test_packages[@]}" "$@"
}

# python_with MODULES: the Python on the PATH if it has these and its headers, and otherwise Debian's.
python_with() {
  python3 -c "import $1, os, sys, sysconfig
assert os.path.exists(sysconfig.get_path('include') + '/Python.h')
print(sys.executable)" 2> /dev/null || echo /usr/bin/python3
}

is_configured() {
  [[ -f $build/CMakeCache.txt && (-f $build/build.ninja || -f $build/Makefile) ]]
}

# configure [OPTION...]: once, and again whenever options are given.
configure() {
  if [[ ! -f $build/CMakeCache.txt ]]; then
    local python
    python=$(python_with numpy)
    echo "The Python module will be built for $python." >&2
    set -- -DPython3_EXECUTABLE="$python" -DCYLPERM_BUILD_TESTS=OFF "$@"
    ! command -v ninja > /dev/null || set -- -G Ninja "$@"
  elif (($# == 0)) && is_configured; then
    return
  fi
  mkdir -p "$build"
  flock "$build" cmake -S "$root" -B "$build" --log-level=WARNING "$@" >&2 < /dev/null
}

# Runs that start together take turns.
compile() {
  flock "$build" cmake --build "$build" --parallel "$(nproc)" "$@" >&2 < /dev/null
}
