#include "cylperm/proof/spectrum/modes.hpp"

#include "cylperm/numeric/contract.hpp"
#include "cylperm/numeric/parallel.hpp"

namespace cylperm {

std::vector<MeasuredMode> measure(const Interaction& interaction, const std::vector<Mode>& modes,
                                  int threads) {
  const RowTolerances tolerance = interaction.uniform_tolerance(-working_bits<Interval>());
  return parallel_map(std::ssize(modes), threads, [&](long k) {
    require_fit(std::ssize(modes[k].vector) == interaction.harmonics(), "a mode");
    MeasuredMode mode{enclose(modes[k].value), enclose(modes[k].vector), {}, {}};
    mode.residual = interaction.apply_real(mode.vector, tolerance);
    add_multiple(mode.residual, Interval(-mode.value), mode.vector);
    mode.tail = interaction.tail(mode.vector);
    return mode;
  });
}

}  // namespace cylperm
