#pragma once

// From what is printed and what is computed to a verdict.

#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "verify/audit/group.hpp"

namespace cylperm::audit {

/// A printed decimal is confirmed if the truth rounds to it, and last-digit if the truth rounds to
/// its neighbour. An integer or a formula must be exact.
Judgement judge_number(const std::string& printed, const Value& truth, long digits);

/// For a claim in words: `printed` must be one of the two alternatives.
struct Alternatives {
  std::string if_true;
  std::string if_false;
};
Judgement judge_word(const std::string& printed, const Alternatives& words, bool truth,
                     const std::string& evidence);

/// Evaluates "a = …; b = …" in order, and returns `known` with what it defines.
/// A lone formula defines "value".
Variables evaluate_printed(const std::string& printed, Variables known);

/// What the printed formulas define under this name. Throws InputError if they do not.
const Box& defined(const Variables& variables, const std::string& name);

/// Gathers pairs of what the paper's formulas give and what is true.
class Comparison {
 public:
  void add(std::string name, Box claimed, Box truth) {
    pairs_.push_back({std::move(name), std::move(claimed), std::move(truth)});
  }
  /// Holds the printed formulas, at these inputs, against each of the truths.
  void add(const std::string& printed, const Variables& inputs, const Variables& truths);

  /// An erratum if two enclosures lie apart. Throws Unreachable if they are too wide to confirm
  /// about `digits` digits.
  Judgement judge(long digits) const;

 private:
  struct Pair {
    std::string name;
    Box claimed;
    Box truth;
  };

  const Pair& worst() const;
  double digits_in_common() const;
  Judgement describe(bool agree) const;

  std::vector<Pair> pairs_;
};

}  // namespace cylperm::audit
