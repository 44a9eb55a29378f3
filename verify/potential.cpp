// The potential against the physics, and the paper's statements about its own, all in enclosures.
// Every lattice here has ℓ = 1.

#include <fmt/format.h>

#include "cylperm/composite/bound_response.hpp"
#include "cylperm/composite/enclose_potential.hpp"
#include "cylperm/lattice/ewald.hpp"
#include "cylperm/lattice/packing.hpp"
#include "cylperm/lattice/points.hpp"
#include "cylperm/lattice/weierstrass.hpp"
#include "cylperm/numeric/escalate.hpp"
#include "verify/audit/examples.hpp"
#include "verify/audit/paper_potential.hpp"

namespace cylperm::audit {
namespace {

Composite example(const Lattice& lattice) { return lossy(lattice, "0.3"); }
/// Complex, and along no axis.
MeanField skew_field() { return {"0.8-0.1i", "0.6+0.3i"}; }

/// In the host of every example, as are their images under a period, and the conjugates of all.
std::array<Box, 2> host_points() {
  return {enclose(Expression("0.62+0.02i")), enclose(Expression("0.65+0.2i"))};
}

EnclosedPotential solved(const Composite& composite, const MeanField& mean_field,
                         const Settings& settings) {
  const CellProblem problem = with_response_bound(CellProblem(to_unit_cell(composite)), settings);
  return enclose_potential(
      problem, mean_field,
      plan_field(problem.layout(), hardness_of(problem), first_goal(settings.digits)), settings);
}

const Interval& radius_in(const EnclosedPotential& potential) {
  return potential.layout().circles.front().radius;
}

HarmonicJet inside(const EnclosedPotential& potential, const Box& z) {
  return InteriorPotential(potential, 0).in_core(z);
}

/// The jump across the surface of u, or of ε ∂u/∂r.
Check continuity(bool of_flux) {
  return [=](const std::string& printed, const Settings& settings) {
    const Composite composite = example(Lattice::oblique());
    const EnclosedPotential potential = solved(composite, skew_field(), settings);
    constexpr long points = 13;
    Comparison comparison;
    for (long step = 0; step < points; ++step) {
      const Box normal = exp(Box{{}, 2 * pi<Interval>() * step / points});
      const auto quantity = [&](const HarmonicJet& field, const Expression& eps) {
        return of_flux ? enclose(eps) * (normal.re * field.ex() + normal.im * field.ey())
                       : field.u();
      };
      const Box within =
          quantity(inside(potential, radius_in(potential) * normal), composite.eps_in);
      comparison.add("outside", within + defined(evaluate_printed(printed, {}), "value"),
                     quantity(potential.outside(radius_in(potential) * normal), composite.eps_ex));
    }
    return comparison.judge(settings.digits);
  };
}

Judgement jumps(const std::string& printed, const Settings& settings) {
  const MeanField mean = skew_field();
  const EnclosedPotential potential = solved(example(Lattice::oblique()), mean, settings);
  Comparison comparison;
  for (const Box& period : {potential.basis().first, potential.basis().second}) {
    for (const Box& z : host_points()) {
      comparison.add(printed, {{"Ex", enclose(mean.x)}, {"Ey", enclose(mean.y)}, {"w", period}},
                     {{"jump", potential.outside(z + period).u() - potential.outside(z).u()}});
    }
  }
  return comparison.judge(settings.digits);
}

/// The printed ⟨D⟩, from the tensor and the mean field, against the one that the potential gives.
Judgement judge_displacement(const std::string& printed, const Box& dx, const Box& dy,
                             const Settings& settings) {
  Variables inputs{{"Ex", enclose(skew_field().x)}, {"Ey", enclose(skew_field().y)}};
  for (const auto& [name, value] :
       effective_tensor(example(Lattice::oblique()), settings).named()) {
    inputs[name] = enclose(value);
  }
  Comparison comparison;
  comparison.add(printed, inputs, {{"Dx", dx}, {"Dy", dy}});
  return comparison.judge(settings.digits);
}

/// The flux through a path in the host is what the stream function i(F - G) gains along it. Across
/// a period w that is D_x Im w - D_y Re w, for the mean D.
Judgement tensor_by_flux(const std::string& printed, const Settings& settings) {
  const Composite composite = example(Lattice::oblique());
  const EnclosedPotential potential = solved(composite, skew_field(), settings);
  const auto stream = [&](const Box& z) {
    const HarmonicJet field = potential.outside(z);
    return enclose(composite.eps_ex) * times_i(field.analytic.value - field.conjugate.value);
  };
  const ReducedBasis<Interval>& cell = potential.basis();
  const Box start = host_points()[0];
  const Box first = stream(start + cell.first) - stream(start);
  const Box second = stream(start + cell.second) - stream(start);
  return judge_displacement(printed, (cell.first.re * second - cell.second.re * first) / cell.area,
                            (cell.first.im * second - cell.second.im * first) / cell.area,
                            settings);
}

/// E is harmonic, so its mean over the cylinder is its value at the centre.
Judgement tensor_by_area(const std::string& printed, const Settings& settings) {
  const Composite composite = example(Lattice::oblique());
  const HarmonicJet centre = inside(solved(composite, skew_field(), settings), {});
  const Box host = enclose(composite.eps_ex);
  const Box excess =
      enclose_packing(composite.geometry()).fraction * (enclose(composite.eps_in) - host);
  return judge_displacement(printed, host * enclose(skew_field().x) + excess * centre.ex(),
                            host * enclose(skew_field().y) + excess * centre.ey(), settings);
}

/// The field is periodic only if the potential's jump across a period is the same everywhere.
Check ansatz(const Lattice& lattice) {
  return [=](const std::string& printed, const Settings& settings) {
    const PaperPotential potential(example(lattice), settings);
    const auto jump = [&](const Box& z) {
      return potential.outside(z + enclose(lattice.period2)) - potential.outside(z);
    };
    const Box change = jump(host_points()[0]) - jump(host_points()[1]);
    if (width(change).log10() > static_cast<double>(-settings.digits)) {
      throw Unreachable("the enclosures are too wide to decide");
    }
    if (!contains_zero(change)) {
      return judge_word(printed, {"periodic", "not periodic"}, false,
                        "the jump across a period varies by " + format_short(abs(change), 2));
    }
    return judge_word(printed, {"periodic", "not periodic"}, true,
                      fmt::format("its jumps at two points agree to {} digits", settings.digits));
  };
}

/// The true solution on a rectangular lattice, for the mean field that the paper's potential has.
class TrueSolution {
 public:
  explicit TrueSolution(const Settings& settings)
      : paper_(composite(), settings),
        mean_{mean_along(rectangular().period1), mean_along(rectangular().period2)},
        units_{solved(composite(), {"1", "0"}, settings),
               solved(composite(), {"0", "1"}, settings)} {}

  static Composite composite() { return example(rectangular()); }
  const PaperPotential& paper() const { return paper_; }
  const Box& mean(int direction) const { return mean_[direction]; }

  /// Of a quantity that is linear in the potential.
  template <class Quantity>
  Box value_of(Quantity quantity) const {
    return mean_[0] * quantity(units_[0]) + mean_[1] * quantity(units_[1]);
  }

 private:
  Box mean_along(const Expression& period) const {
    const Box step = enclose(period);
    return (paper_.outside(host_points()[0]) - paper_.outside(host_points()[0] + step)) / abs(step);
  }

  PaperPotential paper_;
  std::array<Box, 2> mean_;
  std::array<EnclosedPotential, 2> units_;
};

/// A_n and B_n of the true potential; c_n and d_n from the paper's system.
Judgement inner_coefficients(const std::string& printed, const Settings& settings) {
  const TrueSolution truth(settings);
  const Composite composite = TrueSolution::composite();
  Comparison comparison;
  for (long n = 0; n < 4; ++n) {
    const Box a = truth.value_of([&](const EnclosedPotential& u) {
      return u.series(0).core[0].enclosure(2 * n + 1) / radius_in(u);
    });
    const Box b = truth.value_of([&](const EnclosedPotential& u) {
      return conj(u.series(0).core[1].enclosure(2 * n + 1)) / radius_in(u);
    });
    comparison.add(printed,
                   {{"eps_in", enclose(composite.eps_in)},
                    {"eps_ex", enclose(composite.eps_ex)},
                    {"c_n", truth.paper().c(n)},
                    {"d_n", truth.paper().d(n)}},
                   {{"a_n", a + b}, {"b_n", a - b}});
  }
  return comparison.judge(settings.digits);
}

/// An average of the field in the paper's E = (1, i), as so much of the whole cell's and so much of
/// the cylinder's share in it.
Check field_average(int of_cell, int of_cylinder) {
  return [=](const std::string& printed, const Settings& settings) {
    const TrueSolution truth(settings);
    const Variables symbols = symbols_of(TrueSolution::composite(), settings);
    const auto average = [&](int direction, Box (HarmonicJet::*component)() const) {
      const Box centre =
          truth.value_of([&](const EnclosedPotential& u) { return (inside(u, {}).*component)(); });
      return Interval(of_cell) * truth.mean(direction) +
             Interval(of_cylinder) * symbols.at("f") * centre;
    };
    Comparison comparison;
    comparison.add(printed, symbols,
                   {{"x", average(0, &HarmonicJet::ex)}, {"y", average(1, &HarmonicJet::ey)}});
    return comparison.judge(settings.digits);
  };
}

/// ζ on the paper's oblique lattice.
class Zeta {
 public:
  WeierstrassValues<Interval> at(const Box& z) const { return weierstrass(cell_, sums_, z); }
  const Box& sum(long k) const { return sums_[k]; }

 private:
  ReducedBasis<Interval> cell_ = enclose_basis(Lattice::oblique());
  LatticeSums<Interval> sums_ = ewald_sums(cell_, 5);
};

Judgement quasi_periodicity(const std::string& printed, const Settings& settings) {
  const Zeta zeta;
  Comparison comparison;
  for (const Expression& period : {Lattice::oblique().period1, Lattice::oblique().period2}) {
    const Box step = enclose(period);
    for (const Box& z : host_points()) {
      comparison.add(printed, {{"eta", zeta.at(step / Interval(2)).zeta}},
                     {{"jump", zeta.at(z + step).zeta - zeta.at(z).zeta}});
    }
  }
  return comparison.judge(settings.digits);
}

/// A difference quotient misses the derivative by at most the step times the largest |ζ″| = |℘′|.
Judgement derivative(const std::string& printed, const Settings& settings) {
  const PrecisionScope scope(bits_for_digits(2 * settings.digits + 20));
  const Zeta zeta;
  const Interval step = power_of_ten(-settings.digits - 3);
  Comparison comparison;
  for (const Box& z : host_points()) {
    const Bound curvature = magnitude(zeta.at(widened(z, magnitude(step))).p_prime);
    const Box slope = (zeta.at(step + z).zeta - zeta.at(z).zeta) / step;
    comparison.add(printed, {{"p", zeta.at(z).p}},
                   {{"derivative", widened(slope, magnitude(step) * curvature)}});
  }
  return comparison.judge(settings.digits);
}

/// ζ and ζ″ = -℘′, less the terms beyond s_5. At |z| < 0.003 each of those is less than half of the
/// one before, and the first is at most 16 · 110 |z|⁹.
Judgement laurent(const std::string& printed, const Settings& /*settings*/) {
  constexpr long visible_digits = 28;
  const PrecisionScope scope(bits_for_digits(2 * visible_digits));
  const Zeta zeta;
  const Box z = enclose(Expression("0.002+0.001i"));
  const Bound rest = Bound(2 * lattice_sum_bound * 110) * pow(magnitude(z), 9);
  Variables inputs{{"z", z}};
  for (long k = 2; k <= 5; ++k) inputs[fmt::format("s{}", k)] = zeta.sum(k);
  Comparison comparison;
  comparison.add(
      printed, inputs,
      {{"zeta", widened(zeta.at(z).zeta, rest)}, {"zeta2", widened(-zeta.at(z).p_prime, rest)}});
  return comparison.judge(visible_digits);
}

}  // namespace

Group potential_group() {
  return {"potential",
          30,
          {{"zeta.quasi_periodicity", quasi_periodicity},
           {"zeta.derivative", derivative},
           {"zeta.laurent", laurent},
           {"potential.continuity", continuity(false)},
           {"potential.flux_continuity", continuity(true)},
           {"potential.jumps", jumps},
           {"potential.tensor_by_flux", tensor_by_flux},
           {"potential.tensor_by_area", tensor_by_area},
           {"square.ansatz", ansatz(Lattice::square())},
           {"triangular.ansatz", ansatz(Lattice::triangular())},
           {"oblique.ansatz", ansatz(Lattice::oblique())},
           {"potential.a_n_b_n", inner_coefficients},
           {"average.cylinder", field_average(0, 1)},
           {"average.host", field_average(1, -1)},
           {"average.cell", field_average(1, 0)}}};
}

}  // namespace cylperm::audit
