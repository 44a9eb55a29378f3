#include "cylperm/read/columns/evidence.hpp"

#include <charconv>
#include <cmath>

#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/units.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm {
namespace {

bool is_date_or_time(std::string_view entry) {
  return entry.find(':') != std::string_view::npos || std::ranges::count(entry, '/') == 2 ||
         (entry.size() > 4 && entry[4] == '-' && std::ranges::count(entry, '-') == 2 &&
          is_digit(entry[3]));
}

/// Empty unless the entry is a plain real number.
std::optional<double> real_in(std::string_view entry) {
  std::string text(entry);
  std::ranges::replace(text, ',', '.');
  double value = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && *stop == '\0' ? std::optional(value) : std::nullopt;
}

/// Whether any entry holds a number, and each that does passes the test.
template <class Test>
bool all_numbers(const ColumnEntries& entries, Test test) {
  return std::ranges::any_of(entries, starts_with_number) &&
         std::ranges::all_of(entries, [&](std::string_view entry) {
           return is_not_a_number(entry) || test(entry);
         });
}

bool has_no_imaginary_part(std::string_view entry) {
  if (entry.find_first_of("ijIJ([") == std::string_view::npos) return true;
  const std::optional<Expression> number = try_expression(std::string(entry));
  const LiteralParts parts = number ? literal_parts(*number) : LiteralParts();
  return entry.starts_with("np.float") ||
         (parts.re && (!parts.im || parts.im->significant_digits == 0));
}

}  // namespace

bool holds_numbers(const ColumnEntries& entries) {
  long balance = 0;
  bool filled = false;
  for (const std::string_view entry : entries) {
    if (entry.empty()) continue;
    filled = true;
    balance +=
        (is_numberlike(entry) || try_expression(std::string(entry))) && !is_date_or_time(entry)
            ? 1
            : -1;
  }
  return filled && balance >= 0;
}

bool holds_whole_numbers(const ColumnEntries& entries) {
  return all_numbers(entries, [](std::string_view entry) {
    const std::optional<double> value = real_in(entry);
    return value && *value == std::floor(*value);
  });
}

std::optional<Meaning> borne_out(Meaning meaning, const ColumnEntries& entries) {
  const std::string& name = meaning.column.name;
  if (meaning.by_option || meaning.column.part != Column::Part::whole) return meaning;

  // Two real periods span no lattice.
  if (name == "tau" && all_numbers(entries, has_no_imaginary_part)) {
    return Meaning{.column = {"tortuosity", Column::Role::result, Column::Part::whole},
                   .rank = Meaning::Rank::synonym,
                   .taken_as = "the tortuosity factor, as it is real",
                   .alternative = "tortuosity_yy"};
  }
  // A lattice constant, the length of a side, a count of cylinders.
  if (is_one_of(name, {"lattice", "side", "cylinders"}) && holds_numbers(entries)) {
    return std::nullopt;
  }
  // A permeability of 1, or a wavelength of 633, was set and not computed.
  const auto was_set = [](std::string_view entry) {
    return entry.size() - std::min(entry.find_first_of(".,"), entry.size()) <= 2 &&
           holds_whole_numbers({entry}) && real_in(entry) > 0;
  };
  if (is_one_of(name, {"sigma", "lambda", "mu"}) && all_numbers(entries, was_set)) {
    return std::nullopt;
  }
  if (meaning.rank != Meaning::Rank::doubtful) return meaning;

  // "matrix" may head the names of materials, and "f" a frequency.
  const auto is_no_share = [&](std::string_view entry) {
    return real_in(entry) > (is_per_cent(meaning.unit) ? 100 : 1);
  };
  const bool share = is_one_of(name, {"fraction", "porosity"});
  const bool sized = std::ranges::count(entries, "max") > 0;
  if ((!holds_numbers(entries) && !sized) || (share && all_numbers(entries, is_no_share))) {
    return std::nullopt;
  }
  return meaning;
}

}  // namespace cylperm
