#include "cylperm/read/case_table.hpp"

#include <fmt/format.h>

#include <set>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/text.hpp"
#include "cylperm/read/number_style.hpp"
#include "cylperm/read/raw_table.hpp"
#include "cylperm/read/reconcile.hpp"
#include "cylperm/read/written_number.hpp"
#include "cylperm/system/files.hpp"

namespace cylperm {
namespace {

using Part = Column::Part;
using Role = Column::Role;

/// The columns that hold one number: a whole one, or one or both of its parts.
struct Source {
  Column column;
  std::size_t index;
  /// With a real part at `index`, the imaginary part's column.
  std::optional<std::size_t> imaginary_index;
};

/// The ways in which programs say that they have no finite number.
bool is_not_a_number(const std::string& cell) {
  const std::string word = lower_case(cell);
  const auto contains = [&](std::string_view part) { return word.find(part) != std::string::npos; };
  return contains("nan") || contains("inf") || contains("***") || word.starts_with('#') ||
         is_one_of(word, {"", "-", "na", "n/a", "none", "null", "missing", "indeterminate"});
}

class CaseReader {
 public:
  CaseReader(std::string_view bytes, bool with_inputs)
      : raw_(read_raw_table(bytes)), style_(raw_.semicolon_separated) {
    for (std::size_t index = 0; index < raw_.headings.size(); ++index) {
      const std::optional<Column> column = recognise_column(raw_.headings[index]);
      if (!column) {
        add_extra(index);
        continue;
      }
      if (with_inputs || column->role == Role::result) add_source(*column, index);
      if (!column->is_numeric()) continue;
      for (const RawRow& row : raw_.rows) style_.observe(row.cells[index]);
    }
  }

  CaseTable read(const Record& defaults) const {
    CaseTable table{{}, raw_.notes};
    std::set<std::string> overruled;
    table.rows.reserve(raw_.rows.size());
    for (const RawRow& row : raw_.rows) {
      Record inputs = inputs_of(row);
      const Record own = inputs;
      for (const Field& fallback : defaults) {
        const bool given = std::ranges::any_of(own, [&](const Field& field) {
          return field.name == fallback.name || are_alternatives(field.name, fallback.name);
        });
        if (given) {
          overruled.insert(fallback.name);
        } else {
          inputs.push_back(fallback);
        }
      }
      reject_blank_inputs(row, inputs);
      table.rows.push_back({row.line, Case(std::move(inputs)), answers_of(row), extras_of(row)});
    }
    for (const std::string& name : overruled) {
      table.notes.push_back("the file's own column overrules the option for " + name);
    }
    return table;
  }

 private:
  void add_extra(std::size_t index) {
    std::string name = raw_.headings[index];
    if (name.empty() || find(extra_names_, name) != nullptr) {
      name += fmt::format("{}column{}", name.empty() ? "" : "_", index + 1);
    }
    extra_names_.push_back({name, {}});
    extra_indices_.push_back(index);
  }

  void add_source(const Column& column, std::size_t index) {
    for (Source& source : sources_) {
      if (source.column.name != column.name) continue;
      if (source.column.part == column.part ||
          (source.imaginary_index && column.part == Part::im)) {
        throw InputError(fmt::format("the header, column {}: {} repeats an earlier column",
                                     index + 1, excerpt(raw_.headings[index])));
      }
      if (source.column.part == Part::whole || column.part == Part::whole) continue;
      source.imaginary_index = column.part == Part::im ? index : std::exchange(source.index, index);
      source.column.part = Part::re;
      return;
    }
    sources_.push_back({column, index, {}});
  }

  std::string position(const RawRow& row, std::size_t index) const {
    return fmt::format("line {}, column {} ({})", row.line, index + 1,
                       excerpt(raw_.headings[index]));
  }

  Expression number_at(const RawRow& row, std::size_t index) const {
    try {
      return style_.normalise(row.cells[index]);
    } catch (const InputError& error) {
      throw InputError(position(row, index) + ": " + error.what());
    }
  }

  /// The cell's number times i, still a literal if it was one.
  std::string imaginary_text(const RawRow& row, std::size_t index) const {
    const Expression number = number_at(row, index);
    const auto [re, im] = literal_parts(number);
    if (im && im->significant_digits > 0) {
      throw InputError(position(row, index) + ": a part of a number must be real");
    }
    return re ? re->text + "i" : "(" + number.text() + ")*i";
  }

  Expression number_of(const RawRow& row, const Source& source) const {
    if (source.column.part == Part::im) return imaginary_text(row, source.index);
    Expression first = number_at(row, source.index);
    if (!source.imaginary_index || first.is_infinite()) return first;
    const std::string second = imaginary_text(row, *source.imaginary_index);
    return with_context(position(row, source.index),
                        [&] { return Expression(plain_text(first) + "+" + second); });
  }

  static bool is_blank(const RawRow& row, const Source& source) {
    return row.cells[source.index].empty() &&
           (!source.imaginary_index || row.cells[*source.imaginary_index].empty());
  }

  Record inputs_of(const RawRow& row) const {
    Record inputs;
    for (const Source& source : sources_) {
      if (source.column.role != Role::input || is_blank(row, source)) continue;
      if (source.column.part == Part::im) {
        throw InputError(position(row, source.index) + ": there is no column for its real part");
      }
      inputs.push_back({source.column.name, source.column.is_numeric()
                                                ? plain_text(number_of(row, source))
                                                : row.cells[source.index]});
    }
    return with_context(fmt::format("line {}", row.line),
                        [&] { return reconcile(std::move(inputs)); });
  }

  /// A blank eps_ex among filled ones may be a merged cell; its default would be a silent guess.
  void reject_blank_inputs(const RawRow& row, const Record& inputs) const {
    for (const Source& source : sources_) {
      if (source.column.name == "eps_ex" && find(inputs, "eps_ex") == nullptr &&
          find(inputs, "eps_in") != nullptr) {
        throw InputError(position(row, source.index) +
                         ": it is empty; fill it in, or give --eps-ex");
      }
    }
  }

  Answer answer_of(const RawRow& row, const Source& source) const {
    Answer answer{
        source.column.name, source.imaginary_index ? Part::whole : source.column.part, {}, {}};
    for (const std::size_t index : {source.index, source.imaginary_index.value_or(source.index)}) {
      answer.text = row.cells[index];
      if (is_not_a_number(answer.text)) return answer;
    }
    answer.number = number_of(row, source);
    answer.text = plain_text(*answer.number);
    return answer;
  }

  std::vector<Answer> answers_of(const RawRow& row) const {
    std::vector<Answer> answers;
    for (const Source& source : sources_) {
      // JSON rows may hold a value whole in one row and in parts in the next.
      const bool held_elsewhere =
          is_blank(row, source) && std::ranges::any_of(sources_, [&](const Source& other) {
            return other.column.name == source.column.name && !is_blank(row, other);
          });
      if (source.column.role == Role::result && !held_elsewhere) {
        answers.push_back(answer_of(row, source));
      }
    }
    return answers;
  }

  Record extras_of(const RawRow& row) const {
    Record extras = extra_names_;
    for (std::size_t extra = 0; extra < extras.size(); ++extra) {
      extras[extra].text = row.cells[extra_indices_[extra]];
    }
    return extras;
  }

  RawTable raw_;
  NumberStyle style_;
  std::vector<Source> sources_;
  Record extra_names_;
  std::vector<std::size_t> extra_indices_;
};

}  // namespace

CaseTable read_cases(std::string_view bytes, const Record& defaults) {
  CaseTable table = CaseReader(bytes, true).read(defaults);
  if (table.rows.empty()) throw InputError("it has a header but no rows");
  return table;
}

CaseTable read_case_file(const std::string& path, const Record& defaults) {
  const std::string bytes = read_file(path);
  return with_context(path, [&] { return read_cases(bytes, defaults); });
}

CaseTable read_answers(std::string_view bytes) { return CaseReader(bytes, false).read({}); }

}  // namespace cylperm
