#include "cylperm/check/verdict/row_name.hpp"

#include <fmt/format.h>

#include <sstream>

#include "cylperm/read/columns/decimal_copies.hpp"
#include "cylperm/read/columns/vocabulary.hpp"
#include "cylperm/read/layouts/own_files.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/spelling.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm {

std::vector<std::string> words_of(std::string_view heading) {
  heading = heading.substr(0, heading.find_first_of("([", 1));
  std::string spaced;
  for (const char letter : heading) {
    const auto code = static_cast<unsigned char>(letter);
    const bool after_small = !spaced.empty() && spaced.back() >= 'a' && spaced.back() <= 'z';
    if (after_small && letter >= 'A' && letter <= 'Z') spaced += ' ';
    spaced += code > 127 || std::isalnum(code) != 0 ? letter : ' ';
  }
  std::vector<std::string> words;
  std::istringstream stream(spaced);
  for (std::string word; stream >> word;) words.push_back(squeezed(word));
  return words;
}

bool is_measurement(std::string_view heading) {
  const auto is_measure = [](const std::string& word) {
    return is_one_of(word,
                     {"time",    "t",        "seconds",  "sec",       "secs",       "ms",
                      "elapsed", "duration", "runtime",  "walltime",  "cputime",    "wall",
                      "cpu",     "iter",     "iters",    "iteration", "iterations", "its",
                      "nit",     "niter",    "residual", "resid",     "error",      "err",
                      "relerr",  "memory",   "mem",      "rss",       "date",       "timestamp",
                      "commit",  "hostname", "version",  "rate",      "eoc",        "slope"});
  };
  const auto is_qualifier = [](const std::string& word) {
    return is_one_of(
        word, {"solve", "solver",   "setup", "assembly", "run", "total", "clock", "final", "peak",
               "rel",   "relative", "abs",   "norm",     "l2",  "h1",    "n",     "num",   "count",
               "cg",    "gmres",    "git",   "s",        "kb",  "mb",    "gb"});
  };
  std::vector<std::string> words = words_of(heading);
  return std::erase_if(words, is_measure) > 0 && std::ranges::all_of(words, is_qualifier);
}

bool is_incidental(const NamedEntry& label) {
  static const OwnFile any_file({});
  const bool counter = is_one_of(squeezed(label.name), {"case", "index", "id", "row", "no", "#",
                                                        "unnamed0", "column1"}) &&
                       starts_with_number(label.text);
  return counter || label.name == "rtol" || is_measurement(label.name) ||
         any_file.is_bookkeeping(label.name);
}

bool is_in_key(const std::vector<std::string>& key, const std::string& heading) {
  return std::ranges::any_of(key,
                             [&](const std::string& name) { return names_heading(name, heading); });
}

Record describing(Record labels) {
  std::erase_if(labels,
                [](const NamedEntry& label) { return label.text.empty() || is_incidental(label); });
  return labels;
}

std::string to_words(const Record& fields) {
  std::string words;
  for (const auto& [name, text] : fields) {
    if (!text.empty()) {
      words += fmt::format("{}{}={}", words.empty() ? "" : " ", name, as_typed(text));
    }
  }
  return words;
}

std::string key_of(const Record& fields) {
  std::map<std::string, std::string> sorted;
  for (auto [name, text] : fields) {
    text = as_typed(text);
    failure_of([&, &value = text] {
      value = is_lattice_name(value) ? Lattice::named(value).key() : decimal_text(value);
    });
    if (name != "eps_ex" || text != "1") sorted[name] = text;
  }
  std::string key;
  for (const auto& [name, text] : sorted) key += fmt::format("{}\t{}\n", name, text);
  return key;
}

std::vector<std::string> row_names(const std::vector<RowCheck>& rows) {
  std::vector<std::string> names;
  std::map<std::string, long> uses;
  for (const RowCheck& row : rows) {
    Record fields = row.inputs;
    append(fields, describing(row.extras));
    // Jenkins and GitLab cut longer names.
    constexpr std::size_t longest = 240;
    const std::string name =
        fields.empty() ? "row" : fmt::format("{:.{}}", to_words(fields), longest);
    const long use = ++uses[name];
    names.push_back(use == 1 ? name : fmt::format("{} #{}", name, use));
  }
  return names;
}

}  // namespace cylperm
