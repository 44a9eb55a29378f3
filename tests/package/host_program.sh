#!/bin/bash
# Whatever Boost and floating-point flags a user's program has, it gets our digits or a clear refusal.
source "$(dirname "$0")/common.sh"
cmake --install "$build_dir" --prefix "$scratch/usr" > /dev/null
compiler=("${CXX:-c++}" -std=c++20 -I usr/include)
library=$(find "$scratch/usr" -name libcylperm.a -o -name libcylperm.so)
link() { "${compiler[@]}" "$@" -Wl,-rpath,"${library%/*}" -lmpfi -lmpfr -lgmp -lfmt -pthread; }
digits=$("$build_dir/cylperm" tensor --lattice oblique --fraction 0.5 --eps-in 10 --digits 330 | awk '/^eps_xx/ { print $2, $4 }')

for header in cylperm checking; do
  echo "#include <cylperm/$header.hpp>" | "${compiler[@]}" -x c++ -M - > headers
  ! grep boost/ headers || fail "$header.hpp needs Boost"
done

# refused TEXT HEADER OPTION...: the compiler's first error has this text.
refused() {
  echo "#include <cylperm/$2>" | "${compiler[@]}" -x c++ -E - "${@:3}" > /dev/null 2> errors && fail "$2 passes with ${*:3}"
  expect "$1" grep -m 1 error errors
}
mkdir -p older/boost
echo "#define BOOST_VERSION 107400" > older/boost/version.hpp
for header in multiprecision.hpp templates.hpp; do
  refused "needs Boost 1.81" $header -I older
  refused "needs Boost 1.81" $header -nostdinc -I "$(dirname "$("${compiler[0]}" -print-file-name=include/stddef.h)")" -MG -M
done
for flag in -ffast-math -Ofast -ffinite-math-only; do
  refused "-fno-fast-math" numeric/bound.hpp $flag
  refused "-fno-fast-math" templates.hpp $flag -isystem "$boost_headers"
done

# Linking with -Ofast makes the whole process flush to zero.
cat > program.cpp << 'END'
#include <cylperm/cylperm.hpp>
#include <cylperm/numeric/checkpoint.hpp>
#include <atomic>
#include <iostream>
#ifdef OWN_BOOST
#include <boost/multiprecision/mpfr.hpp>
const boost::multiprecision::OWN_BOOST half = boost::multiprecision::mpq_rational(1, 2);
#else
const double half = 0.5;
#endif

bool flushes() {
  volatile double small = 0x1p-1022;
  small = small / 4;
  return small == 0;
}

int main() {
  std::atomic<int> looks = 0, flushing = 0;
  const cylperm::WatchScope watch([&] { ++looks, flushing += flushes(); });
  const auto xx = cylperm::effective_tensor({cylperm::Lattice::oblique(), cylperm::Fraction{half}, 10}, {330}).xx;
  std::cout << xx.re << ' ' << xx.error << (looks > 0 && flushing == 0 ? " strict" : " loose")
            << (flushes() ? " in a process that flushes" : "") << '\n';
}
END
"${compiler[@]}" -Ofast -c program.cpp
link -Ofast program.o "$library" -o fast
expect "$digits strict in a process that flushes" ./fast

# The program brings its own copy of each inline function that we use, and each copy aborts.
nm --defined-only "$library" | awk '$2 == "W" && $3 ~ /^_ZNK?(7cylperm5Bound|5boost|5Eigen)/ { sub(/\.cylperm$/, "", $3); print $3 }' |
  sort -u > names
awk '{ printf "void f%d() asm(\"%s\"); [[gnu::weak]] void f%d() { __builtin_abort(); }\n", NR, $1, NR }' names > copies.cpp
"${compiler[@]}" -c copies.cpp
link program.o copies.o "$library" -o with_copies
expect "$digits strict" ./with_copies
if [[ $library == *.a ]]; then
  objcopy --redefine-syms=<(awk '{ print $1 ".cylperm", $1 }' names) "$library" exposed.a
  link program.o copies.o exposed.a -o exposed
  ! (./exposed; exit) 2> /dev/null || fail "the copies do no harm, so this shows nothing"
fi

# The system's Boost, whichever that is, as docs/installing.md says.
[[ -f /usr/include/boost/multiprecision/mpfr.hpp ]] || exit 0
link program.cpp -DOWN_BOOST=mpfr_float_50 "$library" -o fixed
expect "$digits strict" ./fixed
link program.cpp -DOWN_BOOST=mpfr_float -Dmultiprecision=own_multiprecision "$library" -o variable
expect "$digits strict" ./variable
