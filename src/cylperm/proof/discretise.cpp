#include "cylperm/proof/discretise.hpp"

#include <fmt/format.h>

#include <cmath>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/proof/array.hpp"

namespace cylperm {

void require_within_limits(const Layout& layout, const CellDiscretisation& size) {
  require_within_limits(Discretisation{size.truncation(), size.precision});
  if (layout.size() == 1) return;
  const auto bits = static_cast<double>(size.precision);
  double bytes = 0;
  double work = 0;
  for (long j = 0; j < layout.size(); ++j) {
    for (long k = 0; k <= j; ++k) {
      const auto powers = static_cast<double>(size.highest_power(layout, j, k));
      bytes += powers * (170 + bits / 4);
      // The recurrence and the products are quadratic in the powers, until tiles can be skipped.
      work +=
          powers * std::min(powers, bits + 4 * std::sqrt(powers)) * std::pow(1 + bits / 500, 1.6);
    }
  }
  if (bytes <= limits::cell_bytes && work <= limits::cell_work) return;
  throw Unreachable(
      fmt::format("these {} cylinders need up to {} orders each at {} bits, which takes {:.2g} GB "
                  "and {:.0e} operations, past the limit of {:g} GB or of {:.0e}",
                  layout.size(), size.truncation(), size.precision, bytes / 1e9, work,
                  limits::cell_bytes / 1e9, limits::cell_work));
}

std::unique_ptr<Interaction> discretise(const Layout& layout, const CellDiscretisation& size,
                                        const Settings& settings) {
  require_within_limits(layout, size);
  if (layout.size() > 1) return std::make_unique<CellCoupling>(layout, size, settings);

  const long max_k = Discretisation{size.truncation(), size.precision}.max_k();
  settings.report(fmt::format("summing the lattice to order {}", max_k));
  const EnclosedLayout lone = layout.enclose();
  return std::make_unique<Coupling>(
      Model::exact,
      enclose_sums(layout.lattice(), max_k, working_bits<Interval>(), settings.threads).sums,
      Packing<Interval>{lone.circles.front().radius, lone.fraction}, size.truncation());
}

}  // namespace cylperm
