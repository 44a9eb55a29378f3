// The potential against the physics, and the paper's statements about its own. These verdicts are
// numerical: the potential is not enclosed. Every lattice here has ℓ = 1.

#include <fmt/format.h>

#include "cylperm/composite/solve_potential.hpp"
#include "cylperm/lattice/ewald.hpp"
#include "cylperm/numeric/escalate.hpp"
#include "verify/audit/averages.hpp"
#include "verify/audit/examples.hpp"
#include "verify/audit/paper_potential.hpp"

namespace cylperm::audit {
namespace {

using Point = Complex<Real>;

constexpr long quadrature_digits = 11;

Composite example(const Lattice& lattice) { return lossy(lattice, "0.3"); }
/// Complex, and along no axis.
MeanField skew_field() { return {"0.8-0.1i", "0.6+0.3i"}; }

Box box_of(const Complex<double>& z) { return {z.re, z.im}; }
Point on_unit_circle(long step, long steps) {
  return exp(Point{{}, 2 * pi<Real>() * step / steps});
}
std::array<Point, 2> host_points() {
  return {evaluate<Real>("0.41+0.13i"), evaluate<Real>("-0.2+0.45i")};
}

template <class T>
Potential<T> solved(const Composite& composite, const MeanField& mean_field,
                    const Settings& settings) {
  const Problem problem(composite, Model::exact, settings);
  return solve_potential<T>(
      problem, mean_field,
      plan_potential(problem, std::same_as<T, double> ? 53 : first_goal(settings.digits)));
}

PaperPotential paper_potential(const Composite& composite, const Settings& settings) {
  return {composite, settings.digits + 8};
}

/// The mean field of the paper's potential on a rectangular lattice, from its jumps.
MeanField mean_field_of(const PaperPotential& potential, const Lattice& lattice) {
  const auto along = [&](const Expression& period) {
    const Point step = evaluate<Real>(period);
    const Point start = host_points()[0];
    return format_short(
        enclose((potential.outside(start) - potential.outside(start + step)) / abs(step)),
        static_cast<int>(digits_for_bits(working_bits<Real>())));
  };
  return {along(lattice.period1), along(lattice.period2)};
}

/// The jump across the surface of u, or of ε ∂u/∂r.
Check continuity(bool of_flux) {
  return [=](const std::string& printed, const Settings& settings) {
    const Composite composite = example(Lattice::oblique());
    const Potential<Real> potential = solved<Real>(composite, skew_field(), settings);
    constexpr long points = 13;
    Comparison comparison;
    for (long step = 0; step < points; ++step) {
      const Point normal = on_unit_circle(step, points);
      const auto quantity = [&](const LocalField<Real>& field, const Expression& eps) {
        return enclose(of_flux
                           ? evaluate<Real>(eps) * (normal.re * field.e.x + normal.im * field.e.y)
                           : field.u);
      };
      const Box inside = quantity(potential.inside(potential.h() * normal), composite.eps_in);
      comparison.add("outside", inside + defined(evaluate_printed(printed, {}), "value"),
                     quantity(potential.outside(potential.h() * normal), composite.eps_ex));
    }
    return comparison.judge_numerically(settings.digits);
  };
}

Judgement jumps(const std::string& printed, const Settings& settings) {
  const MeanField mean = skew_field();
  const Potential<Real> potential = solved<Real>(example(Lattice::oblique()), mean, settings);
  Comparison comparison;
  for (const Point& period : {potential.cell().first, potential.cell().second}) {
    for (const Point& z : host_points()) {
      comparison.add(printed,
                     {{"Ex", enclose(mean.x)}, {"Ey", enclose(mean.y)}, {"w", enclose(period)}},
                     {{"jump", enclose(potential.outside(z + period).u - potential.outside(z).u)}});
    }
  }
  return comparison.judge_numerically(settings.digits);
}

/// The printed ⟨D⟩, from the proven tensor and the given ⟨E⟩, against the one that was integrated.
Comparison displacement(const std::string& printed, const PlaneVector<Interval>& e,
                        const PlaneVector<Interval>& d, const Settings& settings) {
  Variables inputs{{"Ex", e.x}, {"Ey", e.y}};
  for (const auto& [name, value] :
       effective_tensor(example(Lattice::oblique()), settings.with_digits(settings.digits + 3))
           .named()) {
    inputs[name] = enclose(value);
  }
  Comparison comparison;
  comparison.add(printed, inputs, {{"Dx", d.x}, {"Dy", d.y}});
  return comparison;
}

Judgement tensor_by_flux(const std::string& printed, const Settings& settings) {
  const Composite composite = example(Lattice::oblique());
  const MeanField mean = skew_field();
  const PlaneVector<Real> flux =
      flux_through_edges(solved<Real>(composite, mean, settings), 2 * settings.digits);
  const Box host = enclose(composite.eps_ex);
  return displacement(printed, {enclose(mean.x), enclose(mean.y)},
                      {host * enclose(flux.x), host * enclose(flux.y)}, settings)
      .judge_numerically(settings.digits);
}

Judgement tensor_by_area(const std::string& printed, const Settings& settings) {
  const Composite composite = example(Lattice::oblique());
  const PhaseAverages averages =
      integrate_over_cell(solved<double>(composite, skew_field(), settings));
  const auto mixed = [&](const Box& in_cylinder, const Box& in_host) {
    return PlaneVector<Interval>{
        in_cylinder * box_of(averages.cylinder.x) + in_host * box_of(averages.host.x),
        in_cylinder * box_of(averages.cylinder.y) + in_host * box_of(averages.host.y)};
  };
  return displacement(printed, mixed({1}, {1}),
                      mixed(enclose(composite.eps_in), enclose(composite.eps_ex)), settings)
      .judge_numerically(quadrature_digits);
}

/// The field is periodic only if the potential's jump across a period is the same everywhere.
Check ansatz(const Lattice& lattice) {
  return [=](const std::string& printed, const Settings& settings) {
    const PaperPotential potential = paper_potential(example(lattice), settings);
    const auto jump = [&](const Point& z) {
      return potential.outside(z + evaluate<Real>(lattice.period2)) - potential.outside(z);
    };
    const Bound change = magnitude(jump(host_points()[0]) - jump(host_points()[1]));
    Judgement judgement = judge_word(printed, {"periodic", "not periodic"},
                                     change.log10() < static_cast<double>(-settings.digits),
                                     "the jump across a period varies by " + format_bound(change));
    judgement.proven = false;
    return judgement;
  };
}

/// A_n and B_n from a Fourier analysis of the true potential on the circle;
/// c_n and d_n from the paper's system.
Judgement inner_coefficients(const std::string& printed, const Settings& settings) {
  const Composite composite = example(rectangular());
  const PaperPotential paper = paper_potential(composite, settings);
  const Potential<Real> truth =
      solved<Real>(composite, mean_field_of(paper, composite.lattice), settings);
  const long points = 4 * settings.digits;
  ComplexVector<Real> samples;
  for (long step = 0; step < points; ++step) {
    samples.push_back(truth.inside(truth.h() * on_unit_circle(step, points)).u);
  }
  const auto harmonic = [&](long order) {
    Point sum;
    for (long step = 0; step < points; ++step) {
      sum += samples[step] * on_unit_circle(-order * step, points);
    }
    return enclose(sum / Real(points * truth.h()));
  };
  Comparison comparison;
  for (long n = 0; n < 4; ++n) {
    const Box a = harmonic(2 * n + 1);
    const Box b = harmonic(-2 * n - 1);
    comparison.add(printed,
                   {{"eps_in", enclose(composite.eps_in)},
                    {"eps_ex", enclose(composite.eps_ex)},
                    {"c_n", enclose(paper.c(n))},
                    {"d_n", enclose(paper.d(n))}},
                   {{"a_n", a + b}, {"b_n", a - b}});
  }
  return comparison.judge_numerically(settings.digits);
}

/// An average of the field in the paper's E = (1, i),
/// with the cylinder and the host counted or not.
Check field_average(double of_cylinder, double of_host) {
  return [=](const std::string& printed, const Settings& settings) {
    const Composite composite = example(rectangular());
    const MeanField mean = mean_field_of(paper_potential(composite, settings), composite.lattice);
    const auto [cylinder, host] = integrate_over_cell(solved<double>(composite, mean, settings));
    Comparison comparison;
    comparison.add(printed, symbols_of(composite, settings),
                   {{"x", box_of(of_cylinder * cylinder.x + of_host * host.x)},
                    {"y", box_of(of_cylinder * cylinder.y + of_host * host.y)}});
    return comparison.judge_numerically(quadrature_digits);
  };
}

/// ζ on the paper's oblique lattice.
class Zeta {
 public:
  WeierstrassValues<Real> at(const Point& z) const { return weierstrass(cell_, sums_, z); }
  Box sum(long k) const { return enclose(sums_[k]); }

 private:
  Cell<Real> cell_ = reduce<Real>(Lattice::oblique());
  LatticeSums<Real> sums_ = ewald_sums(cell_, 5);
};

Judgement quasi_periodicity(const std::string& printed, const Settings& settings) {
  const Zeta zeta;
  Comparison comparison;
  for (const Expression& period : {Lattice::oblique().period1, Lattice::oblique().period2}) {
    const Point step = evaluate<Real>(period);
    for (const Point& z : host_points()) {
      comparison.add(printed, {{"eta", enclose(zeta.at(step / Real(2)).zeta)}},
                     {{"jump", enclose(zeta.at(z + step).zeta - zeta.at(z).zeta)}});
    }
  }
  return comparison.judge_numerically(settings.digits);
}

Judgement derivative(const std::string& printed, const Settings& settings) {
  const Zeta zeta;
  const Real step = pow(Real(10), -settings.digits / 2 - 2);
  Comparison comparison;
  for (const Point& z : host_points()) {
    const Point slope = (zeta.at(step + z).zeta - zeta.at(Real(-step) + z).zeta) / Real(2 * step);
    comparison.add(printed, {{"p", enclose(zeta.at(z).p)}}, {{"derivative", enclose(slope)}});
  }
  return comparison.judge_numerically(settings.digits);
}

/// ζ and ζ″ = -℘′, so near 0 that the terms beyond s_5 cannot be seen.
Judgement laurent(const std::string& printed, const Settings& /*settings*/) {
  constexpr long visible_digits = 28;
  const PrecisionScope scope(bits_for_digits(2 * visible_digits));
  const Zeta zeta;
  const Point z = evaluate<Real>("0.002+0.001i");
  Variables inputs{{"z", enclose(z)}};
  for (long k = 2; k <= 5; ++k) inputs[fmt::format("s{}", k)] = zeta.sum(k);
  Comparison comparison;
  comparison.add(printed, inputs,
                 {{"zeta", enclose(zeta.at(z).zeta)}, {"zeta2", enclose(-zeta.at(z).p_prime)}});
  return comparison.judge_numerically(visible_digits);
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
           {"average.cylinder", field_average(1, 0)},
           {"average.host", field_average(0, 1)},
           {"average.cell", field_average(1, 1)}}};
}

}  // namespace cylperm::audit
