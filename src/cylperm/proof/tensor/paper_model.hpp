#pragma once

#include "cylperm/proof/tensor/formulas.hpp"
#include "cylperm/proof/tensor/prove_tensor.hpp"

namespace cylperm {

/// 1/(1 - |α|(2h)⁶). Where it is finite, it bounds the inverse of K = I ∓ αW without order 0.
Bound paper_inverse_norm(const Box& alpha, const Interval& h);

/// 1/(e_0ᵀ K⁻¹ e_0) differs from `centre` by at most that inverse's norm times a residual squared.
struct MeasuredReciprocal {
  Box centre;
  /// Bound the kept orders of the residual, and the others.
  Bound head;
  Bound tail;

  WithTruncated<Box> widened_by(const Bound& factor) const;
};

/// For 1/λ, or with -α for 1/μ. `amplification` and `bits` are those of graded_tolerance.
MeasuredReciprocal measure_reciprocal(const Interaction& w, const Box& alpha, const Trial& trial,
                                      Bits amplification, Bits bits);

/// The paper's λ, μ and tensor (docs/proofs/tensor.md, "The paper's model").
class PaperModel {
 public:
  /// The problem must outlive it. Throws InputError unless it has one solid cylinder.
  explicit PaperModel(const CellProblem& problem);

  /// Otherwise the errors are estimates, and its tensors say so.
  bool is_provable() const { return inner_norm_.is_finite(); }
  /// By about how many bits the systems amplify a residual.
  Bits amplification() const { return is_provable() ? inner_norm_.exponent() : assumed_bits; }
  /// At the working precision.
  Mixture<Interval> mixture() const;
  bool has_mirror_along_x(const Settings& settings) const;

  /// From trials for e_0 with α and with -α to decimals, aiming at rounding errors of 2^-goal.
  Attempt<Tensor> prove(const CutOperator& w, const std::vector<Trial>& trials, DigitsOf shown,
                        Bits goal, const Settings& settings) const;

  struct SeriesAttempt {
    Attempt<Tensor> attempt;
    /// Whether finer trials would hardly lower its errors.
    bool errors_are_sharp;
  };
  /// The digits of the series up to h^order. The trials show how far the infinite system is from
  /// it.
  SeriesAttempt prove_series(long order, const CutOperator& w, const std::vector<Trial>& trials,
                             Bits goal, const Settings& settings) const;
  /// With λ and μ from that series.
  BoxedTensor enclose_series(long order, const Settings& settings) const;

 private:
  static constexpr Bits assumed_bits = 30;

  WithTruncated<BoxedTensor> enclose(const CutOperator& w, const std::vector<Trial>& trials,
                                     Bits goal, const Settings& settings) const;
  Attempt<Tensor> round(const BoxedTensor& shown, const BoxedTensor& truth, long digits) const;
  BoxedTensor from_reciprocals(const Box& inverse_lambda, const Box& inverse_mu,
                               const Settings& settings) const;

  const CellProblem& problem_;
  Bound inner_norm_;
};

/// Throws InputError for a cell that the paper's model does not cover.
void require_paper_cell(const UnitCell& cell);

}  // namespace cylperm
