#include "cylperm/check/diagnose/mistaken_fields.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <random>

#include "cylperm/check/field/surroundings.hpp"
#include "cylperm/check/user_options.hpp"

namespace cylperm {
namespace {

using Number = std::complex<double>;

/// By how much a mistake must lower the mean error to be named at all, and without "possibly".
constexpr double possible_gain = 4;
constexpr double certain_gain = 10;

/// One of the user's numbers: u, Ex or Ey at one of the points.
struct FieldNumber {
  std::size_t point;
  Number value;
  /// 0 for x, and 1 for y.
  std::size_t axis = 0;
};

/// The truth at a point.
struct LocalField {
  Number u;
  std::array<Number, 2> e;
  Number eps;
};

/// The mean of |error| over the mean of |value|, under the mistakes that are named.
struct Misfit {
  double error;
  std::vector<std::string> mistakes = {};
  /// By how much the weakest of them lowered it.
  double gain = std::numeric_limits<double>::infinity();

  /// Takes another reading, if it is worth the mistake that it supposes.
  void consider(const Misfit& plain, double other, std::vector<std::string> names) {
    if (other * possible_gain < plain.error && other < error / (mistakes.empty() ? 1 : 2)) {
      *this = {other, std::move(names), std::min(plain.gain, plain.error / other)};
    }
  }
};

class FieldDiagnoser {
 public:
  FieldDiagnoser(const PointSet& set, const std::vector<CaseRow>& rows, const CheckOptions& options,
                 const Settings& settings)
      : given_(rows[set.rows.front()].given),
        cell_(placed_cell(given_)),
        drawing_(draw_cell(cell_)),
        mean_{approximate(given_.mean_field().x), approximate(given_.mean_field().y)},
        up_to_constant_(options.up_to_constant),
        settings_(settings.with_digits(8)) {
    for (const Phase& phase : drawing_.phases) {
      eps_.push_back(Expression(phase.eps).is_infinite() ? 0 : approximate(phase.eps));
    }
    // Every so many rows of a grid could all lie on one line.
    constexpr std::size_t most_points = 96;
    std::vector<std::size_t> sample = set.rows;
    std::minstd_rand engine(sample.size());
    for (std::size_t index = 0; index < std::min(most_points, sample.size()); ++index) {
      std::swap(sample[index], sample[index + engine() % (sample.size() - index)]);
      add_point(rows[sample[index]]);
    }
  }

  std::string run() const {
    if (points_.size() < 3) return {};
    std::array<Misfit, 2> fits = fits_of(fields_about({0}).front());
    std::vector<std::string> mistakes;
    double gain = std::numeric_limits<double>::infinity();
    if (const auto [origin, shifted] = best_origin();
        possible_gain * total(shifted) < total(fits)) {
      const std::string shift =
          fmt::format("{:.3g}{:+.3g}i", origin.real() + 0.0, origin.imag() + 0.0);
      const bool at_origin = !given_.has("cylinders") && !given_.has("centre");
      mistakes.push_back("a shifted origin: your cell is ours moved by " + shift +
                         (at_origin ? " (give " + option::centre.with(shift) + ")" : ""));
      gain = total(fits) / total(shifted);
      fits = shifted;
    }
    for (const Misfit& fit : fits) {
      // With no correct digit left, the field is still unexplained.
      if (fit.error > 0.1) return {};
      mistakes.insert(mistakes.end(), fit.mistakes.begin(), fit.mistakes.end());
      gain = std::min(gain, fit.gain);
    }
    if (mistakes.empty()) return {};
    // A few points fit anything more easily.
    const bool certain = gain >= certain_gain * (points_.size() < 10 ? 100 : 1);
    return fmt::format("{}{}", certain ? "" : "possibly ", fmt::join(mistakes, "; and "));
  }

 private:
  void add_point(const CaseRow& row) {
    if (!row.fault.empty()) return;
    for (const Answer& answer : row.answers) {
      if (!answer.number || !is_one_of(answer.heading(), {"u", "Ex", "Ey"})) continue;
      (answer.name == "u" ? potentials_ : strengths_)
          .push_back({points_.size(), approximate(*answer.number), answer.name == "Ey" ? 1U : 0U});
    }
    points_.push_back(approximate(row.given.number("at")));
  }

  static double total(const std::array<Misfit, 2>& fits) { return fits[0].error + fits[1].error; }

  /// At the points, with the cell moved to each of these origins.
  std::vector<std::vector<LocalField>> fields_about(const std::vector<Number>& origins) const {
    std::vector<Expression> places;
    for (const Number origin : origins) {
      for (const Number point : points_) places.emplace_back(point - origin);
    }
    std::vector fields(origins.size(), std::vector<LocalField>(points_.size()));
    for (const FieldSample& sample : field_at(cell_, places, given_.mean_field(), settings_)) {
      const std::size_t origin = sample.point / points_.size();
      const std::size_t point = sample.point % points_.size();
      fields[origin][point] = {
          sample.u.to_complex(),
          {sample.ex.to_complex(), sample.ey.to_complex()},
          eps_.at(surroundings_of(points_[point] - origins[origin], drawing_).phase)};
    }
    return fields;
  }

  template <class Model>
  double misfit(const std::vector<FieldNumber>& numbers, bool free_constant, Model model) const {
    const bool is_potential = &numbers == &potentials_;
    Number offset;
    Number mean;
    for (const FieldNumber& number : numbers) {
      offset += (number.value - model(number)) / static_cast<double>(numbers.size());
      mean += number.value / static_cast<double>(numbers.size());
    }
    double error = 0;
    double size = 1e-300;
    for (const FieldNumber& number : numbers) {
      error += std::abs(number.value - model(number) - (free_constant ? offset : 0));
      size += std::abs(number.value - (is_potential ? mean : 0));
    }
    // The references have eight digits.
    return numbers.empty() ? 0 : std::max(error / size, 1e-7);
  }

  Misfit fit_potential(const std::vector<LocalField>& truth) const {
    const auto misfit_of = [&](double sign, bool periodic, bool free_constant) {
      return misfit(potentials_, free_constant, [&](const FieldNumber& number) {
        const Number at = points_[number.point];
        return sign * (truth[number.point].u +
                       (periodic ? mean_[0] * at.real() + mean_[1] * at.imag() : 0));
      });
    };
    const Misfit plain{misfit_of(1, false, true)};
    Misfit best = plain;
    best.consider(plain, misfit_of(-1, false, true), {"the sign of the potential: E is -grad u"});
    const std::string periodic = "the periodic part of u, without the mean field's share";
    best.consider(plain, misfit_of(1, true, true), {periodic});
    best.consider(plain, misfit_of(-1, true, true), {periodic + ", and with the opposite sign"});
    if (!up_to_constant_ && best.mistakes.empty()) {
      const double fixed = misfit_of(1, false, false);
      best = {fixed};
      best.consider({fixed}, plain.error,
                    {"an offset in u, which is 0 at our origin (give " +
                     option::up_to_constant.name() + ")"});
    }
    return best;
  }

  Misfit fit_strength(const std::vector<LocalField>& truth) const {
    const auto misfit_of = [&](double sign, bool flux, bool periodic) {
      return misfit(strengths_, false, [&](const FieldNumber& number) {
        const LocalField& local = truth[number.point];
        return sign * ((flux ? local.eps : 1) * local.e.at(number.axis) -
                       (periodic ? mean_.at(number.axis) : 0));
      });
    };
    const Misfit plain{misfit_of(1, false, false)};
    Misfit best = plain;
    best.consider(plain, misfit_of(-1, false, false), {"the sign of the field: E is -grad u"});
    for (const double sign : {1, -1}) {
      const std::string opposite = sign < 0 ? ", and with the opposite sign" : "";
      best.consider(plain, misfit_of(sign, true, false),
                    {"the flux eps E in place of E" + opposite});
      best.consider(plain, misfit_of(sign, false, true),
                    {"the periodic part of E, without the mean field" + opposite});
    }
    return best;
  }

  std::array<Misfit, 2> fits_of(const std::vector<LocalField>& truth) const {
    return {fit_potential(truth), fit_strength(truth)};
  }

  /// From a grid over the cell, and then by ever smaller steps from its best point.
  std::pair<Number, std::array<Misfit, 2>> best_origin() const {
    const Number first = approximate(cell_.lattice.period1);
    const Number second = approximate(cell_.lattice.period2);
    const bool searches = points_.size() >= 20 && !is_narrow(given_);
    const int parts = searches ? 8 : 2;
    std::pair<Number, std::array<Misfit, 2>> best{0, {Misfit{1e9}, Misfit{1e9}}};
    const auto try_grid = [&](Number corner, double step, int count) {
      std::vector<Number> origins;
      for (int m = 0; m < count; ++m) {
        for (int n = 0; n < count; ++n) {
          origins.push_back(corner + step * (1.0 * m * first + 1.0 * n * second));
        }
      }
      const auto fields = fields_about(origins);
      // A plain fraction of the periods is likelier than a point that fits a little better.
      const double to_beat = 0.8 * total(best.second);
      for (std::size_t index = 0; index < origins.size(); ++index) {
        const auto fits = fits_of(fields[index]);
        if (total(fits) < std::min(to_beat, total(best.second))) best = {origins[index], fits};
      }
    };
    try_grid(0, 1.0 / parts, parts);
    for (int halving = 4; searches && halving <= 11; ++halving) {
      const double step = std::exp2(-halving);
      try_grid(best.first - step * (first + second), step, 3);
    }
    return best;
  }

  Case given_;
  UnitCell cell_;
  CellDrawing drawing_;
  /// Of each phase; 0 for a perfect conductor, in which E is 0.
  std::vector<Number> eps_;
  std::array<Number, 2> mean_;
  bool up_to_constant_;
  Settings settings_;
  std::vector<Number> points_;
  std::vector<FieldNumber> potentials_;
  std::vector<FieldNumber> strengths_;
};

}  // namespace

std::string diagnose_field(const PointSet& set, const std::vector<CaseRow>& rows,
                           const CheckOptions& options, const Settings& settings) {
  std::string diagnosis;
  // A case without a field has no mistake in it.
  failure_of([&] { diagnosis = FieldDiagnoser(set, rows, options, settings).run(); });
  return diagnosis;
}

}  // namespace cylperm
