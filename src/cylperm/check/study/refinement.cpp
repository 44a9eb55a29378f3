#include "cylperm/check/study/refinement.hpp"

#include <cmath>

#include "cylperm/check/verdict/row_name.hpp"
#include "cylperm/read/text/spelling.hpp"

namespace cylperm {
namespace {

constexpr std::array refinement_names{"count", "size", "halvings"};

/// What the whole of a name says, if anything.
std::optional<Refinement> named_as(const std::string& column) {
  const std::string name = squeezed(column.substr(0, column.find_first_of("([", 1)));
  if (is_one_of(name, {"h", "dx", "hmax", "hmin", "lc", "spacing"})) return Refinement::size;
  if (is_one_of(name, {"n", "nx", "dof", "dofs", "ndof", "ndofs", "unknowns", "cells", "ncells",
                       "elements", "nelements", "nodes", "points", "pixels"})) {
    return Refinement::count;
  }
  if (is_one_of(name, {"level", "lvl", "ref", "nref", "refine", "refinement", "refinements",
                       "meshlevel", "refinementlevel"})) {
    return Refinement::halvings;
  }
  return std::nullopt;
}

bool has_word(const std::string& column, std::initializer_list<std::string_view> known) {
  return std::ranges::any_of(words_of(column),
                             [&](const std::string& word) { return is_one_of(word, known); });
}

}  // namespace

std::string_view name_of(Refinement measure) {
  return refinement_names.at(static_cast<std::size_t>(measure));
}

Refinement refinement_named(std::string_view name) {
  for (const Refinement measure : {Refinement::count, Refinement::size, Refinement::halvings}) {
    if (name == name_of(measure)) return measure;
  }
  throw InputError("the refinement is " + excerpt(name) + "; it must be size, count or halvings");
}

std::string_view describe(Refinement measure) {
  return std::array{"a count that grows", "a size that falls",
                    "the number of times that the size was halved"}
      .at(static_cast<std::size_t>(measure));
}

double refinement_of(double level, Refinement measure) {
  return measure == Refinement::size       ? 1 / level
         : measure == Refinement::halvings ? std::exp2(level)
                                           : level;
}

std::vector<Refinement> readings_of(const std::string& column,
                                    const std::vector<std::vector<double>>& listings) {
  using enum Refinement;
  std::vector<double> levels;
  for (const std::vector<double>& listing : listings) {
    levels.insert(levels.end(), listing.begin(), listing.end());
  }
  std::ranges::sort(levels);
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  const bool small_and_whole = levels.back() <= 20 && std::ranges::all_of(levels, [](double level) {
                                 return level == std::floor(level);
                               });
  const bool consecutive =
      small_and_whole && levels.back() - levels.front() + 1 == static_cast<double>(levels.size());
  const auto all_listed = [&](auto order) {
    return std::ranges::all_of(listings, [&](const std::vector<double>& listing) {
      return std::ranges::is_sorted(listing, order);
    });
  };

  const std::optional<Refinement> named = named_as(column);
  if (small_and_whole && levels.front() == 0) return {halvings};
  if (small_and_whole && named == halvings) {
    return consecutive ? std::vector{halvings} : std::vector{halvings, count};
  }
  if (named == size || (levels.back() <= 1 && named != count)) return {size};
  if (named == count && levels.front() >= 1) {
    return consecutive && levels.front() == 1 ? std::vector{count, halvings} : std::vector{count};
  }

  // People list their levels from coarse to fine. A word of the name can only cast doubt on that.
  if (all_listed(std::greater())) {
    const bool doubt =
        levels.front() >= 1 &&
        has_word(column, {"n", "num", "count", "res", "resolution", "grid", "dofs", "cells",
                          "elements", "nodes", "points", "order", "orders"});
    return doubt ? std::vector{size, count} : std::vector{size};
  }
  if (levels.front() < 1) return {size, count};
  if (!all_listed(std::less()) || has_word(column, {"h", "dx", "lc", "spacing", "length", "step",
                                                    "scale", "nm", "um", "mum", "mm"})) {
    return {count, size};
  }
  return consecutive ? std::vector{count, halvings} : std::vector{count};
}

}  // namespace cylperm
