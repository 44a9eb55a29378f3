#include "cylperm/read/columns/column_plan.hpp"

#include <fmt/format.h>

#include <set>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/quantity.hpp"
#include "cylperm/read/columns/case.hpp"
#include "cylperm/read/layouts/own_files.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/spelling.hpp"
#include "cylperm/read/text/written_number.hpp"
#include "cylperm/system/command_template.hpp"

namespace cylperm {
namespace {

using Part = Column::Part;
using Rank = Meaning::Rank;
using Purpose = ReadOptions::Purpose;

bool is_on_route(const Meaning& meaning, Route route) {
  return meaning.is_result() && find_quantity(meaning.column.name).value().quantity.route == route;
}

/// Lower is firmer. k_eff beside k11 may be a mean, and k_eff/k_m beside k_eff only repeats it.
auto doubt_of(const Meaning& meaning) {
  return std::tuple(meaning.rank, meaning.per_host,
                    meaning.rank == Rank::synonym && !meaning.taken_as.empty());
}

bool are_rivals(const Meaning& a, const Meaning& b) {
  const bool complementary = a.column.part != b.column.part && a.column.part != Part::whole &&
                             b.column.part != Part::whole;
  if (a.column.name == b.column.name) return a.relation == b.relation && !complementary;
  return are_alternatives(a.column.name, b.column.name);
}

class Planner {
 public:
  Planner(const TextTable& table, const ReadOptions& options, const Vocabulary& vocabulary)
      : table_(table), options_(options), vocabulary_(vocabulary), own_file_(table.headings) {
    const FirstIndex first = vocabulary.first_index(table.headings);
    for (std::size_t index = 0; index < table.headings.size(); ++index) {
      const std::string& heading = table.headings[index];
      std::optional<Meaning> meaning = vocabulary.meaning_of(heading, first);
      if (!meaning && !vocabulary.is_label(heading)) meaning = own_file_.meaning_of(heading);
      // "matrix" may head the names of materials.
      if (meaning && meaning->rank == Rank::doubtful && !holds_numbers(table, index)) {
        meaning.reset();
      }
      // A column of cylinders that holds numbers counts them.
      if (meaning && meaning->column.name == "cylinders" && holds_numbers(table, index)) {
        meaning.reset();
      }
      if (meaning && meaning->is_result() && options.purpose == Purpose::cylinders) meaning.reset();
      meanings_.push_back(std::move(meaning));
    }
    find_coordinates();
    const bool own_result = any([](const Meaning& meaning) {
      return meaning.rank == Rank::own && is_on_route(meaning, Route::tensor) &&
             meaning.property == "eps";
    });
    const bool own_cylinders = any([](const Meaning& meaning) {
      return meaning.rank == Rank::own && meaning.column.name == "eps_in";
    });
    plan_.is_about_permittivity =
        options.purpose == Purpose::sweep
            ? own_cylinders
            : own_result && (own_cylinders || gives(options.defaults, "eps_in"));
  }

  ColumnPlan run() {
    for (std::size_t index = 0; index < meanings_.size(); ++index) {
      const std::optional<Meaning>& meaning = meanings_[index];
      if (!meaning) {
        add_label(index, is_accounted_for(index), {});
      } else if (options_.purpose == Purpose::sweep &&
                 (meaning->is_result() || meaning->column.name == "rtol")) {
        add_label(
            index, true, {},
            is_on_route(*meaning, Route::tensor) && meaning->rank == Rank::own ? "_given" : "");
      } else if (yields(*meaning)) {
        add_label(index, false, meaning);
      } else {
        add_source(index, *meaning);
      }
    }
    compare_units();
    return std::move(plan_);
  }

 private:
  template <class Predicate>
  bool any(Predicate holds) const {
    return std::ranges::any_of(meanings_, [&](const std::optional<Meaning>& meaning) {
      return meaning && holds(*meaning);
    });
  }

  /// Beside a field, and with no column for the point, x and y are its parts.
  void find_coordinates() {
    if (!any([](const Meaning& meaning) { return is_on_route(meaning, Route::field); }) ||
        any([](const Meaning& meaning) { return meaning.column.name == "at"; })) {
      return;
    }
    const auto position = [&](std::string_view name) {
      return static_cast<std::size_t>(std::ranges::find(table_.headings, name, squeezed) -
                                      table_.headings.begin());
    };
    if (std::max(position("x"), position("y")) == meanings_.size() || vocabulary_.is_label("x")) {
      return;
    }
    meanings_[position("x")] = Meaning{{"at", Column::Role::input, Part::re}, Rank::synonym};
    meanings_[position("y")] = Meaning{{"at", Column::Role::input, Part::im}, Rank::synonym};
  }

  bool yields(const Meaning& meaning) const {
    if (meaning.rank == Rank::own) return false;
    // A solver's "r" or "f" is as likely its residual, or its objective.
    if (options_.purpose == Purpose::program_output && meaning.rank == Rank::doubtful) return true;
    if (meaning.rank == Rank::doubtful && gives(options_.defaults, meaning.column.name)) {
      return true;
    }
    if (plan_.is_about_permittivity && !is_one_of(meaning.property, {"", "eps"})) return true;
    return any([&](const Meaning& other) {
      // A case is read either per host or not.
      const bool absolute =
          meaning.per_host && !other.per_host && is_on_route(other, Route::tensor);
      return absolute || (are_rivals(meaning, other) && doubt_of(other) < doubt_of(meaning));
    });
  }

  bool is_accounted_for(std::size_t index) const {
    const std::string& heading = table_.headings[index];
    const std::string key = squeezed(heading);
    return vocabulary_.is_label(heading) || own_file_.is_bookkeeping(heading) ||
           (index == 0 && key.empty()) ||
           is_one_of(key, {"case", "index", "id", "key", "row", "no", "#", "unnamed0", "xdecimal",
                           "ydecimal"});
  }

  void add_label(std::size_t index, bool accounted_for, const std::optional<Meaning>& overruled,
                 std::string_view suffix = {}) {
    const std::string& heading = table_.headings[index];
    std::string name = heading + std::string(suffix);
    if (name.empty() || label_names_.contains(name)) {
      name += fmt::format("{}column{}", name.empty() ? "" : "_", index + 1);
    }
    label_names_.insert(name);
    plan_.labels.push_back({name, index, accounted_for, overruled});
    plan_.readings.push_back({heading, name, ColumnReading::Use::label});
  }

  static std::string remark_on(const std::string& heading, const Meaning& meaning) {
    if (meaning.column.name == "truncation") {
      return "each row is compared with the system cut at that many orders";
    }
    if (meaning.per_host) return "divided by the host's property";
    if (meaning.taken_as.empty()) return {};
    return fmt::format("taken as {0}; otherwise give --column {1}={2} or --label {1}",
                       meaning.taken_as, shell_word(heading), meaning.alternative);
  }

  void add_source(std::size_t index, const Meaning& meaning) {
    const std::string& heading = table_.headings[index];
    const Column& column = meaning.column;
    const std::string_view part = column.part == Part::re   ? "_re"
                                  : column.part == Part::im ? "_im"
                                                            : "";
    plan_.readings.push_back(
        {heading, fmt::format("{}{}{}", column.name, suffix_of(meaning.relation), part),
         meaning.is_result() ? ColumnReading::Use::result : ColumnReading::Use::input,
         remark_on(heading, meaning)});
    const auto is_copy = [&](std::size_t at) { return table_.headings[at].ends_with("decimal"); };
    for (Source& source : plan_.sources) {
      Column& earlier = source.meaning.column;
      if (earlier.name != column.name || source.meaning.relation != meaning.relation ||
          is_copy(index) != is_copy(source.index)) {
        continue;
      }
      if (earlier.part == column.part || (source.imaginary_index && column.part == Part::im)) {
        throw InputError(fmt::format(
            "the header, column {}: {} repeats an earlier column, {}; give one of them to --label",
            index + 1, excerpt(heading), excerpt(table_.headings[source.index])));
      }
      if (earlier.part == Part::whole || column.part == Part::whole) continue;
      source.imaginary_index = column.part == Part::im ? index : std::exchange(source.index, index);
      earlier.part = Part::re;
      return;
    }
    plan_.sources.push_back({meaning, index});
  }

  /// We convert no units but per cent.
  void compare_units() {
    std::map<bool, const Source*> first_of_kind;
    for (const Source& source : plan_.sources) {
      const Meaning& meaning = source.meaning;
      const bool length =
          is_one_of(meaning.column.name, {"radius", "diameter", "period1", "period2", "at"});
      if (is_one_of(meaning.unit, {"", "1", "-", "%"}) || (!length && meaning.property.empty())) {
        continue;
      }
      const Source* first = first_of_kind.try_emplace(length, &source).first->second;
      if (first->meaning.unit == meaning.unit) continue;
      plan_.warnings.push_back(fmt::format(
          "{} and {} have different units, which are not converted",
          excerpt(table_.headings[first->index]), excerpt(table_.headings[source.index])));
    }
  }

  const TextTable& table_;
  const ReadOptions& options_;
  const Vocabulary& vocabulary_;
  OwnFile own_file_;
  std::vector<std::optional<Meaning>> meanings_;
  std::set<std::string> label_names_;
  ColumnPlan plan_;
};

}  // namespace

ColumnPlan plan_columns(const TextTable& table, const ReadOptions& options,
                        const Vocabulary& vocabulary) {
  return Planner(table, options, vocabulary).run();
}

bool holds_numbers(const TextTable& table, std::size_t column) {
  long balance = 0;
  bool filled = false;
  for (const TextRow& row : table.rows) {
    const std::string& entry = row.entries[column];
    if (entry.empty()) continue;
    filled = true;
    const bool date_or_time = entry.find(':') != std::string::npos ||
                              (entry.size() > 4 && entry[4] == '-' &&
                               std::ranges::count(entry, '-') == 2 && is_digit(entry[3])) ||
                              std::ranges::count(entry, '/') == 2;
    balance += (is_numberlike(entry) || try_expression(entry)) && !date_or_time ? 1 : -1;
  }
  return filled && balance >= 0;
}

bool gives(const Record& record, std::string_view name) {
  return std::ranges::any_of(record, [&](const NamedEntry& entry) {
    return entry.name == name || are_alternatives(entry.name, name);
  });
}

}  // namespace cylperm
