#pragma once

#include <chrono>
#include <complex>
#include <optional>
#include <string>
#include <vector>

#include "cylperm/check/study/trend.hpp"
#include "cylperm/composite/sweep.hpp"
#include "cylperm/plot/error_map.hpp"
#include "cylperm/read/case_table.hpp"

namespace cylperm {

/// What a level is: a count that grows, a size that falls, or how often the size was halved.
enum class Refinement { count, size, halvings };

std::string_view name_of(Refinement measure);
/// Throws InputError for any name but those three.
Refinement refinement_named(std::string_view name);

struct StudyOptions {
  /// The user's column that refines their solver: a size that falls, or a count that grows.
  std::string column;
  /// Each case is run at each of these; without any, the table has the column already.
  std::vector<std::string> levels = {};
  std::optional<double> least_order = {};
  /// By default the column's name and the order of its levels say which.
  std::optional<Refinement> refinement = {};
};

/// How the points of a field are judged: each by itself, or those of a case and level together.
enum class Norm { pointwise, rms };

/// Throws InputError for any name but those two.
Norm norm_named(std::string_view name);

/// A file of the cell (docs/geometry.md), written anew for each run of a program.
struct GeometryRequest {
  std::string file;
  /// Along each side of an image: a number, or the name of a column. Empty for the default.
  std::string pixels = {};
  bool area_fractions = false;
};

struct CheckOptions {
  /// Relative to each value's scale. By default a value is held to the way it is written.
  std::optional<Expression> relative_tolerance = {};
  /// A shell command that reads the cases and prints the answers, in place of the table's own.
  std::optional<std::string> program = {};
  /// For each run of a program.
  std::chrono::milliseconds time_limit = std::chrono::minutes(10);
  /// A shell command to run once a case, with {fraction} and the like filled in.
  std::optional<std::string> each = {};
  /// The names of the last numbers that it prints; without any, it prints a table or named values.
  std::vector<std::string> prints = {};
  /// How to read a program's output.
  ReadOptions output = {};
  /// Every warning fails.
  bool strict = false;
  std::optional<StudyOptions> study = {};
  /// The JSON of an earlier check. A result then fails if its error has more than doubled.
  std::optional<std::string> baseline = {};
  /// For the reference of each row with a narrow gap.
  std::chrono::milliseconds reference_time_limit = std::chrono::minutes(1);
  /// Hears of a row that takes long.
  std::function<void(const std::string&)> announce = {};
  /// The labels that tell the rows of one case apart. By default their values say which do.
  std::vector<std::string> key = {};
  /// Under Norm::rms, a label "weight" weighs the points.
  Norm norm = Norm::pointwise;
  /// u is compared after its mean difference is removed.
  bool up_to_constant = false;
  /// Where a lone cylinder stands, for its field and its file.
  std::optional<Expression> centre = {};
  /// For `each`, which gets its path as {geometry}.
  std::optional<GeometryRequest> geometry = {};
};

/// How far a value is off, as shares of its scale.
struct Miss {
  /// The value less the truth.
  std::complex<double> error = {};
  /// What the digits written, and the reference's own error, leave open.
  double rounding = 0;
  /// What the solver's arithmetic may cost.
  double noise = 0;
  /// The scale itself.
  double scale = 0;
};

struct ValueCheck {
  std::string name;
  /// As the user wrote it.
  std::string given;
  Value reference;
  bool passed = false;
  /// Correct digits, counted against the value's scale.
  double digits = 0;
  Relation relation = Relation::equal;
  /// Empty unless the value is a number.
  std::optional<Miss> miss = {};
};

struct RowCheck {
  long line;
  Record inputs;
  Record extras;
  std::vector<ValueCheck> values = {};
  bool passed = false;
  /// Those of its worst value.
  double digits = 0;
  /// Why it failed, where that is not a matter of digits: a NaN, a crash, a missing row.
  std::string cause = {};
  /// The usual mistakes that reproduce all its values. One that is not certain starts with
  /// "possibly".
  std::vector<std::string> diagnoses = {};
  std::optional<Failure> no_reference = {};
  /// What a program printed for the case beside its answers.
  Record printed = {};
  /// How many points it stands for under a norm; otherwise 0.
  long points = 0;

  /// Whether any of its values is a number with a reference, so that `digits` means something.
  bool is_measured() const;
};

/// One case of the user's, solved at several levels of refinement.
struct Study {
  using Measure = Refinement;

  struct Step {
    /// Its position among the report's rows.
    std::size_t row;
    /// As the user wrote it.
    std::string level;
    Level point;
    /// From the level before; empty where the digits written do not show it.
    std::optional<double> order;
  };

  /// The inputs, and the labels, that its rows share.
  Record group;
  std::string column;
  Refinement measure = Refinement::count;
  /// The result that is shown: one that fails, or else the one that is furthest off.
  std::string quantity = {};
  /// From coarse to fine.
  std::vector<Step> steps = {};
  TrendAnalysis analysis = {};
  /// What the solver's own values tend to, and what they should tend to.
  std::string limit = {};
  Value truth = {};
  /// Why it fails; empty if it does not.
  std::string fault = {};
  /// The usual mistakes that reproduce a wrong limit.
  std::vector<std::string> diagnoses = {};
  /// The largest among all its results, relative to their scales.
  double finest_error = 0;
  double hidden_bias = 0;
  /// The lowest among its results that show one.
  std::optional<double> lowest_order = {};
  /// The trend of each result but the one that is shown, in words.
  Record other_trends = {};
};

/// Where the error of one field sits.
struct FieldErrors {
  /// The inputs, and the labels, that its points share.
  Record group;
  /// In a sentence, without its full stop.
  std::string location = {};
  ErrorMap map = {};
};

struct CheckReport {
  std::vector<RowCheck> rows;
  /// What each column was held to, in words.
  Record rules;
  /// Of the references; some may have more.
  long digits;
  bool proven;
  /// The warnings.
  std::vector<std::string> notes;
  Reading reading = {};
  /// Of a program's output.
  Reading output_reading = {};
  bool strict = false;
  std::vector<Study> studies = {};
  /// The first few fields, those that fail before the others. Of a study, only the finest counts.
  std::vector<FieldErrors> fields = {};

  /// The rows that fail. A study that fails does so in its finest row.
  long failures() const;
  /// No row fails and, if strict, there is no warning.
  bool passed() const { return failures() == 0 && (!strict || notes.empty()); }
  /// The failed row with the fewest digits, or else any row with the fewest.
  const RowCheck& worst() const;
};

/// Holds a user's answers against references of at least settings.digits, and diagnoses the rows
/// that fail. Throws InputError if there is nothing to compare, or every row lacks an input.
CheckReport check(CaseTable table, const CheckOptions& options = {}, const Settings& settings = {});

}  // namespace cylperm
