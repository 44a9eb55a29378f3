#include "cylperm/tables/paper_figures.hpp"

#include <fmt/format.h>

#include "cylperm/composite/sweep.hpp"
#include "cylperm/numeric/errors.hpp"

namespace cylperm {

std::vector<Case> PaperFigure::cases(long step) const {
  std::vector<Case> result;
  for (long percent = 0; percent <= last_percent; percent += step) {
    result.emplace_back(Record{{"lattice", lattice},
                               {"fraction", fmt::format("0.{:02}", percent)},
                               {"eps_in", eps_in},
                               {"eps_ex", eps_ex}});
  }
  return result;
}

std::vector<Tensor> PaperFigure::tensors(long step, const Settings& settings,
                                         const Method& method) const {
  return tensors_of(cases(step), settings, method);
}

const std::vector<PaperFigure>& paper_figures() {
  static const std::vector<PaperFigure> figures{{3, "square", "30-0.3i", "1-5i", 24, 78},
                                                {4, "square", "1-8i", "2-0.3i", 24, 78},
                                                {6, "triangular", "30-0.3i", "1-5i", 24, 90},
                                                {7, "triangular", "1-8i", "2-0.3i", 24, 90},
                                                {9, "oblique", "30-0.3i", "1-5i", 20, 84}};
  return figures;
}

std::vector<Tensor> tensors_of(const std::vector<Case>& cases, const Settings& settings,
                               const Method& method) {
  std::vector<Composite> composites;
  composites.reserve(cases.size());
  for (const Case& given : cases) composites.push_back(given.composite());
  std::vector<Tensor> tensors;
  for (Outcome& outcome : sweep(composites, settings, method)) {
    if (const auto* failure = std::get_if<Failure>(&outcome)) throw Unreachable(failure->message);
    tensors.push_back(std::get<Tensor>(std::move(outcome)));
  }
  return tensors;
}

}  // namespace cylperm
