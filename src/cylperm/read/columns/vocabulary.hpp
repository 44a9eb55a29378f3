#pragma once

#include "cylperm/read/columns/columns.hpp"
#include "cylperm/read/columns/gradient.hpp"
#include "cylperm/read/read_options.hpp"
#include "cylperm/read/reading.hpp"

// The headings that users give their columns, in the words of any entry that has this problem.

namespace cylperm {

struct Meaning {
  /// How far the heading can be relied on. A column yields to one of a firmer rank.
  enum class Rank { own, synonym, doubtful };

  Column column;
  Rank rank = Rank::own;
  /// The symbol of the property, as "k" in k_eff; empty for other headings.
  std::string property = {};
  /// What stood in brackets after the heading.
  std::string unit = {};
  Relation relation = Relation::equal;
  /// The heading divides the result by the host's property.
  bool per_host = false;
  /// For a heading that has other meanings: the one chosen, and the likeliest other name of ours.
  std::string taken_as = {};
  std::string alternative = {};
  /// The user has said so.
  bool by_option = false;
  /// Of a list with a value for each cylinder; `column` is then that of its first.
  std::optional<Gradient> gradient = {};

  /// As "matrix" or "fibre" alone, without the symbol of a property.
  bool is_bare_material() const {
    return rank == Rank::doubtful && property.empty() && column.name.starts_with("eps_");
  }
  bool is_result() const { return column.role == Column::Role::result; }
};

enum class FirstIndex { one, zero };

class Vocabulary {
 public:
  /// Throws InputError if the options name a column that we do not have.
  explicit Vocabulary(const ReadOptions& options = {});

  /// Empty for a column of the user's own.
  std::optional<Meaning> meaning_of(std::string_view heading,
                                    FirstIndex first = FirstIndex::one) const;

  /// As x or y of a point, which those headings are only beside a field.
  std::optional<Meaning> as_coordinate(std::string_view heading) const;

  bool names_result(const std::vector<std::string>& headings) const;

  /// Those that say what this table's columns are.
  const ColumnOptions& options() const { return *options_; }

  /// Whether the user has said that this column is their own.
  bool is_label(std::string_view heading) const;

  /// Whether it has a meaning, or is a label.
  bool knows(std::string_view heading) const { return is_label(heading) || meaning_of(heading); }

  /// Zero if any of these is a tensor's entry with the index 0.
  FirstIndex first_index(const std::vector<std::string>& headings) const;

 private:
  std::vector<std::pair<std::string, Meaning>> renamed_;
  std::vector<std::string> labels_;
  bool of_cylinders_;
  const ColumnOptions* options_;
};

/// Whether a name in an option is this heading, but for case and punctuation.
bool names_heading(std::string_view name, std::string_view heading);

/// Whether it is one of the columns or matrices that were read.
bool has_heading(const Reading& reading, std::string_view name);

/// Whether the words, beside the name of a result, say that it is not the solver's own: a
/// reference, an error or a first guess.
bool names_another_value(std::string_view words);

/// A name of ours that the heading misses by a slip of the keys.
std::optional<std::string> likely_intended(std::string_view heading);

/// The words that are known, for the manual and for --headings.
std::string vocabulary_table();

}  // namespace cylperm
