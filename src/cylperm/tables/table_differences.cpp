#include "cylperm/tables/table_differences.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/text/lines.hpp"
#include "cylperm/read/text/split.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm {
namespace {

constexpr std::size_t most_listed = 20;

/// Long numbers are shown from a little before the first digit that differs.
std::string describe(std::string_view stored, std::string_view derived) {
  const auto common =
      static_cast<std::size_t>(std::ranges::mismatch(stored, derived).in1 - stored.begin());
  const std::size_t start = common > 40 ? common - 10 : 0;
  return fmt::format("{}stored {}, derived {}",
                     start > 0 ? fmt::format("from character {}, ", start + 1) : "",
                     excerpt(stored.substr(start)), excerpt(derived.substr(start)));
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
  text.remove_prefix(line.size());
  return line;
}

/// Calls describe_line(number, stored, derived) for the lines that differ.
template <class Describe>
std::vector<std::string> compare_lines(std::string_view stored, std::string_view derived,
                                       Describe describe_line) {
  std::vector<std::string> differences;
  for (long line = 1; (!stored.empty() || !derived.empty()) && differences.size() < most_listed;
       ++line) {
    const std::string_view found = take_line(stored);
    const std::string_view wanted = take_line(derived);
    if (found != wanted) {
      std::ranges::move(describe_line(line, found, wanted), std::back_inserter(differences));
    }
  }
  return differences;
}

std::vector<std::string> whole_line(long line, std::string_view found, std::string_view wanted) {
  return {fmt::format("line {}: {}", line, describe(found, wanted))};
}

Value value_ending_at(const Entries& entries, std::size_t error_column) {
  return {entries[error_column - 2], entries[error_column - 1], entries[error_column]};
}

/// Whether the two could be roundings of one number: their errors reach each other, and differ by a
/// tenth of a unit at most.
bool are_rounded_alike(const Value& stored, const Value& derived) {
  const std::string& error = derived.error == "0" ? stored.error : derived.error;
  bool alike = false;
  failure_of([&] {
    const Bound tenth = magnitude(power_of_ten(describe_decimal(error).last_place));
    const bool same_place =
        stored.re.size() == derived.re.size() || stored.re == "0" || derived.re == "0";
    alike = same_place && overlap(enclose(stored), enclose(derived)) &&
            magnitude(Interval(enclose_decimal(stored.error) - enclose_decimal(derived.error))) <
                Bound(1.01) * tenth;
  });
  return alike;
}

}  // namespace

std::vector<std::string> differences_by_line(std::string_view stored, std::string_view derived) {
  return compare_lines(stored, derived, whole_line);
}

std::vector<std::string> differences_in(const ReferenceTable& table, std::string_view stored,
                                        std::string_view derived, const Settings& settings) {
  const PrecisionScope scope(bits_for_digits(table.digits + 40));
  const Entries headings = split_line(derived, ',').entries;
  std::string finer;
  const auto is_borne_out = [&](const Value& value, long line, std::size_t error_column) {
    if (finer.empty()) finer = to_csv(table.derive(settings.with_digits(table.digits + 6)));
    const Value truth =
        value_ending_at(split_line(lines_of(finer).at(line - 1).text, ',').entries, error_column);
    // The error of an approximation is no finer for more digits, and so confirms nothing.
    const bool sharp = Bound(100) * error_of(truth) <=
                       std::max(error_of(value), magnitude(power_of_ten(-table.digits - 1)));
    return sharp && !certainly_less(enclose(error_of(value) + error_of(truth)),
                                    abs(enclose_digits(value) - enclose_digits(truth)));
  };

  return compare_lines(
      stored, derived, [&](long line, std::string_view found, std::string_view wanted) {
        Entries entries = split_line(found, ',').entries;
        const Entries right = split_line(wanted, ',').entries;
        if (entries.size() != right.size() || entries == right) {
          return whole_line(line, found, wanted);
        }
        for (std::size_t column = 2; column < entries.size() && line > 1; ++column) {
          if (!headings[column].ends_with("_error")) continue;
          const Value value = value_ending_at(entries, column);
          if (value == value_ending_at(right, column) ||
              !are_rounded_alike(value, value_ending_at(right, column)) ||
              !is_borne_out(value, line, column)) {
            continue;
          }
          std::copy_n(&right[column - 2], 3, &entries[column - 2]);
        }
        std::vector<std::string> differences;
        for (std::size_t column = 0; column < entries.size(); ++column) {
          if (entries[column] != right[column]) {
            differences.push_back(fmt::format("line {}, column {}: {}", line, headings[column],
                                              describe(entries[column], right[column])));
          }
        }
        return differences;
      });
}

}  // namespace cylperm
