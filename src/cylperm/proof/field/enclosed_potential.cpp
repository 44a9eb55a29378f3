#include "cylperm/proof/field/enclosed_potential.hpp"

#include "cylperm/lattice/points.hpp"
#include "cylperm/numeric/evaluate.hpp"

namespace cylperm {
namespace {

/// Sets the orders of a series one by one, from what arrives at each: D_n in F and C_n in G, with
/// C_n, D_n = (X_n ± iY_n)/(2 sqrt(n)). What is sent back has them the other way round.
void add_order(CoefficientPair& pair, const Box& factor, const Box& in_f, const Box& in_g) {
  pair[0].listed.push_back(factor * in_f);
  pair[1].listed.push_back(conj(factor * in_g));
}

CylinderSeries series_of(const ComplexVector<Interval>& harmonics, const SequenceNorms& error,
                         const Interval& scale, const Layers& layers, const ResponseRange& range) {
  CylinderSeries series;
  if (layers.shell) series.core_ratio = layers.shell->core_ratio;
  OrderResponse response = layers.response({1, 1});
  Interval ratio_power = 1;
  for (long n = 1; 2 * n <= std::ssize(harmonics); ++n) {
    const Box& x = harmonics[2 * n - 2];
    const Box turned = times_i(harmonics[2 * n - 1]);
    const Interval weight = scale / (2 * sqrt(Interval(n)));
    const Box c = weight * (x + turned);
    const Box d = weight * (x - turned);
    // An order that a lone cylinder lacks may even have a pole.
    if (!layers.is_uniform()) {
      response = exactly_zero(c) && exactly_zero(d) ? OrderResponse() : layers.response({n, n});
    }
    add_order(series.outgoing, response.alpha, c, d);
    add_order(series.core, -response.core, d, c);
    if (!series.core_ratio) continue;
    ratio_power *= *series.core_ratio;
    add_order(series.growing, -response.growing, d, c);
    add_order(series.decaying, ratio_power * response.decaying, c, d);
  }

  const auto set_error = [&](CoefficientPair& pair, const Bound& largest) {
    pair[0].error = pair[1].error = (magnitude(scale) * largest) * error;
  };
  set_error(series.outgoing, range.largest_above(0));
  std::array<Bound, 3> largest;
  for (const ResponseRange::Piece& piece : range.pieces()) {
    const OrderResponse each = layers.response(piece.span);
    largest = {std::max(largest[0], magnitude(each.core)),
               std::max(largest[1], magnitude(each.growing)),
               std::max(largest[2], magnitude(each.decaying))};
  }
  set_error(series.core, largest[0]);
  set_error(series.growing, largest[1]);
  set_error(series.decaying, largest[2]);
  return series;
}

/// Of a line of dipoles in y: C_n and D_n, each with one weight for a node.
std::array<DipoleLine, 2> parts_of(const DipoleLine& line) {
  std::array parts{DipoleLine{line.direction, line.nodes, {}},
                   DipoleLine{conj(line.direction), line.nodes, {}}};
  for (const ComplexVector<Interval>& weights : line.weights) {
    parts[0].weights.push_back({(weights[0] + times_i(weights[1])) / 2});
    parts[1].weights.push_back({(conj(weights[0]) + times_i(conj(weights[1]))) / 2});
  }
  return parts;
}

/// As add_order, for all orders beyond the listed ones. The factor of each lies in the box.
void add_tails(CoefficientPair& pair, const Box& factor, const DipoleLine& in_f,
               const DipoleLine& in_g) {
  if (exactly_zero(factor) || pair[0].listed.empty()) return;
  const long listed = std::ssize(pair[0].listed);
  const Box middle = width(factor).is_finite() ? enclose(midpoint(factor)) : Box();
  for (const int part : {0, 1}) {
    DipoleLine line = part == 0 ? in_f : in_g;
    pair[part].error = pair[part].error + magnitude(factor - middle) * line.rough_norms(listed);
    for (ComplexVector<Interval>& weight : line.weights) {
      weight[0] = part == 0 ? middle * weight[0] : conj(middle * weight[0]);
    }
    if (part == 1) line.direction = conj(line.direction);
    pair[part].tails.push_back(std::make_shared<DipoleTail>(std::move(line), listed));
  }
}

void add_dipoles(CylinderSeries& series, const EnclosedSolution& solution, long j,
                 const Interval& scale, const Layers& layers) {
  const long beyond = std::ssize(series.outgoing[0].listed) + 1;
  for (const PlacedLine& placed : solution.dipoles) {
    if (placed.cylinder != j) continue;
    const PrecisionScope scope(solution.dipole_precision);
    const OrderResponse response = layers.response({beyond, {}});
    const auto [c, d] = parts_of(placed.line);
    add_tails(series.outgoing, scale * response.alpha, c, d);
    add_tails(series.core, -(scale * response.core), d, c);
    if (!series.core_ratio) continue;
    add_tails(series.growing, -(scale * response.growing), d, c);
    const Bound decaying =
        magnitude(scale * response.decaying) * pow(magnitude(*series.core_ratio), beyond);
    add_tails(series.decaying, widened(Box(), decaying), c, d);
  }
}

std::array<PowerSum, 2> sums_of(const CoefficientPair& pair) {
  return {PowerSum(pair[0]), PowerSum(pair[1])};
}

}  // namespace

std::array<Box, 2> enclose_mean_field(const MeanField& mean_field) {
  return with_context("the mean field", [&] {
    return std::array{enclose(mean_field.x), enclose(mean_field.y)};
  });
}

// In such a host α is 1 for every cylinder that conducts, and 0/0 for any other.
void require_determined_field(const CellProblem& problem) {
  const std::vector<Layers> layers = problem.layers();
  for (long j = 0; j < std::ssize(layers); ++j) {
    if (!exactly_zero(layers[j].host) || layers[j].merges_with_zero_host()) continue;
    for (const ResponseRange::Piece& piece : problem.range(j).pieces()) {
      if (!contains_zero(piece.alpha)) continue;
      throw Unreachable(problem.layout().name_of(j) +
                        " acts as a permittivity of 0 in a host of 0, so the field is not "
                        "determined: it depends on the ratio of the two");
    }
  }
}

EnclosedPotential prove_potential(const CutSystem& system, const MeanField& mean_field,
                                  const Trials& trial, Bits bits, const Settings& settings) {
  const CellProblem& problem = system.problem();
  require_determined_field(problem);
  settings.report("proving the digits");
  const std::array<Box, 2> mean = enclose_mean_field(mean_field);
  return {problem, mean, certify_solutions(system, {mean}, trial, bits, settings.threads).front(),
          settings};
}

EnclosedPotential::EnclosedPotential(const CellProblem& problem, const std::array<Box, 2>& mean,
                                     const EnclosedSolution& solution, const Settings& settings)
    : problem_(&problem), layout_(problem.layout().enclose()), mean_x_(mean[0]), mean_y_(mean[1]) {
  // The level of a cylinder among several needs the sums up to half its highest order.
  long max_k = 2;
  for (const ComplexVector<Interval>& harmonics : solution.harmonics) {
    if (solution.harmonics.size() > 1) max_k = std::max(max_k, std::ssize(harmonics) / 4);
  }
  sums_ = problem.layout().sums(max_k, working_bits<Interval>(), settings)->sums;
  const std::vector<Layers> layers = problem.layers();
  Box c;
  Box d;
  for (std::size_t j = 0; j < layout_.circles.size(); ++j) {
    CylinderSeries& series = series_.emplace_back(series_of(
        solution.harmonics[j], solution.error, layout_.joint_radius, layers[j], problem.range(j)));
    add_dipoles(series, solution, static_cast<long>(j), layout_.joint_radius, layers[j]);
    c += layout_.circles[j].radius * series.outgoing[0].enclosure(1);
    d += layout_.circles[j].radius * conj(series.outgoing[1].enclosure(1));
  }
  const Interval density = pi<Interval>() / basis().area;
  p_ = (mean_x_ - times_i(mean_y_)) / 2 + sums_[1] * c + density * d;
  q_ = (mean_x_ + times_i(mean_y_)) / 2 + density * c + conj(sums_[1]) * d;
}

std::array<Jet, 2> EnclosedPotential::scattered_at(const Box& z, long except) const {
  std::array<Jet, 2> total;
  for (long k = 0; k < std::ssize(series_); ++k) {
    if (k == except) continue;
    const Circle& circle = layout_.circles[k];
    const PoleSums poles(basis(), sums_, z - circle.centre, circle.radius,
                         std::ssize(series_[k].outgoing[0].listed));
    for (const int part : {0, 1}) {
      const Jet jet = poles.sum(series_[k].outgoing[part]);
      total[part].value += jet.value;
      total[part].slope += jet.slope / circle.radius;
    }
  }
  return total;
}

HarmonicJet EnclosedPotential::with_uniform_part(const std::array<Jet, 2>& scattered,
                                                 const Box& z) const {
  return {{scattered[0].value - p_ * z, scattered[0].slope - p_},
          {conj(scattered[1].value) - q_ * conj(z), conj(scattered[1].slope) - q_}};
}

HarmonicJet EnclosedPotential::outside(const Box& z) const {
  return with_uniform_part(scattered_at(z, -1), z);
}

// No net flux crosses a surface, so this is the value there of all that arrives. A cylinder's own
// images add Σ c_n aⁿ S_(n/2) over the even n ≥ 4, whose weights have a norm below 2.
Box EnclosedPotential::level(long j) const {
  const Circle& circle = layout_.circles[j];
  std::array<Jet, 2> arriving = scattered_at(circle.centre, j);
  for (std::size_t part = 0; part < 2 && series_.size() > 1; ++part) {
    const Coefficients& own = series_[j].outgoing[part];
    const Interval square = circle.radius * circle.radius;
    Interval power = square;
    for (long n = 4; n <= std::ssize(own.listed); n += 2) {
      power *= square;
      arriving[part].value += power * sums_[n / 2] * own.listed[n - 1];
    }
    const Bound of_tails = Bound(lattice_sum_bound) * own.damped_tails(magnitude(circle.radius), 0);
    arriving[part].value = widened(arriving[part].value, Bound(2) * own.error.euclidean + of_tails);
  }
  return with_uniform_part(arriving, circle.centre).u();
}

InteriorPotential::InteriorPotential(const EnclosedPotential& potential, long j)
    : radius_(potential.layout().circles[j].radius),
      core_ratio_(potential.series(j).core_ratio.value_or(1)),
      level_(potential.level(j)),
      core_(sums_of(potential.series(j).core)),
      growing_(sums_of(potential.series(j).growing)),
      decaying_(sums_of(potential.series(j).decaying)) {}

HarmonicJet InteriorPotential::joined(const std::array<Jet, 2>& jets) const {
  return {{level_ + jets[0].value, jets[0].slope / radius_},
          {conj(jets[1].value), conj(jets[1].slope) / radius_}};
}

HarmonicJet InteriorPotential::in_core(const Box& offset) const {
  const Box w = offset / radius_;
  return joined({core_[0](w), core_[1](w)});
}

HarmonicJet InteriorPotential::in_shell(const Box& offset) const {
  const Box w = offset / radius_;
  const Box mirrored = core_ratio_ * inverse(w);
  std::array<Jet, 2> jets;
  for (const int part : {0, 1}) {
    const Jet growing = growing_[part](w);
    const Jet decaying = decaying_[part](mirrored);
    jets[part] = {growing.value + decaying.value, growing.slope - decaying.slope * mirrored / w};
  }
  return joined(jets);
}

}  // namespace cylperm
