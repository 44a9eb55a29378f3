#include "cylperm/check/diagnose/rounded_inputs.hpp"

#include <Eigen/QR>
#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "cylperm/check/verdict/compare.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/evaluate.hpp"

namespace cylperm {
namespace {

/// A part of an input that looks rounded.
struct Unknown {
  std::string input;
  bool imaginary;
  Interval last_place;
  /// From the written value, in units of its last place.
  Interval shift = {};
};

/// Those with decimals and at least `least_digits`, not counting trailing zeros.
std::vector<Unknown> rounded_parts(const Case& given, long least_digits) {
  std::vector<Unknown> unknowns;
  for (const NamedEntry& input : given.inputs()) {
    const std::optional<Expression> number = try_expression(input.text);
    if (!number) continue;
    const LiteralParts parts = literal_parts(*number);
    for (const bool imaginary : {false, true}) {
      const std::optional<WrittenDecimal>& part = imaginary ? parts.im : parts.re;
      if (!part || part->last_place >= 0) continue;
      const std::string mantissa = part->text.substr(0, part->text.find('e'));
      const auto zeros = static_cast<long>(mantissa.size() - 1 - mantissa.find_last_not_of('0'));
      if (part->significant_digits - zeros >= least_digits) {
        unknowns.push_back({input.name, imaginary, power_of_ten(part->last_place)});
      }
    }
  }
  return unknowns;
}

enum class Evidence { any_fit, needs_spare_values };

/// Gauss and Newton's iteration, with the derivatives of its first step throughout.
class RoundingFit {
 public:
  RoundingFit(const CaseRow& row, const Tolerance& tolerance, const Settings& settings,
              std::vector<Unknown> unknowns)
      : row_(row), tolerance_(tolerance), settings_(settings), unknowns_(std::move(unknowns)) {}

  std::optional<std::string> run(Evidence evidence) {
    Eigen::VectorXd residual = residual_at(unknowns_);
    if (residual.size() == 0) return std::nullopt;
    Eigen::MatrixXd slopes(residual.size(), std::ssize(unknowns_));
    for (long column = 0; column < slopes.cols(); ++column) {
      constexpr double step = 0x1p-7;
      std::vector<Unknown> moved = unknowns_;
      moved[column].shift = step;
      const Eigen::VectorXd other = residual_at(moved);
      if (other.size() != residual.size()) return std::nullopt;
      slopes.col(column) = (other - residual) / step;
    }
    const bool overdetermined = (slopes.rowwise().norm().array() > 100).count() > slopes.cols();
    if (!overdetermined && evidence == Evidence::needs_spare_values) return std::nullopt;

    const Eigen::CompleteOrthogonalDecomposition<Eigen::MatrixXd> least_squares(slopes);
    for (double before = 2 * residual.norm();
         residual.size() == slopes.rows() && residual.norm() <= before / 2;) {
      const Eigen::VectorXd step = least_squares.solve(residual);
      for (long column = 0; column < step.size(); ++column) {
        unknowns_[column].shift -= step[column];
        // A whole unit, as digits may have been cut off.
        if (!(magnitude(unknowns_[column].shift) < Bound(1))) return std::nullopt;
      }
      before = residual.norm();
      residual = residual_at(unknowns_);
      if (reproduced_) return describe(overdetermined);
    }
    return std::nullopt;
  }

 private:
  Case shifted(const std::vector<Unknown>& unknowns, int digits) const {
    std::map<std::string, Box> inputs;
    for (const Unknown& unknown : unknowns) {
      Box& value = inputs.try_emplace(unknown.input, enclose(row_.given.number(unknown.input)))
                       .first->second;
      (unknown.imaginary ? value.im : value.re) += unknown.shift * unknown.last_place;
    }
    Case given = row_.given;
    for (const auto& [name, value] : inputs) given = given.with(name, format_short(value, digits));
    return given;
  }

  /// Each part's miss over its allowance; empty if these inputs have no reference.
  Eigen::VectorXd residual_at(const std::vector<Unknown>& unknowns) {
    Question question = question_of(row_);
    question.given = shifted(unknowns, static_cast<int>(settings_.digits) + 3);
    const Reference reference = compute_references({question}, settings_).front();
    reproduced_ = compare_row(row_, reference, tolerance_).passed;

    std::vector<double> misses;
    const auto allowances = tolerance_.allowances(row_, reference);
    // Where ε_xx = ε_yy, the two are one value.
    std::set<std::string> counted;
    for (std::size_t index = 0; index < allowances.size(); ++index) {
      const std::optional<Allowance>& allowance = allowances[index];
      if (!allowance) continue;
      const Value& truth = reference.values.at(row_.answers[index].name).value;
      const bool repeated = !counted.insert(truth.to_string()).second;
      const Box miss = repeated ? Box() : difference(row_.answers[index], truth);
      misses.push_back(to_double(miss.re / enclose(allowance->parts.re)));
      misses.push_back(to_double(
          miss.im / enclose(allowance->by_modulus ? allowance->parts.re : allowance->parts.im)));
    }
    const Eigen::VectorXd residual = Eigen::Map<Eigen::VectorXd>(misses.data(), std::ssize(misses));
    return residual.allFinite() ? residual : Eigen::VectorXd();
  }

  std::string describe(bool overdetermined) const {
    const Case fitted = shifted(unknowns_, 12);
    std::string text = "inputs rounded in the file: the answers hold for";
    for (const auto& [name, value] : fitted.inputs()) {
      const bool moved = std::ranges::any_of(unknowns_, [&, &input = name](const Unknown& unknown) {
        return unknown.input == input && Bound(1e-6) < magnitude(unknown.shift);
      });
      if (moved) text += fmt::format("{} {} = {}", text.ends_with("for") ? "" : ",", name, value);
    }
    return overdetermined ? text
                          : "possibly " + text + " (with so few values, any small error would fit)";
  }

  const CaseRow& row_;
  const Tolerance& tolerance_;
  const Settings& settings_;
  std::vector<Unknown> unknowns_;
  bool reproduced_ = false;
};

}  // namespace

std::optional<std::string> explain_by_rounding(const CaseRow& row, const Tolerance& tolerance,
                                               const Settings& settings) {
  std::size_t already_tried = 0;
  // Most inputs of two digits are exact, so fitting them counts only with numbers to spare.
  for (const auto& [least_digits, evidence] : {std::pair{5L, Evidence::any_fit},
                                               {3L, Evidence::any_fit},
                                               {2L, Evidence::needs_spare_values}}) {
    // Each set holds the one before, so one that is no larger has failed already.
    std::vector<Unknown> unknowns = rounded_parts(row.given, least_digits);
    if (std::exchange(already_tried, unknowns.size()) == unknowns.size()) continue;
    if (auto found = RoundingFit(row, tolerance, settings, std::move(unknowns)).run(evidence)) {
      return found;
    }
  }
  return std::nullopt;
}

}  // namespace cylperm
