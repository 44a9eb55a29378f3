#include "cylperm/read/columns/vocabulary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cstring>
#include <map>
#include <unordered_map>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/text.hpp"
#include "cylperm/read/text/spelling.hpp"
#include "cylperm/read/text/split.hpp"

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
      {"contrast", {"contrast?"}, "eps_in/eps_ex", "eps_in"}};
  return entries;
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
        Meaning meaning{{entry.name, Role::input, Part::whole},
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

/// Reads "k_eff" and the like; `key` is squeezed.
class HeadingParser {
 public:
  explicit HeadingParser(FirstIndex first) : first_(first) {}

  std::optional<Meaning> with_parts(const std::string& key) const {
    if (auto meaning = whole(key)) return meaning;
    for (const std::string_view affix : {"re", "real", "im", "imag", "imaginary"}) {
      std::optional<Meaning> meaning;
      if (key.ends_with(affix)) meaning = whole(key.substr(0, key.size() - affix.size()));
      if (!meaning && key.starts_with(affix)) meaning = whole(key.substr(affix.size()));
      if (meaning) {
        meaning->column.part = affix.starts_with('r') ? Part::re : Part::im;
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
    const std::string_view indices = first_ == FirstIndex::zero ? "012" : "123";
    for (const std::string_view axes : {std::string_view("xyz"), indices}) {
      if (rest.size() != 2 || rest.find_first_not_of(axes) != std::string::npos) continue;
      for (char& axis : rest) axis = static_cast<char>('x' + axes.find(axis));
      return Meaning{{"eps_" + rest, Role::result, Part::whole}, Rank::synonym};
    }
    return std::nullopt;
  }

  std::optional<Meaning> whole(std::string key) const {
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

  FirstIndex first_;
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

std::optional<Meaning> plain_meaning(std::string_view heading, FirstIndex first) {
  if (const std::optional<Column> column = recognise_column(heading)) {
    Meaning meaning{*column, Rank::own, column->name.starts_with("eps_") ? "eps" : ""};
    add_doubts(meaning);
    return meaning;
  }
  // With a comma outside brackets it is a list of headings.
  if (heading.find(',') < heading.find_first_of("([{")) return std::nullopt;
  const HeadingParser parser(first);
  const std::string key = squeezed(heading);
  std::optional<Meaning> meaning = parser.with_parts(key);
  if (!meaning && heading.find('*') != std::string_view::npos) {
    meaning = parser.with_parts(key + "star");
  }
  return meaning;
}

/// As in k_eff/k_m and k_f/k_m.
std::optional<Meaning> ratio_meaning(std::string_view heading, FirstIndex first) {
  const std::size_t slash = heading.find('/');
  if (slash == std::string_view::npos) return std::nullopt;
  std::optional<Meaning> above = plain_meaning(heading.substr(0, slash), first);
  const std::optional<Meaning> below = plain_meaning(heading.substr(slash + 1), first);
  if (!above || !below || below->column.name != "eps_ex" || above->property.empty()) {
    return std::nullopt;
  }
  above->rank = Rank::synonym;
  above->per_host = above->is_result();
  if (above->column.name == "eps_in") above->column.name = "contrast";
  return above;
}

std::optional<Meaning> bound_meaning(std::string_view heading, FirstIndex first) {
  const std::string key = squeezed(heading);
  for (const auto& [ending, relation] :
       {std::pair{"lower", Relation::lower}, {"upper", Relation::upper}}) {
    if (!key.ends_with(ending)) continue;
    std::optional<Meaning> meaning =
        plain_meaning(key.substr(0, key.size() - std::strlen(ending)), first);
    if (!meaning || !meaning->is_result()) return std::nullopt;
    meaning->relation = relation;
    return meaning;
  }
  return std::nullopt;
}

std::optional<Meaning> unitless_meaning(std::string_view heading, FirstIndex first) {
  for (const auto reader : {plain_meaning, ratio_meaning, bound_meaning}) {
    if (auto meaning = reader(heading, first)) return meaning;
  }
  return std::nullopt;
}

std::optional<Meaning> meaning_with_unit(std::string_view heading, FirstIndex first) {
  if (heading.size() > 96) return std::nullopt;
  if (auto meaning = unitless_meaning(heading, first)) return meaning;
  for (std::size_t open = 1; open < heading.size(); ++open) {
    const bool bracket = (heading[open] == '(' && heading.ends_with(')')) ||
                         (heading[open] == '[' && heading.ends_with(']'));
    const bool trailing = heading.substr(open) == "%" || heading.substr(open).starts_with(" / ");
    if (!bracket && !trailing) continue;
    const std::string_view unit =
        bracket ? heading.substr(open + 1, heading.size() - open - 2) : heading.substr(open);
    const bool statistic =
        is_one_of(squeezed(unit), {"error", "err", "std", "stddev", "abs", "diff"});
    std::optional<Meaning> meaning = unitless_meaning(heading.substr(0, open), first);
    if (!meaning || statistic) continue;
    meaning->unit = trimmed(unit.starts_with(" / ") ? unit.substr(3) : unit);
    meaning->rank = std::max(meaning->rank, Rank::synonym);
    return meaning;
  }
  return std::nullopt;
}

/// The name after "=" in --column.
Meaning meaning_of_ours(const std::string& name) {
  if (name == "truncation") return {{name, Role::input, Part::whole}};
  const std::optional<Meaning> meaning = unitless_meaning(name, FirstIndex::one);
  if (!meaning) {
    throw InputError(fmt::format(
        "{} is no column of ours; use a name such as fraction, eps_in or eps_xx", excerpt(name)));
  }
  return {meaning->column, Rank::own, {}, {}, meaning->relation, meaning->per_host};
}

}  // namespace

Vocabulary::Vocabulary(const ReadOptions& options)
    : labels_(options.labels), reads_centres_(options.purpose == ReadOptions::Purpose::cylinders) {
  for (const auto& [theirs, ours] : options.renamed) {
    if (is_label(theirs)) {
      throw InputError(excerpt(theirs) + " is given to both --column and --label");
    }
    renamed_.emplace_back(
        theirs, with_context("--column", [&, &name = ours] { return meaning_of_ours(name); }));
  }
}

std::optional<Meaning> Vocabulary::meaning_of(std::string_view heading, FirstIndex first) const {
  // K and k may be two columns, so the very spelling comes first.
  auto renamed =
      std::ranges::find_if(renamed_, [&](const auto& entry) { return entry.first == heading; });
  if (renamed == renamed_.end()) {
    renamed = std::ranges::find_if(
        renamed_, [&](const auto& entry) { return names_heading(entry.first, heading); });
  }
  if (renamed != renamed_.end()) {
    Meaning meaning = renamed->second;
    if (heading.find('%') != std::string_view::npos) meaning.unit = "%";
    return meaning;
  }
  // A commented header keeps its mark when a spreadsheet quotes it, or moves its first column.
  if (heading.starts_with("% ") || heading.starts_with("# ")) heading.remove_prefix(2);
  if (reads_centres_ && is_one_of(squeezed(heading.substr(0, heading.find_first_of("(["))),
                                  {"x", "y", "xc", "yc", "cx", "cy", "x0", "y0"})) {
    return Meaning{{"at", Role::input, lower_case(heading).find('x') < 2 ? Part::re : Part::im}};
  }
  return is_label(heading) ? std::nullopt : meaning_with_unit(heading, first);
}

bool Vocabulary::is_label(std::string_view heading) const {
  return std::ranges::any_of(
      labels_, [&](const std::string& label) { return names_heading(label, heading); });
}

FirstIndex Vocabulary::first_index(const std::vector<std::string>& headings) const {
  const bool zero = std::ranges::any_of(headings, [&](const std::string& heading) {
    return !meaning_of(heading) && meaning_of(heading, FirstIndex::zero);
  });
  return zero ? FirstIndex::zero : FirstIndex::one;
}

bool names_heading(std::string_view name, std::string_view heading) {
  if (name == heading) return true;
  const std::string key = squeezed(name);
  // A single letter keeps its case: n and N, or r and R, are often two things.
  if (key.size() < 2) return name == trimmed(heading.substr(0, heading.find_first_of("([")));
  return key == squeezed(heading) ||
         key == squeezed(heading.substr(0, heading.find_first_of("([")));
}

std::optional<std::string> likely_intended(std::string_view heading) {
  const std::string key = squeezed(heading);
  if (key.size() < 4 || key.size() > 12) return std::nullopt;
  for (const char* name : {"eps_yy", "eps_xx", "eps_xy", "eps_zz", "eps_ex", "eps_in", "fraction",
                           "radius", "lattice"}) {
    if (edit_distance(key, squeezed(name)) == 1) return name;
  }
  return std::nullopt;
}

std::string vocabulary_table() {
  std::string table;
  const auto add = [&](std::string_view name, const std::string& words) {
    table += fmt::format("{:<10}{}\n", name, words);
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
  return table;
}

}  // namespace cylperm
