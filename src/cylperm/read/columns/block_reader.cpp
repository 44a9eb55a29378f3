#include "cylperm/read/columns/block_reader.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/quantity.hpp"
#include "cylperm/read/columns/derivative_heading.hpp"
#include "cylperm/read/columns/derived_inputs.hpp"
#include "cylperm/read/columns/entry_reader.hpp"
#include "cylperm/read/columns/reconcile.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm {
namespace {

using Rank = Meaning::Rank;

/// Of lists that stay short: a file of many blocks says the same things again.
template <class Entry>
void add_once(std::vector<Entry>& list, Entry entry) {
  constexpr std::size_t most_searched = 2'000;
  if (list.size() < most_searched && std::ranges::count(list, entry) == 0) {
    list.push_back(std::move(entry));
  }
}

/// As two columns that were each rounded for print would.
bool roughly_agree(const Expression& a, const Expression& b) {
  if (a.is_infinite() || b.is_infinite()) return a.is_infinite() && b.is_infinite();
  const PrecisionScope scope(64);
  return magnitude(enclose(a) - enclose(b)) <= Bound(1e-3) * magnitude(enclose(a));
}

class BlockReader {
 public:
  BlockReader(const Block& block, const ReadOptions& options, const Vocabulary& vocabulary,
              CaseTable& cases)
      : table_(block.table),
        options_(options),
        advised_(vocabulary.options()),
        cases_(cases),
        plan_(plan_columns(block, options, vocabulary)),
        entries_(table_, plan_.sources, plan_.scales) {
    for (const Statement& statement : block.stated) add_statement(statement, vocabulary);
  }

  void read() {
    const std::size_t first = cases_.rows.size();
    for (const TextRow& row : table_.rows) cases_.rows.push_back(row_of(row));
    for (const ColumnReading& reading : plan_.readings) add_once(cases_.reading.columns, reading);
    if (cases_.reading.length.text.empty()) cases_.reading.length = plan_.length;
    for (const std::string& warning : plan_.warnings) warn(warning);
    for (const Label& label : plan_.labels) {
      if (!label.accounted_for && !repeats_an_input(label, first)) warn_of(label);
    }
  }

 private:
  struct StatedInput {
    long line;
    NamedEntry input;
    bool doubtful;
    /// The warning if it is used; empty if none is due.
    std::string guess;
  };

  void warn(std::string warning) { add_once(cases_.notes, std::move(warning)); }

  void add_statement(const Statement& statement, const Vocabulary& vocabulary) {
    const Meaning meaning = vocabulary.meaning_of(statement.entry.name).value();
    const TextTable single{{statement.entry.name},
                           {{statement.line, {statement.entry.text}}},
                           table_.semicolon_separated};
    const bool guessed = !statement.qualifier.empty();
    const Source source{meaning, 0};
    const bool other_subject =
        plan_.is_about_permittivity && !is_one_of(meaning.property, {"", "eps"});
    const bool unusable =
        other_subject || options_.purpose == ReadOptions::Purpose::cylinders ||
        meaning.column.name == "cylinders" || meaning.column.part != Column::Part::whole ||
        failure_of([&] {
          stated_.push_back(
              {statement.line,
               {meaning.column.name,
                EntryReader(single, {source}, {{meaning.unit}}).input(single.rows.front(), source)},
               meaning.rank == Rank::doubtful || guessed,
               guessed ? guess_from(statement.qualifier, statement.entry.name, meaning) : ""});
        });
    if (unusable && meaning.rank != Rank::doubtful) {
      warn(fmt::format("line {} gives {}, which was not used", statement.line,
                       excerpt(statement.entry.name)));
    }
  }

  /// Beside a porosity, dk/dphi is likelier by that, which has the other sign.
  std::optional<std::string> derivative_meant_by(const std::string& heading) const {
    const std::optional<std::string> name = derivative_suggested_by(heading);
    const bool by_fraction = name && variable_of(*name).value().parameter == Parameter::fraction;
    const bool has_porosity = std::ranges::any_of(plan_.sources, [](const Source& source) {
      return source.meaning.column.name == "porosity";
    });
    return by_fraction && has_porosity ? std::nullopt : name;
  }

  void warn_of(const Label& label) {
    const std::string heading = heading_of(table_, label.index);
    const std::optional<std::string> intended =
        label.overruled ? label.overruled->column.name : likely_intended(heading);
    if (!holds_numbers(entries_of(table_, label.index)) && (!intended || label.overruled)) return;
    const std::string ours = intended.value_or(derivative_meant_by(heading).value_or("NAME"));
    const bool from_zero = looks_like_derivative(heading) && heading.ends_with("_0");
    warn(fmt::format(
        "the column {} was not {}{}; give {} if it is one of ours, or {} if it is your own",
        excerpt(label.name), label.overruled ? "used" : "understood",
        from_zero ? ", as cylinders count from 1" : "", advised_.column.with(heading + "=" + ours),
        advised_.label.with(heading)));
  }

  /// As a porosity does beside the fraction.
  bool repeats_an_input(const Label& label, std::size_t first_row) const {
    if (!label.overruled || label.overruled->is_result()) return false;
    const Source source{*label.overruled, label.index};
    bool agrees = true;
    const auto failure = failure_of([&] {
      for (std::size_t row = 0; agrees && row < table_.rows.size(); ++row) {
        const Case& given = cases_.rows[first_row + row].given;
        Record repeated{{source.meaning.column.name, entries_.input(table_.rows[row], source)}};
        if (given.has("eps_ex")) repeated.push_back({"eps_ex", given.number("eps_ex").text()});
        const NamedEntry input = with_derived_inputs(repeated).front();
        agrees = roughly_agree(given.number(input.name), input.text);
      }
    });
    return agrees && !failure;
  }

  CaseRow row_of(const TextRow& raw) {
    CaseRow row{raw.line, Case({}), {}, {}, raw.fault};
    for (const Label& label : plan_.labels) {
      row.extras.push_back({label.name, as_text(raw.entries[label.index])});
    }
    const auto attempt = [&](auto action) {
      const std::optional<Failure> failure = failure_of(action);
      if (failure && row.fault.empty()) row.fault = failure->message;
    };

    Record inputs;
    for (const Source& source : plan_.sources) {
      if (source.meaning.is_result()) {
        if (!is_held_elsewhere(raw, source)) {
          attempt([&] {
            std::ranges::move(entries_.answers(raw, source), std::back_inserter(row.answers));
          });
        }
      } else if (source.meaning.column.name == "rtol") {
        row.extras.push_back({"rtol", raw.entries[source.index]});
        if (!EntryReader::is_blank(raw, source)) {
          attempt([&] { row.relative_tolerance = entries_.number(raw, source); });
        }
      } else if (!EntryReader::is_blank(raw, source)) {
        // An entry that cannot be read is still shown, as it stands.
        inputs.push_back({source.meaning.column.name, raw.entries[source.index]});
        attempt([&] { inputs.back().text = read_input(raw, source); });
        if (source.meaning.rank != Rank::own ||
            table_.headings[source.index] != source.meaning.column.name) {
          if (!source.imaginary_index) {
            row.aliases.push_back({table_.headings[source.index], inputs.back().text});
          }
        }
      }
    }
    if (options_.purpose == ReadOptions::Purpose::program_output) {
      row.host_division = plan_.host_division;
    } else {
      attempt([&] { complete(raw, inputs); });
    }
    row.given = Case(std::move(inputs));
    return row;
  }

  /// JSON rows may hold a value whole in one row and in parts in the next.
  bool is_held_elsewhere(const TextRow& raw, const Source& source) const {
    return EntryReader::is_blank(raw, source) &&
           std::ranges::any_of(plan_.sources, [&](const Source& other) {
             return other.meaning.column.name == source.meaning.column.name &&
                    other.meaning.relation == source.meaning.relation &&
                    !EntryReader::is_blank(raw, other);
           });
  }

  std::string read_input(const TextRow& raw, const Source& source) {
    std::string text = entries_.input(raw, source);
    const std::string& entry = raw.entries[source.index];
    if (entry.starts_with('[') &&
        is_one_of(source.meaning.column.name, {"eps_in", "eps_ex", "contrast"}) &&
        !warned_of_pair_) {
      const auto [re, im] = literal_parts(text);
      warned_of_pair_ = im && !im->text.starts_with('-') && im->significant_digits > 0;
      if (warned_of_pair_) {
        warn(fmt::format(
            "line {}: {} was read as the complex number {}; if it is two values, give each a row",
            raw.line, excerpt(entry), text));
      }
    }
    return text;
  }

  /// Adds what the options and the comments supply, and leaves each input once, under our name.
  void complete(const TextRow& raw, Record& inputs) {
    const Record own = inputs;
    for (const NamedEntry& fallback : options_.defaults) {
      const bool has_column = std::ranges::any_of(plan_.sources, [&](const Source& source) {
        return gives({{source.meaning.column.name, {}}}, fallback.name);
      });
      if (gives(own, fallback.name) || (has_column && is_layer_input(fallback.name))) {
        warn("the file's own column overrules the option for " + fallback.name);
      } else {
        inputs.push_back(fallback);
        add_once(cases_.reading.supplied, fallback.name + " = " + fallback.text + " (option)");
      }
    }
    add_stated(inputs);
    if ((gives(inputs, "eps_in") || gives(inputs, "cylinders")) && !gives(inputs, "eps_ex")) {
      assume_host(raw);
    }
    inputs = with_context(fmt::format("line {}", raw.line), [&] {
      Record settled = reconcile(with_derived_inputs(inputs));
      return plan_.host_division ? plan_.host_division->applied_to(std::move(settled)) : settled;
    });
  }

  void add_stated(Record& inputs) {
    for (const auto& [line, input, doubtful, guess] : stated_) {
      const std::string* given = find(inputs, input.name);
      if (!gives(inputs, input.name)) {
        inputs.push_back(input);
        if (!guess.empty()) warn(fmt::format("line {} {}", line, guess));
        add_once(cases_.reading.supplied,
                 fmt::format("{} = {} (line {})", input.name, input.text, line));
      } else if (!doubtful && given != nullptr && lower_case(*given) != lower_case(input.text)) {
        bool agrees = false;
        failure_of([&, &text = input.text] { agrees = roughly_agree(*given, text); });
        if (!agrees) {
          warn(fmt::format("line {} gives {} = {}, which a column or an option overrules", line,
                           input.name, input.text));
        }
      }
    }
  }

  /// A blank eps_ex among filled ones may be a merged entry; its default would be a silent guess.
  void assume_host(const TextRow& raw) {
    for (const Source& source : plan_.sources) {
      if (source.meaning.column.name == "eps_ex") {
        throw InputError(entries_.position(raw, source.index) +
                         ": it is empty; fill it in, or give " + option::eps_ex.name());
      }
    }
    add_once(cases_.reading.supplied, std::string("eps_ex = 1 (assumed)"));
  }

  const TextTable& table_;
  const ReadOptions& options_;
  const ColumnOptions& advised_;
  CaseTable& cases_;
  ColumnPlan plan_;
  EntryReader entries_;
  std::vector<StatedInput> stated_;
  bool warned_of_pair_ = false;
};

}  // namespace

CaseTable read_blocks(Sheet sheet, const ReadOptions& options, const Vocabulary& vocabulary) {
  CaseTable table{{},
                  std::move(sheet.warnings),
                  {{}, {}, std::move(sheet.passed_over), std::move(sheet.matrices)}};
  for (auto& [kind, lines] : table.reading.passed_over) std::ranges::sort(lines);
  for (Block& block : sheet.blocks) {
    BlockReader(block, options, vocabulary, table).read();
    block = {};
  }
  return table;
}

void require_rows_and_named_headings(const CaseTable& table, const ReadOptions& options) {
  if (table.rows.empty()) {
    throw InputError("it has a header but no rows" +
                     (table.notes.empty() ? "" : "; " + table.notes.front()));
  }
  if (options.shared_with_program) return;
  const auto require = [&](const std::string& name) {
    if (!has_heading(table.reading, name)) {
      throw InputError(fmt::format("an option names the column {}, but the headings are {}",
                                   excerpt(name), table.reading.headings()));
    }
  };
  for (const NamedEntry& renamed : options.renamed) require(renamed.name);
  for (const std::string& label : options.labels) require(label);
}

}  // namespace cylperm
