#include "cylperm/read/columns/entry_reader.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/units.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm {
namespace {

/// A decimal stays one, with the digits that it has.
Expression times_power_of_ten(const Expression& number, long power) {
  const auto [re, im] = literal_parts(number);
  if (!re && !im) return fmt::format("({})*1e{}", number.text(), power);
  const auto shifted = [&](const std::string& text) {
    const std::size_t mark = text.find('e');
    return fmt::format("{}e{}", text.substr(0, mark),
                       power + (mark == std::string::npos ? 0 : std::stol(text.substr(mark + 1))));
  };
  std::string text = re ? shifted(re->text) : "";
  if (im) text += (re && !im->text.starts_with('-') ? "+" : "") + shifted(im->text) + "i";
  return text;
}

}  // namespace

EntryReader::EntryReader(const TextTable& table, const std::vector<Source>& sources,
                         std::vector<ColumnScale> scales)
    : table_(table), scales_(std::move(scales)), style_(table.semicolon_separated) {
  for (const Source& source : sources) {
    if (!source.meaning.column.is_numeric()) continue;
    for (const TextRow& row : table.rows) {
      for (const std::string& value : unpacked(row.entries[source.index])) style_.observe(value);
      if (source.imaginary_index) style_.observe(row.entries[*source.imaginary_index]);
    }
  }
}

bool EntryReader::is_blank(const TextRow& row, const Source& source) {
  // A data frame fills the gaps in an optional column with NaN.
  const auto blank = [&](std::size_t column) {
    return is_layer_input(source.meaning.column.name) ? is_missing(row.entries[column])
                                                      : row.entries[column].empty();
  };
  return blank(source.index) && blank(source.imaginary_index.value_or(source.index));
}

std::string EntryReader::position(const TextRow& row, std::size_t column) const {
  return fmt::format("line {}, column {} ({})", row.line, column + 1,
                     excerpt(table_.headings[column]));
}

Expression EntryReader::number_at(const TextRow& row, std::size_t column) const {
  const auto& [unit, power] = scales_[column];
  std::string entry = row.entries[column];
  if (!is_no_unit(unit) && entry.ends_with(unit)) {
    entry = trimmed(entry.erase(entry.size() - unit.size()));
  }
  try {
    const Expression number =
        style_.normalise(is_per_cent(unit) && !entry.ends_with('%') ? entry + '%' : entry);
    return power == 0 ? number : times_power_of_ten(number, power);
  } catch (const InputError& error) {
    throw InputError(position(row, column) + ": " + error.what());
  }
}

/// The entry's number times i, still a literal if it was one.
std::string EntryReader::imaginary_text(const TextRow& row, std::size_t column) const {
  const Expression part = number_at(row, column);
  const auto [re, im] = literal_parts(part);
  if (im && im->significant_digits > 0) {
    throw InputError(position(row, column) + ": a part of a number must be real");
  }
  return re ? re->text + "i" : "(" + part.text() + ")*i";
}

Expression EntryReader::number(const TextRow& row, const Source& source) const {
  if (source.meaning.column.part == Column::Part::im) {
    return imaginary_text(row, source.index);
  }
  Expression first = number_at(row, source.index);
  if (!source.imaginary_index || first.is_infinite()) return first;
  const std::string second = imaginary_text(row, *source.imaginary_index);
  return with_context(position(row, source.index),
                      [&] { return Expression(plain_text(first) + "+" + second); });
}

std::string EntryReader::input(const TextRow& row, const Source& source) const {
  const Column& column = source.meaning.column;
  if (column.part == Column::Part::im) {
    throw InputError(position(row, source.index) + ": there is no column for its real part");
  }
  if (is_one_of(column.name, {"fraction", "radius"}) &&
      lower_case(row.entries[source.index]) == "max") {
    return "max";
  }
  return column.is_numeric() ? plain_text(number(row, source)) : row.entries[source.index];
}

Answer EntryReader::answer(const TextRow& row, const Source& source) const {
  const Column& column = source.meaning.column;
  Answer result{column.name,
                source.imaginary_index ? Column::Part::whole : column.part,
                {},
                {},
                source.meaning.relation};
  for (const std::size_t index : {source.index, source.imaginary_index.value_or(source.index)}) {
    result.text = row.entries[index];
    if (is_not_a_number(result.text)) return result;
  }
  result.number = number(row, source);
  if (may_be_several_numbers(*result.number)) {
    throw InputError(fmt::format(
        "{}: {} is ambiguous: it may be a sum, or several numbers; give each number its own name",
        position(row, source.index), excerpt(result.text)));
  }
  result.text = plain_text(*result.number);
  return result;
}

std::vector<Answer> EntryReader::answers(const TextRow& row, const Source& source) const {
  const std::optional<Gradient>& gradient = source.meaning.gradient;
  if (!gradient || !is_packed(row.entries[source.index])) return {answer(row, source)};
  std::vector<Answer> values;
  TextRow single = row;
  for (std::string& value : unpacked(row.entries[source.index])) {
    single.entries[source.index] = std::move(value);
    values.push_back(answer(single, source));
  }
  return numbered(std::move(values), *gradient);
}

}  // namespace cylperm
