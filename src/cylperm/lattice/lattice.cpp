#include "cylperm/lattice/lattice.hpp"

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/text.hpp"

namespace cylperm {

Lattice Lattice::named(std::string_view name) {
  const std::string lower = lower_case(name);
  if (is_one_of(lower, {"square", "sq"})) return square();
  if (is_one_of(lower, {"triangular", "hexagonal", "tri", "hex"})) return triangular();
  if (lower == "oblique") return oblique();
  throw InputError("unknown lattice " + excerpt(name) +
                   "; the names are square, triangular, hexagonal and oblique");
}

}  // namespace cylperm
