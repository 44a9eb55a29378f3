#include "cylperm/read/columns/column_plan.hpp"

#include <fmt/format.h>

#include <set>
#include <span>
#include <utility>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/quantity.hpp"
#include "cylperm/read/columns/case.hpp"
#include "cylperm/read/columns/column_units.hpp"
#include "cylperm/read/layouts/own_files.hpp"
#include "cylperm/read/text/spelling.hpp"
#include "cylperm/read/text/units.hpp"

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

/// Whether two symbols may stand for one property. Our own eps stands for any.
bool may_be_one_property(std::string_view a, std::string_view b) {
  const auto spells_out = [](std::string_view word, std::string_view symbol) {
    return word == "eps" || (word == "diffusivity" && symbol == "d") ||
           (word == "conductivity" && is_one_of(symbol, {"k", "kappa", "lambda", "sigma"}));
  };
  return a == b || a.empty() || b.empty() || spells_out(a, b) || spells_out(b, a);
}

class Planner {
 public:
  Planner(const Block& block, const ReadOptions& options, const Vocabulary& vocabulary)
      : table_(block.table),
        harmless_(block.harmless),
        options_(options),
        vocabulary_(vocabulary),
        own_file_(table_.headings) {
    const FirstIndex first = vocabulary.first_index(table_.headings);
    for (std::size_t index = 0; index < table_.headings.size(); ++index) {
      const std::string heading = heading_of(table_, index);
      std::optional<Meaning> meaning = vocabulary.meaning_of(heading, first);
      if (!meaning && !vocabulary.is_label(heading)) meaning = own_file_.meaning_of(heading);
      if (meaning) meaning = borne_out(*meaning, entries_of(table_, index));
      if (meaning && meaning->is_result() && options.purpose == Purpose::cylinders) meaning.reset();
      meanings_.push_back(std::move(meaning));
    }
    find_coordinates();
    doubt_other_properties();
    doubt_lone_symbols();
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
    plan_.scales.resize(meanings_.size());
    if (options_.purpose != Purpose::sweep &&
        any([&](const Meaning& meaning) { return meaning.per_host && !yields(meaning); })) {
      plan_.host_division.emplace();
    }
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
    settle_units(used_, options_, plan_);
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
    std::map<Part, std::size_t> places;
    for (std::size_t index = 0; index < meanings_.size(); ++index) {
      const std::optional<Meaning> axis = vocabulary_.as_coordinate(table_.headings[index]);
      if (axis && !meanings_[index]) places.try_emplace(axis->column.part, index);
    }
    if (places.size() < 2) return;
    for (const auto& [part, index] : places) {
      meanings_[index] = vocabulary_.as_coordinate(table_.headings[index]);
    }
  }

  bool is_of_other_property(const Meaning& material) const {
    const auto is_unlike = [&](const Meaning& other) {
      return is_on_route(other, Route::tensor) &&
             !may_be_one_property(other.property, material.property);
    };
    const auto is_like = [&](const Meaning& other) {
      return is_on_route(other, Route::tensor) && !is_unlike(other);
    };
    return !material.is_result() && any(is_unlike) && !any(is_like);
  }

  /// Beside k_eff, d_fibre is likelier a diameter than a diffusivity.
  void doubt_other_properties() {
    for (std::optional<Meaning>& meaning : meanings_) {
      const bool diameter =
          meaning && meaning->property == "d" && options_.purpose == Purpose::cylinders;
      if (!meaning || (!diameter && !is_of_other_property(*meaning))) continue;
      meaning->rank = Rank::doubtful;
      meaning->taken_as = "the property " + meaning->column.name;
      meaning->alternative = meaning->property == "d" ? "diameter" : meaning->column.name;
    }
  }

  /// Beside a tensor and nothing else of their kind, t1 may be a time, and u has no point.
  void doubt_lone_symbols() {
    const bool has_point = options_.purpose != Purpose::check || gives(options_.defaults, "at") ||
                           any([](const Meaning& other) { return other.column.name == "at"; });
    const bool has_poles = any([](const Meaning& other) {
      return is_on_route(other, Route::resonances) && !other.column.name.starts_with('t');
    });
    if (!any([](const Meaning& other) { return is_on_route(other, Route::tensor); })) return;
    for (std::optional<Meaning>& meaning : meanings_) {
      if (!meaning || meaning->by_option) continue;
      if (is_on_route(*meaning, Route::resonances) && !has_poles) {
        meaning->taken_as = "an eigenvalue of the system";
        meaning->alternative = meaning->column.name;
      }
      if (meaning->column.name == "u" && !has_point) meaning.reset();
    }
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
      const bool in_their_terms =
          !other.is_result() && !other.property.empty() && !is_of_other_property(other);
      return absolute || (is_of_other_property(meaning) && in_their_terms) ||
             (are_rivals(meaning, other) && doubt_of(other) < doubt_of(meaning));
    });
  }

  bool is_accounted_for(std::size_t index) const {
    const std::string heading = heading_of(table_, index);
    const std::string key = squeezed(heading);
    // An index without a name may be an input, unless it only counts.
    const bool leading =
        std::ranges::all_of(std::span(table_.headings).first(index + 1), &std::string::empty);
    const bool counts = (leading || is_one_of(key, {"unnamed0", "index"})) &&
                        holds_whole_numbers(entries_of(table_, index));
    const bool weighs = key == "weight" &&
                        any([](const Meaning& other) { return is_on_route(other, Route::field); });
    return weighs || vocabulary_.is_label(heading) || own_file_.is_bookkeeping(heading) ||
           harmless_.contains(heading) || counts ||
           is_one_of(key, {"", "case", "id", "key", "row", "no", "#", "xdecimal", "ydecimal"});
  }

  void add_label(std::size_t index, bool accounted_for, const std::optional<Meaning>& overruled,
                 std::string_view suffix = {}) {
    const std::string heading = heading_of(table_, index);
    std::string name = heading + std::string(suffix);
    if (label_names_.contains(name)) name += fmt::format("_column{}", index + 1);
    label_names_.insert(name);
    plan_.labels.push_back({name, index, accounted_for, overruled});
    plan_.readings.push_back({heading, name, ColumnReading::Use::label});
  }

  std::string remark_on(const std::string& heading, const Meaning& meaning) const {
    if (meaning.column.name == "truncation") {
      return "each row is compared with the system cut at that many orders";
    }
    if (meaning.per_host) return "divided by the host's property";
    if (is_on_route(meaning, Route::derivative) && plan_.host_division) {
      return variable_of(meaning.column.name).value().parameter == Parameter::eps_ex
                 ? "of the tensor itself, which is not divided by the host's property"
                 : "of the tensor divided by the host's property, in a host of 1";
    }
    if (meaning.taken_as.empty()) return {};
    const ColumnOptions& advised = vocabulary_.options();
    const bool other = meaning.alternative != meaning.column.name;
    return fmt::format(
        "taken as {}; otherwise give {}{}", meaning.taken_as,
        other ? advised.column.with(heading + "=" + meaning.alternative) + " or " : "",
        advised.label.with(heading));
  }

  void add_source(std::size_t index, const Meaning& meaning) {
    const std::string heading = heading_of(table_, index);
    const Column& column = meaning.column;
    const std::string_view part = column.part == Part::re   ? "_re"
                                  : column.part == Part::im ? "_im"
                                                            : "";
    const std::string& name = meaning.gradient ? meaning.gradient->name() : column.name;
    plan_.readings.push_back(
        {heading, fmt::format("{}{}{}", name, suffix_of(meaning.relation), part),
         meaning.is_result() ? ColumnReading::Use::result : ColumnReading::Use::input,
         remark_on(heading, meaning), meaning.per_host ? "" : meaning.alternative});
    used_.push_back({index, heading, meaning});
    if (plan_.host_division && is_derivative(column.name) && !is_geometric_unit(meaning.unit)) {
      plan_.host_division->conflict = fmt::format(
          "the tensor is divided by the host's property, and {} by its unit is not; give one of "
          "them to {}",
          excerpt(heading), vocabulary_.options().label.name());
    }
    const auto is_copy = [&](std::size_t at) { return table_.headings[at].ends_with("decimal"); };
    for (Source& source : plan_.sources) {
      Column& earlier = source.meaning.column;
      if (earlier.name != column.name || source.meaning.relation != meaning.relation ||
          is_copy(index) != is_copy(source.index)) {
        continue;
      }
      if (earlier.part == column.part || (source.imaginary_index && column.part == Part::im)) {
        throw InputError(fmt::format(
            "the header, column {}: {} repeats an earlier column, {}; give one of them to {}",
            index + 1, excerpt(heading), excerpt(table_.headings[source.index]),
            vocabulary_.options().label.name()));
      }
      if (earlier.part == Part::whole || column.part == Part::whole) continue;
      source.imaginary_index = column.part == Part::im ? index : std::exchange(source.index, index);
      earlier.part = Part::re;
      return;
    }
    plan_.sources.push_back({meaning, index});
  }

  const TextTable& table_;
  const std::set<std::string>& harmless_;
  const ReadOptions& options_;
  const Vocabulary& vocabulary_;
  OwnFile own_file_;
  std::vector<std::optional<Meaning>> meanings_;
  std::vector<UsedColumn> used_;
  std::set<std::string> label_names_;
  ColumnPlan plan_;
};

}  // namespace

ColumnPlan plan_columns(const Block& block, const ReadOptions& options,
                        const Vocabulary& vocabulary) {
  return Planner(block, options, vocabulary).run();
}

std::string heading_of(const TextTable& table, std::size_t column) {
  return table.headings[column].empty() ? fmt::format("column{}", column + 1)
                                        : table.headings[column];
}

ColumnEntries entries_of(const TextTable& table, std::size_t column) {
  ColumnEntries entries;
  entries.reserve(table.rows.size());
  for (const TextRow& row : table.rows) entries.emplace_back(row.entries[column]);
  return entries;
}

bool gives(const Record& record, std::string_view name) {
  return std::ranges::any_of(record, [&](const NamedEntry& entry) {
    return entry.name == name || are_alternatives(entry.name, name);
  });
}

}  // namespace cylperm
