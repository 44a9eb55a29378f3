#include "cylperm/read/columns/heading_grammar.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cstring>
#include <map>
#include <unordered_map>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/quantity.hpp"
#include "cylperm/numeric/text.hpp"
#include "cylperm/read/text/spelling.hpp"
#include "cylperm/read/text/split.hpp"
#include "cylperm/read/text/units.hpp"

namespace cylperm {
namespace {

using Role = Column::Role;
using Part = Column::Part;
using Rank = Meaning::Rank;
using Words = std::vector<std::string>;

/// A row of the table that the manual prints. A word that ends in "?" has other meanings too.
struct WordGroup {
  std::string name;
  Words words;
  /// For its doubtful words.
  std::string taken_as = {};
  std::string alternative = {};
};

/// Words that are a whole heading.
const std::vector<WordGroup>& whole_words() {
  static const std::vector<WordGroup> entries{
      {"fraction",
       {"vf", "volume_fraction", "vol_frac", "area_fraction", "filling_fraction", "f?", "phi?",
        "ff?"},
       "the cylinders' share of the area",
       "porosity"},
      {"porosity", {"porosity?"}, "the host's share of the area, 1 - fraction", "fraction"},
      {"radius", {"r?", "rad?"}, "the cylinders' radius", "diameter"},
      {"diameter", {"diameter?"}, "the cylinders' diameter", "radius"},
      {"contrast", {"contrast?"}, "eps_in/eps_ex", "eps_in"},
      {"biot", {"biot_number", "Bi?"}, "the Biot number radius/(resistance eps_ex)", "biot"},
      {"tortuosity", {"tortuosity_factor", "tortuosity_x", "tortuosity_xx", "tau_x", "tau_xx"}},
      {"tortuosity_yy", {"tortuosity_y", "tau_y", "tau_yy"}}};
  return entries;
}

/// Further words in a list of cylinders.
const std::vector<WordGroup>& cylinder_words() {
  static const std::vector<WordGroup> entries{
      {"at", {"centre", "center", "centres", "centers", "position", "positions"}},
      {"radius", {"radii"}},
      {"diameter", {"diam", "dia", "diameters", "d?"}, "the cylinders' diameter", "radius"}};
  return entries;
}

/// They may stand before or after x and y there.
const Words& centre_marks() {
  static const Words words{"centre", "center", "centroid", "position", "pos", "coord", "c", "0"};
  return words;
}

const Words& properties() {
  static const Words words{"eps", "k", "kappa",        "lambda",       "sigma",      "D",
                           "mu",  "G", "permittivity", "conductivity", "diffusivity"};
  return words;
}

const Words& effective_marks() {
  static const Words words{"effective", "eff", "hom", "star"};
  return words;
}

/// Words that stand before or after a property. The long ones may also stand alone.
const std::vector<WordGroup>& phases() {
  static const std::vector<WordGroup> entries{
      {"eps_in",
       {"in", "inclusion", "incl", "inc", "fibre", "fiber", "cylinder", "cyl", "rod", "disc",
        "disk", "particle", "core", "f", "p?", "i?"},
       "the cylinders' property",
       "eps_ex"},
      {"eps_ex",
       {"ex", "host", "matrix", "out", "ext", "background", "bg", "medium", "mat", "m?", "h?"},
       "the host's property",
       "eps_in"},
      {"eps_shell", {"shell", "coating", "coat", "interphase"}}};
  return entries;
}

/// Entries by their squeezed words, since each word of a solver's log is looked up many times.
class InputIndex {
 public:
  explicit InputIndex(const std::vector<WordGroup>& entries) {
    for (const WordGroup& entry : entries) {
      for (const std::string& word : entry.words) {
        const bool doubtful = word.ends_with('?');
        Meaning meaning{
            {entry.name, find_quantity(entry.name) ? Role::result : Role::input, Part::whole},
            doubtful ? Rank::doubtful : Rank::synonym};
        if (doubtful) {
          meaning.taken_as = entry.taken_as;
          meaning.alternative = entry.alternative;
        }
        meanings_.emplace(squeezed(doubtful ? word.substr(0, word.size() - 1) : word), meaning);
      }
    }
  }

  std::optional<Meaning> find(const std::string& key) const {
    const auto found = meanings_.find(key);
    return found == meanings_.end() ? std::nullopt : std::optional(found->second);
  }

 private:
  std::unordered_map<std::string, Meaning> meanings_;
};

std::optional<Meaning> as_whole_word(const std::string& key) {
  static const InputIndex index(whole_words());
  return index.find(key);
}

std::optional<Meaning> as_phase(const std::string& key) {
  static const InputIndex index(phases());
  return index.find(key);
}

/// Reads "k_eff" and the like. All of the heading must be accounted for.
class HeadingParser {
 public:
  explicit HeadingParser(HeadingContext context) : context_(context) {}

  std::optional<Meaning> with_parts(std::string_view heading, std::string_view ending = {}) const {
    if (auto meaning = whole(squeezed(heading) += ending)) return meaning;
    for (auto [part, stem] : parts_named_in(heading)) {
      if (auto meaning = whole(stem += ending); meaning && meaning->column.part == Part::whole) {
        meaning->column.part = part;
        return meaning;
      }
    }
    return std::nullopt;
  }

 private:
  /// Removes the first of the words that fits from either end of the key.
  static bool strip(std::string& key, const Words& words) {
    for (const std::string& word : words) {
      if (!key.starts_with(word) && !key.ends_with(word)) continue;
      key.erase(key.starts_with(word) ? 0 : key.size() - word.size(), word.size());
      return true;
    }
    return false;
  }

  /// What follows or precedes the property.
  std::optional<Meaning> qualified(std::string rest) const {
    if (auto material = as_phase(rest)) return material;
    const bool effective = strip(rest, effective_marks());
    if (effective && rest.empty()) {
      Meaning meaning{{"eps_xx", Role::result, Part::whole}, Rank::synonym};
      meaning.taken_as = "the entry along x";
      meaning.alternative = "eps_yy";
      return meaning;
    }
    const std::string_view indices = context_.first == FirstIndex::zero ? "012" : "123";
    for (const std::string_view axes : {std::string_view("xyz"), indices}) {
      if (rest.size() != 2 || rest.find_first_not_of(axes) != std::string::npos) continue;
      for (char& axis : rest) axis = static_cast<char>('x' + axes.find(axis));
      return Meaning{{"eps_" + rest, Role::result, Part::whole}, Rank::synonym};
    }
    return std::nullopt;
  }

  std::optional<Meaning> placing(std::string key) const {
    static const InputIndex index(cylinder_words());
    if (auto meaning = context_.of_cylinders ? index.find(key) : std::nullopt) return meaning;
    const bool marked = context_.of_cylinders && strip(key, centre_marks());
    if (!context_.coordinates || !is_one_of(key, {"x", "y"})) return std::nullopt;
    return Meaning{{"at", Role::input, key == "x" ? Part::re : Part::im},
                   marked ? Rank::doubtful : Rank::synonym};
  }

  /// `key` is squeezed.
  std::optional<Meaning> whole(std::string key) const {
    if (auto place = placing(key)) return place;
    if (auto input = as_whole_word(key)) return input;
    if (is_one_of(key, {"fractiondecimal", "radiusdecimal"})) {
      return Meaning{{key.substr(0, key.find("decimal")), Role::input, Part::whole}};
    }
    if (auto material = as_phase(key);
        material && material->column.name != "eps_shell" && key.size() > 3 && key != "incl") {
      const WordGroup& entry =
          *std::ranges::find(phases(), material->column.name, &WordGroup::name);
      return Meaning{material->column, Rank::doubtful,   {}, {}, {}, false,
                     entry.taken_as,   entry.alternative};
    }
    // As in effective_conductivity_xx.
    const std::string mark = key.starts_with("effective") ? "eff" : "";
    if (!mark.empty()) key.erase(0, std::strlen("effective"));
    for (const std::string& property : properties()) {
      const std::string symbol = lower_case(property);
      std::optional<Meaning> meaning;
      if (key.starts_with(symbol)) meaning = qualified(mark + key.substr(symbol.size()));
      // A single letter at the end would make words of "risk" and "mind".
      if (const std::size_t length = key.size() - symbol.size();
          !meaning && key.ends_with(symbol) && length > 3) {
        meaning = qualified(mark + key.substr(0, length));
      }
      if (!meaning) continue;
      meaning->property = symbol == "permittivity" ? "eps" : symbol;
      // Without a separator, "df" and "dm" are likelier something else.
      if (!meaning->is_result() && key.size() == 2 && symbol != "k") return std::nullopt;
      return meaning;
    }
    return std::nullopt;
  }

  HeadingContext context_;
};

/// Our own names that other fields use for something else.
void add_doubts(Meaning& meaning) {
  static const std::map<std::string, std::string> doubts{{"sigma", "the lattice's dipole sum"},
                                                         {"lambda", "the paper's factor lambda"},
                                                         {"mu", "the paper's factor mu"}};
  if (const auto doubt = doubts.find(meaning.column.name);
      doubt != doubts.end() && meaning.column.part == Part::whole) {
    meaning.taken_as = doubt->second;
    meaning.alternative = "eps_xx";
  }
}

std::optional<Meaning> plain_meaning(std::string_view heading, HeadingContext context) {
  if (const std::optional<Column> column = recognise_column(heading)) {
    Meaning meaning{*column, Rank::own, column->name.starts_with("eps_") ? "eps" : ""};
    add_doubts(meaning);
    return meaning;
  }
  // With a comma outside brackets it is a list of headings.
  if (heading.find(',') < heading.find_first_of("([{")) return std::nullopt;
  const HeadingParser parser(context);
  std::optional<Meaning> meaning = parser.with_parts(heading);
  if (!meaning && heading.find('*') != std::string_view::npos) {
    meaning = parser.with_parts(heading, "star");
  }
  // Letters that merely run together, as in "kin" and "dout", may be a word of their own.
  if (meaning && !meaning->is_result() && meaning->property.size() == 1 && heading.size() > 2 &&
      words_in(heading).size() == 1 && meaning->rank == Rank::synonym) {
    meaning->rank = Rank::doubtful;
    meaning->taken_as = "the property " + meaning->column.name;
    meaning->alternative = meaning->column.name;
  }
  return meaning;
}

/// As in k_eff/k_m and k_f/k_m.
std::optional<Meaning> ratio_meaning(std::string_view heading, HeadingContext context) {
  const std::size_t slash = heading.find('/');
  if (slash == std::string_view::npos) return std::nullopt;
  std::optional<Meaning> above = plain_meaning(heading.substr(0, slash), context);
  const std::optional<Meaning> below = plain_meaning(heading.substr(slash + 1), context);
  if (!above || !below || below->column.name != "eps_ex" || above->property.empty()) {
    return std::nullopt;
  }
  above->rank = Rank::synonym;
  above->per_host = above->is_result();
  if (above->column.name == "eps_in") above->column.name = "contrast";
  return above;
}

std::optional<Meaning> bound_meaning(std::string_view heading, HeadingContext context) {
  const std::string key = squeezed(heading);
  for (const auto& [ending, relation] :
       {std::pair{"lower", Relation::lower}, {"upper", Relation::upper}}) {
    if (!key.ends_with(ending)) continue;
    std::optional<Meaning> meaning =
        plain_meaning(heading.substr(0, lower_case(heading).rfind(ending)), context);
    if (!meaning || !meaning->is_result()) return std::nullopt;
    meaning->relation = relation;
    return meaning;
  }
  return std::nullopt;
}

std::optional<Meaning> gradient_meaning(std::string_view heading, HeadingContext /*context*/) {
  const std::optional<Gradient> gradient = Gradient::named(heading);
  if (!gradient) return std::nullopt;
  return Meaning{.column = {gradient->derivative_at(0), Column::Role::result, Part::whole},
                 .gradient = gradient};
}

}  // namespace

std::optional<Meaning> unitless_meaning(std::string_view heading, HeadingContext context) {
  for (const auto reader : {gradient_meaning, plain_meaning, ratio_meaning, bound_meaning}) {
    if (auto meaning = reader(heading, context)) return meaning;
  }
  return std::nullopt;
}

std::optional<std::string_view> addition_at(std::string_view heading, std::size_t at) {
  const std::string_view rest = heading.substr(at);
  if ((rest.starts_with('(') && rest.ends_with(')')) ||
      (rest.starts_with('[') && rest.ends_with(']'))) {
    return trimmed(rest.substr(1, rest.size() - 2));
  }
  if (rest.starts_with(" / ") || rest.starts_with(" in ")) {
    const std::string_view unit = trimmed(rest.substr(3));
    return is_unit(unit) ? std::optional(unit) : std::nullopt;
  }
  const std::string_view word = rest.substr(rest.find_first_of("_ /") == 0 ? 1 : 0);
  const bool unit = is_per_cent(word) || power_of_length(word) || word == "px";
  return unit && (word.size() < rest.size() || word == "%") ? std::optional(word) : std::nullopt;
}

std::optional<Meaning> meaning_with_unit(std::string_view heading, HeadingContext context) {
  if (heading.size() > 96) return std::nullopt;
  // A unit in brackets is no part of the name: "t (1)" is not t1.
  const std::size_t bracket = heading.find_first_of("([");
  const bool has_unit = bracket > 0 && bracket < heading.size() && heading[bracket - 1] == ' ' &&
                        is_unit(addition_at(heading, bracket).value_or("?"));
  if (auto meaning = has_unit ? std::nullopt : unitless_meaning(heading, context)) return meaning;
  for (std::size_t at = 1; at < heading.size(); ++at) {
    const std::optional<std::string_view> addition = addition_at(heading, at);
    std::optional<Meaning> meaning =
        addition ? unitless_meaning(heading.substr(0, at), context) : std::nullopt;
    if (!meaning || names_another_value(*addition) || starts_with_factor(*addition)) continue;
    const std::string& name = meaning->column.name;
    const bool length = meaning->column.is_length();
    if (power_of_length(*addition) && !length && heading[at] != '(' && heading[at] != '[') continue;
    meaning->rank = std::max(meaning->rank, Rank::synonym);
    if (is_unit(*addition) || addition->find('/') != std::string_view::npos) {
      meaning->unit = *addition;
    } else {
      // It may say that the column is something else, as in "radius (core)".
      if (!meaning->is_result()) meaning->rank = Rank::doubtful;
      if (length) meaning->unit = *addition;
      meaning->taken_as = fmt::format("{}, whatever {} means", name, excerpt(*addition));
      meaning->alternative = name;
    }
    return meaning;
  }
  return std::nullopt;
}

bool names_another_value(std::string_view words) {
  return std::ranges::any_of(words_in(words), [](const std::string& word) {
    return is_one_of(word, {"ref",    "reference",   "exact",      "analytic", "analytical",
                            "theory", "theoretical", "expected",   "true",     "literature",
                            "target", "error",       "err",        "std",      "stddev",
                            "abs",    "diff",        "difference", "change",   "initial",
                            "guess",  "previous",    "bound",      "voigt",    "reuss"});
  });
}

std::string vocabulary_table() {
  std::string table;
  const auto add = [&](std::string_view name, const std::string& words) {
    table += fmt::format("{:<14}{}\n", name, words);
  };
  for (const WordGroup& entry : whole_words()) {
    add(entry.name, fmt::to_string(fmt::join(entry.words, " ")));
  }
  add("P", fmt::to_string(fmt::join(properties(), " ")));
  for (const WordGroup& entry : phases()) {
    add(entry.name, fmt::format("P with: {}", fmt::join(entry.words, " ")));
  }
  add("eps_xx", fmt::format("P with: {}", fmt::join(effective_marks(), " ")));
  add("eps_xy",
      "P with two axes: xy, or 12, or 01 in a file that counts from 0; the other entries likewise");
  table += "In a list of cylinders, also:\n";
  add("x", fmt::format("x with: {}; y likewise", fmt::join(centre_marks(), " ")));
  for (const WordGroup& entry : cylinder_words()) {
    add(entry.name, fmt::to_string(fmt::join(entry.words, " ")));
  }
  return table;
}

}  // namespace cylperm
