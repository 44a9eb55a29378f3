#include "cylperm/numeric/quantity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <deque>
#include <stdexcept>

namespace cylperm {
namespace {

constexpr auto plain_quantities = std::to_array<Quantity>({
    {"eps_xx", Route::tensor, Scale::tensor},
    {"eps_xy", Route::tensor, Scale::tensor},
    {"eps_yx", Route::tensor, Scale::tensor},
    {"eps_yy", Route::tensor, Scale::tensor},
    {"eps_zz", Route::tensor, Scale::tensor},
    {"eps_xz", Route::tensor, Scale::tensor},
    {"eps_zx", Route::tensor, Scale::tensor},
    {"eps_yz", Route::tensor, Scale::tensor},
    {"eps_zy", Route::tensor, Scale::tensor},
    {"tortuosity", Route::tortuosity, Scale::own_size},
    {"tortuosity_yy", Route::tortuosity, Scale::own_size},
    {"paper_xx", Route::paper_model, Scale::tensor, 1, true},
    {"paper_xy", Route::paper_model, Scale::tensor, 1, true},
    {"paper_yy", Route::paper_model, Scale::tensor, 1, true},
    {"series_xx", Route::paper_series, Scale::tensor, 1, true},
    {"series_xy", Route::paper_series, Scale::tensor, 1, true},
    {"series_yy", Route::paper_series, Scale::tensor, 1, true},
    {"coefficient", Route::exact_terms, Scale::at_least_one, 1, true},
    {"value", Route::numeric_terms, Scale::at_least_one, 1, true},
    {"lambda", Route::paper_model, Scale::at_least_one},
    {"mu", Route::paper_model, Scale::at_least_one},
    {"u", Route::field, Scale::potential},
    {"Ex", Route::field, Scale::field},
    {"Ey", Route::field, Scale::field},
    {"S#", Route::lattice_constants, Scale::at_least_one, 2},
    {"ell", Route::lattice_constants, Scale::own_size},
    {"sigma", Route::lattice_constants, Scale::per_area},
    {"eta1", Route::lattice_constants, Scale::per_length},
    {"eta2", Route::lattice_constants, Scale::per_length},
    {"psi11", Route::lattice_constants, Scale::at_least_one},
    {"psi12", Route::lattice_constants, Scale::at_least_one},
    {"psi22", Route::lattice_constants, Scale::at_least_one},
    {"ratio#", Route::resonances, Scale::at_least_one},
    {"t#", Route::resonances, Scale::at_least_one},
    {"residue#_xx", Route::resonances, Scale::at_least_one},
    {"residue#_xy", Route::resonances, Scale::at_least_one},
    {"residue#_yy", Route::resonances, Scale::at_least_one},
    {"weight#_xx", Route::resonances, Scale::at_least_one},
    {"weight#_xy", Route::resonances, Scale::at_least_one},
    {"weight#_yy", Route::resonances, Scale::at_least_one},
    {"remaining_xx", Route::resonances, Scale::at_least_one},
    {"remaining_xy", Route::resonances, Scale::at_least_one},
    {"remaining_yy", Route::resonances, Scale::at_least_one},
});

const std::vector<Quantity>& quantities() {
  static std::deque<std::string> patterns;
  static const std::vector<Quantity> all = [] {
    std::vector<Quantity> list(plain_quantities.begin(), plain_quantities.end());
    for (const std::string_view by : parameter_names) {
      for (const Cylinders of : {Cylinders::together, Cylinders::each}) {
        const Variable variable{parameter_named(by), of};
        if (variable == Variable{Parameter::eps_ex, Cylinders::each}) continue;
        for (const char* entry : {"xx", "xy", "yx", "yy", "zz"}) {
          patterns.push_back(
              fmt::format("d_eps_{}_d_{}{}", entry, by, of == Cylinders::each ? "_#" : ""));
          list.push_back({patterns.back(), Route::derivative, Scale::tensor, 1, false, variable});
        }
      }
    }
    return list;
  }();
  return all;
}

/// The index with which `pattern` gives `name`: 0 if it has none, and empty if it does not match.
std::optional<long> match(std::string_view pattern, std::string_view name, long least_index) {
  const std::size_t mark = pattern.find('#');
  if (mark == std::string_view::npos) return pattern == name ? std::optional(0L) : std::nullopt;
  if (!name.starts_with(pattern.substr(0, mark))) return std::nullopt;
  long index = 0;
  const auto [stop, error] = std::from_chars(name.begin() + mark, name.end(), index);
  const bool matches = error == std::errc() && index >= least_index &&
                       std::string_view(stop, name.end()) == pattern.substr(mark + 1);
  return matches ? std::optional(index) : std::nullopt;
}

}  // namespace

Needs Quantity::needs() const {
  if (route == Route::exact_terms) return Needs::nothing;
  if (route == Route::lattice_constants || route == Route::numeric_terms) return Needs::lattice;
  if (route == Route::resonances) return Needs::size;
  return route == Route::field ? Needs::point : Needs::materials;
}

std::string NamedQuantity::name() const {
  std::string text(quantity.pattern);
  const std::size_t mark = text.find('#');
  return mark == std::string::npos ? text : text.replace(mark, 1, std::to_string(index));
}

std::optional<NamedQuantity> find_quantity(std::string_view name) {
  for (const Quantity& quantity : quantities()) {
    if (const auto index = match(quantity.pattern, name, quantity.least_index)) {
      return NamedQuantity{quantity, *index};
    }
  }
  return std::nullopt;
}

QuantityFinder::QuantityFinder(std::string (*simplify)(std::string_view)) {
  by_pattern_.reserve(quantities().size());
  for (const Quantity& quantity : quantities()) {
    by_pattern_.emplace_back(simplify(quantity.pattern), quantity);
  }
}

std::optional<NamedQuantity> QuantityFinder::find(std::string_view simplified_name) const {
  for (const auto& [pattern, quantity] : by_pattern_) {
    if (const auto index = match(pattern, simplified_name, quantity.least_index)) {
      return NamedQuantity{quantity, *index};
    }
  }
  return std::nullopt;
}

Bound scale_of(std::string_view name, const Bound& size, const Yardsticks& yardsticks) {
  const Bound per_length = std::min(Bound(1), yardsticks.inverse_ell);
  const Bound field = yardsticks.field.is_zero() ? yardsticks.mean_field : yardsticks.field;
  switch (find_quantity(name).value().quantity.scale) {
    case Scale::own_size:
      return size;
    case Scale::at_least_one:
      return std::max(size, Bound(1));
    case Scale::per_length:
      return std::max(size, per_length);
    case Scale::per_area:
      return std::max(size, per_length * per_length);
    case Scale::tensor:
      return yardsticks.tensor.is_zero() ? size : yardsticks.tensor;
    case Scale::field:
      return field;
    case Scale::potential:
      return std::max(size, yardsticks.ell * std::min(field, yardsticks.mean_field));
  }
  throw std::logic_error("a quantity has no scale");
}

}  // namespace cylperm
