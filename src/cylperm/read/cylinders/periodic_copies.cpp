#include "cylperm/read/cylinders/periodic_copies.hpp"

#include <fmt/format.h>

#include <complex>

#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/read/columns/decimal_copies.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm {
namespace {

using Point = std::complex<double>;

Point point_of(const Expression& number) {
  const Complex<double> value = evaluate<double>(number);
  return {value.re, value.im};
}

struct Periods {
  Point first;
  Point second;

  explicit Periods(const Lattice& lattice)
      : first(point_of(lattice.period1)), second(point_of(lattice.period2)) {}

  double signed_area() const { return std::imag(std::conj(first) * second); }

  /// The point of the lattice that z lies close to, if it lies close to any.
  Point rounded(Point z) const {
    return std::round(std::imag(std::conj(z) * second) / signed_area()) * first +
           std::round(std::imag(std::conj(first) * z) / signed_area()) * second;
  }

  bool spans_the_same_as(const Periods& other) const {
    constexpr double printed = 1e-5;
    const auto holds = [&](Point z) { return std::abs(z - rounded(z)) <= printed * std::abs(z); };
    return holds(other.first) && holds(other.second) &&
           std::abs(other.signed_area() / signed_area()) < 1.5;
  }
};

struct ListedDisc {
  Point centre;
  /// How far rounding for print may have moved it.
  double blur;
  /// All that is said of it but its centre.
  std::string kind;
};

ListedDisc disc_of(const CylinderList::Row& row, double cell_size) {
  const Expression centre = Case(row.inputs).number("at");
  ListedDisc disc{point_of(centre), 0, {}};
  const auto [re, im] = literal_parts(centre);
  for (const auto& part : {re, im}) {
    if (part) disc.blur += 0.5 * std::pow(10.0, static_cast<double>(part->last_place));
  }
  // Single precision blurs any centre so much. A short one such as 2.1 is rather exact than
  // rounded.
  disc.blur = std::clamp(disc.blur, 2e-7 * cell_size, 1e-4 * cell_size);
  for (const auto& [name, text] : row.inputs) {
    if (name != "at") disc.kind += fmt::format("{}={} ", name, decimal_text(text));
  }
  return disc;
}

}  // namespace

std::shared_ptr<const CylinderList> fitted_to(const Lattice& lattice,
                                              const std::shared_ptr<const CylinderList>& list,
                                              const std::string& name) {
  // Far more are refused in any case, and this takes the square of their number.
  if (std::ssize(list->rows) > 9 * limits::cylinders) return list;
  const Periods periods(lattice);
  CylinderList fitted = *list;
  if (list->box && !periods.spans_the_same_as(Periods(*list->box))) {
    fitted.warnings.push_back(
        fmt::format("{}: its box has the periods {} and {}, which the given lattice overrules",
                    name, decimal_text(list->box->period1), decimal_text(list->box->period2)));
  }

  if (list->in_per_cent && std::abs(std::abs(periods.first) - 1) > 1e-9) {
    fitted.warnings.push_back(name +
                              ": its per cent were taken as hundredths of 1, not of the periods");
  }

  fitted.rows.clear();
  std::vector<ListedDisc> kept;
  std::string first_copy;
  for (const CylinderList::Row& row : list->rows) {
    ListedDisc disc = disc_of(row, std::sqrt(std::abs(periods.signed_area())));
    const auto original = std::ranges::find_if(kept, [&](const ListedDisc& earlier) {
      const Point shift = periods.rounded(disc.centre - earlier.centre);
      const double blur = disc.blur + earlier.blur;
      return shift != 0.0 && std::norm(disc.centre - earlier.centre - shift) <= blur * blur &&
             disc.kind == earlier.kind;
    });
    if (original == kept.end()) {
      kept.push_back(std::move(disc));
      fitted.rows.push_back(row);
    } else if (first_copy.empty()) {
      first_copy = fmt::format("{} is a periodic copy of {}", row.name,
                               fitted.rows[original - kept.begin()].name);
    }
  }
  if (const std::size_t copies = list->rows.size() - kept.size(); copies > 0) {
    fitted.remarks.push_back(
        fmt::format("{}: {}, and is left out{}", name, first_copy,
                    copies > 1 ? fmt::format(", as are {} more", copies - 1) : ""));
  }
  return std::make_shared<const CylinderList>(std::move(fitted));
}

}  // namespace cylperm
