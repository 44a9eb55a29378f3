#include "cylperm/read/columns/entry_reader.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm {

EntryReader::EntryReader(const TextTable& table, const std::vector<Source>& sources)
    : table_(table), style_(table.semicolon_separated) {
  for (const Source& source : sources) {
    if (!source.meaning.column.is_numeric()) continue;
    for (const TextRow& row : table.rows) {
      style_.observe(row.entries[source.index]);
      if (source.imaginary_index) style_.observe(row.entries[*source.imaginary_index]);
    }
  }
}

bool EntryReader::is_blank(const TextRow& row, const Source& source) {
  return row.entries[source.index].empty() &&
         (!source.imaginary_index || row.entries[*source.imaginary_index].empty());
}

std::string EntryReader::position(const TextRow& row, std::size_t column) const {
  return fmt::format("line {}, column {} ({})", row.line, column + 1,
                     excerpt(table_.headings[column]));
}

Expression EntryReader::number_at(const TextRow& row, std::size_t column,
                                  const Meaning& meaning) const {
  const std::string& entry = row.entries[column];
  try {
    return style_.normalise(meaning.unit == "%" && !entry.ends_with('%') ? entry + '%' : entry);
  } catch (const InputError& error) {
    throw InputError(position(row, column) + ": " + error.what());
  }
}

/// The entry's number times i, still a literal if it was one.
std::string EntryReader::imaginary_text(const TextRow& row, std::size_t column,
                                        const Meaning& meaning) const {
  const Expression part = number_at(row, column, meaning);
  const auto [re, im] = literal_parts(part);
  if (im && im->significant_digits > 0) {
    throw InputError(position(row, column) + ": a part of a number must be real");
  }
  return re ? re->text + "i" : "(" + part.text() + ")*i";
}

Expression EntryReader::number(const TextRow& row, const Source& source) const {
  if (source.meaning.column.part == Column::Part::im) {
    return imaginary_text(row, source.index, source.meaning);
  }
  Expression first = number_at(row, source.index, source.meaning);
  if (!source.imaginary_index || first.is_infinite()) return first;
  const std::string second = imaginary_text(row, *source.imaginary_index, source.meaning);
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
  result.text = plain_text(*result.number);
  return result;
}

}  // namespace cylperm
