#!/bin/bash
# The scripts never remove or downgrade a package, and say what to ask for when they cannot install.
# The real apt decides, in a system of its own under this folder whose dpkg only takes notes.
source "$(dirname "$0")/common.sh"
command -v apt-get > /dev/null || exit 77

mkdir -p archive bin system/{etc/apt/{apt.conf.d,preferences.d},var/{lib/{apt/lists/partial,dpkg/{info,updates}},cache/apt/archives/partial,log/apt}}
export APT_CONFIG=$scratch/apt.conf DPKG_ADMINDIR=$scratch/system/var/lib/dpkg
# As careless as an administrator can make it.
cat > "$APT_CONFIG" << END
Dir "$scratch/system";
Dir::State::status "$DPKG_ADMINDIR/status";
Dir::Bin::dpkg "$scratch/bin/noting-dpkg";
APT::Sandbox::User "$(id -un)";
APT::Get { AutomaticRemove true; allow-downgrades true; force-yes true; };
END
echo "deb [trusted=yes] copy:$scratch/archive ./" > system/etc/apt/sources.list
printf 'Package: pinned\nPin: version 1\nPin-Priority: 1001\n' > system/etc/apt/preferences

stand_in() {
  printf '#!/bin/sh\n%s\n' "$2" > "bin/$1"
  chmod +x "bin/$1"
}
stand_in noting-dpkg "echo \"\$*\" >> '$scratch/notes'; for last; do :; done; [ ! -d \"\$last\" ] || ls \"\$last\" >> '$scratch/notes'"
stand_in id "[ \"\$1\" = -u ] && echo \${AS_USER:-0} || exec $(command -v id) \"\$@\""
# A PATH that has no sudo until we add one.
for tool in apt-cache apt-get dpkg dpkg-query bash dirname env ls sed; do ln -s "$(command -v $tool)" bin; done

# control NAME VERSION [FIELD]
control() {
  printf '%s\n' "Package: $1" "Version: $2" "Architecture: all" "Maintainer: none" "Description: none" "${@:3}"
}
installed() {
  { control "$@" "Status: install ok installed" && echo; } >> "$DPKG_ADMINDIR/status"
}
offered() {
  mkdir -p "tree/$1/DEBIAN"
  chmod 755 "tree/$1/DEBIAN"
  control "$@" > "tree/$1/DEBIAN/control"
  dpkg-deb --build "tree/$1" "archive/$1_$2.deb" > /dev/null
}
installed libboost1.74-dev 1.74
installed python3-scipy 1 "Depends: libboost1.74-dev"
installed pinned 2
installed unused 1
printf 'Package: unused\nArchitecture: %s\nAuto-Installed: 1\n' "$(dpkg --print-architecture)" > system/var/lib/apt/extended_states
mkdir -p tree/libboost1.81-dev/usr/include/boost
echo "#define BOOST_VERSION 108100" > tree/libboost1.81-dev/usr/include/boost/version.hpp
offered libboost1.81-dev 1.81 "Conflicts: libboost1.74-dev"
offered pinned 1
offered needs-older 1 "Depends: pinned (= 1)"
offered harmless 1
offered recent 3
(cd archive && dpkg-scanpackages . > Packages 2> /dev/null)

# with_setup CODE: runs it after scripts/setup.sh, and leaves dpkg's orders in the file notes.
with_setup() {
  : > notes
  PATH=$scratch/bin bash -c "set -euo pipefail; source '$source_dir/scripts/setup.sh'; build='$scratch/build'; $1" > said 2>&1
}
dpkg_was_told() { grep -qE -e "$1" notes; }
refuses() {
  ! with_setup "$1" || fail "$1 succeeds: $(cat said notes)"
  ! dpkg_was_told '--(remove|purge|unpack)' || fail "$1 changes the system: $(cat notes)"
  expect "$2" cat said
}

# Boost is unpacked, though the system has no lists of packages yet, and nothing is installed.
"$source_dir/scripts/unpack-boost" "with space/boost"
expect 108100 cat "with space/boost/include/boost/version.hpp"
expect "is left as it is" "$source_dir/scripts/unpack-boost" "with space/boost"
! dpkg_was_told '--(remove|purge|unpack)' 2> /dev/null || fail "unpacking Boost calls dpkg"

with_setup "install_missing harmless python3-scipy 'recent>=3|absent'" || fail "$(cat said)"
dpkg_was_told harmless_1 && dpkg_was_told recent_3 || fail "nothing is installed: $(cat notes)"
! dpkg_was_told '--(remove|purge)' || fail "an unused package is removed"
refuses "install_missing libboost1.81-dev" "not allowed to remove"
refuses "install_missing needs-older pinned 'pinned>=3|pinned'" "not allowed to remove or downgrade"

# Left to itself, apt would do each harm here, and the notes would show it.
with_setup "apt-get install -y libboost1.81-dev needs-older" || fail "$(cat said)"
for harm in '--remove.*python3-scipy' '--remove.*unused' pinned_1; do
  dpkg_was_told "$harm" || fail "this system cannot show $harm: $(cat notes)"
done

export AS_USER=1000
request="apt-get install --no-remove --no-install-recommends harmless recent"
refuses "install_missing python3-scipy harmless 'absent>=3|recent'" "$request"
expect "there is no sudo" cat said
with_setup "build_packages=(pinned) optional_packages=(harmless); install_for_program" || fail "$(cat said)"
expect "the build goes on" cat said
refuses "build_packages=(harmless) optional_packages=(recent); install_for_program" "$request"
stand_in sudo 'echo "sudo: a terminal is required to read the password" >&2; exit 1'
refuses "install_missing harmless recent" "$request"
with_setup "install_missing python3-scipy" || fail "sudo is asked though nothing is missing"
stand_in sudo 'echo sudo >> notes; [ "$1" = true ] || exec "$@"'
with_setup "install_missing harmless" && dpkg_was_told '^sudo' && dpkg_was_told harmless_1 || fail "$(cat said)"

# Without a network, a file that was brought along will do.
mv archive brought
expect "bring the file here" "$source_dir/scripts/unpack-boost" offline
"$source_dir/scripts/unpack-boost" offline brought/libboost1.81-dev_1.81.deb
[[ $(ls offline) == include ]] || fail "left behind: $(ls offline)"

# No script has another way to change packages, or asks for a Boost.
cd "$source_dir"
! grep -rnE '^[^#]*\b(apt|apt-get|aptitude|dpkg) [^"]*\b(install|remove|purge|autoremove|upgrade|-[irP] )' \
  scripts .ci tests/*/run --exclude=packages.sh --exclude-dir=__pycache__ || fail "these lines go past install_missing"
! grep -n '^[^#]*libboost' scripts/packages.sh || fail "installing a Boost would displace the user's"
