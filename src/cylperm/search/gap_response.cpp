#include "cylperm/search/gap_response.hpp"

#include "cylperm/numeric/scalar.hpp"
#include "cylperm/search/square_root.hpp"

namespace cylperm {
namespace {

/// factor · sqrt(n) ρ^(n-1) for n = 1, 1 + stride, …, as long as it can matter.
std::vector<Real> dipole_entries(const Real& node, Real factor, const std::vector<Real>& roots,
                                 long stride, long count) {
  const Real step = stride == 1 ? node : Real(node * node);
  std::vector<Real> entries;
  const Bound invisible = Bound::power_of_two(-working_bits<Real>() * 3 / 4);
  for (; std::ssize(entries) < count && invisible < magnitude(factor); factor *= step) {
    entries.push_back(factor * roots[entries.size()]);
  }
  return entries;
}

/// The same bipolar coordinates in both cylinders, whose radii over their distance are `sizes`.
std::array<std::vector<Real>, 2> nodes_at(const std::vector<double>& positions,
                                          const std::array<Real, 2>& sizes) {
  const Real width = std::max<Real>(
      1 - sizes[0] - sizes[1], ldexp(Real(1), static_cast<int>(-working_bits<Real>() * 2 / 3)));
  const Real span = sqrt(width * (width + 2 * sizes[0]) * (width + 2 * sizes[1]) * (2 - width));
  // tanh(δ/2), from sinh δ.
  const auto half_tangent = [&](const Real& size) {
    const Real sine = span / (2 * size);
    return Real(sine / (1 + sqrt(1 + sine * sine)));
  };
  const Real of_smaller = half_tangent(std::min(sizes[0], sizes[1]));
  std::array<std::vector<Real>, 2> nodes;
  for (const int side : {0, 1}) {
    const Real stretch = of_smaller / half_tangent(sizes[side]);
    for (const double position : positions) {
      const Real growth = stretch * std::exp(position);
      nodes[side].push_back((growth - 1) / (growth + 1));
    }
  }
  return nodes;
}

long harmonics_up_to(long order, long stride) { return (order + stride - 1) / stride; }

}  // namespace

GapResponse::GapResponse(const EnclosedLayout& layout, const GapPlan& plan,
                         std::array<Place, 2> places)
    : gap_(plan.gap) {
  const Complex<Real> across = midpoint(layout.across(gap_));
  const Real distance = abs(across);
  const std::array<Real, 2> sizes{midpoint(layout.circles[gap_.first].radius) / distance,
                                  midpoint(layout.circles[gap_.second].radius) / distance};
  std::array<std::vector<Real>, 2> nodes = nodes_at(plan.positions, sizes);
  const long stride = places[0].stride;
  std::vector<Real> roots;
  for (long n = 1; n <= std::max(places[0].levels.felt, places[1].levels.felt); n += stride) {
    roots.push_back(sqrt(Real(n)));
  }
  for (const int index : {0, 1}) {
    sides_[index].place = places[index];
    sides_[index].root = square_root(places[index].alpha);
    sides_[index].nodes = std::move(nodes[index]);
  }

  for (int index = 0; index < sides(); ++index) {
    Side& side = sides_[index];
    const long felt = harmonics_up_to(side.place.levels.felt, stride);
    Complex<Real> turn = across / (index == 0 ? distance : Real(-distance));
    const Complex<Real> step = stride == 1 ? turn : turn * turn;
    for (long n = 0; n < felt; ++n, turn = turn * step) side.turns.push_back(turn);

    side.orders.resize(felt);
    for (auto node = side.nodes.rbegin(); node != side.nodes.rend(); ++node) {
      std::vector<Real> entries = dipole_entries(*node, 1 - *node * *node, roots, stride, felt);
      for (std::size_t n = 0; n < entries.size(); ++n) {
        side.orders[n].resize(node - side.nodes.rbegin());
        side.orders[n].push_back(std::move(entries[n]));
      }
    }
    for (const Real& node : side.nodes) {
      const Real rest = 1 - sizes[index] * node;
      side.images.push_back(dipole_entries(
          sizes[1 - index] / rest, (1 - node * node) * sizes[0] * sizes[1] / (rest * rest), roots,
          stride, harmonics_up_to(places[1 - index].levels.free, stride)));
    }
  }

  // The inner products of the dipoles of one side, and those with the images of the other's.
  const Complex<Real> alpha = sides_[0].root * sides_[1].root;
  std::array<LowerTriangle, 2> matrices;
  const std::vector<Real>& first = sides_[0].nodes;
  const std::vector<Real>& second = sides_[1].nodes;
  for (std::size_t i = 0; i < first.size(); ++i) {
    for (LowerTriangle& matrix : matrices) matrix.emplace_back();
    const Real norm_i = 1 - first[i] * first[i];
    const Real coupled_i = norm_i * sizes[0] * sizes[1];
    const Real rest_i = 1 - sizes[0] * first[i];
    for (std::size_t l = 0; l <= i; ++l) {
      const Real apart = 1 - first[i] * first[l];
      const Real between = rest_i - sizes[1] * second[l];
      const Real gram = norm_i * (1 - first[l] * first[l]) / (apart * apart);
      const Complex<Real> image =
          Real(coupled_i * (1 - second[l] * second[l]) / (between * between)) * alpha;
      matrices[0][i].push_back(gram - image);
      matrices[1][i].push_back(gram + image);
    }
    // The dipoles are far from independent, and this keeps rounding from undoing a pivot.
    for (LowerTriangle& matrix : matrices) {
      matrix[i][i].re += ldexp(Real(1), static_cast<int>(48 - working_bits<Real>()));
    }
  }
  for (LowerTriangle& matrix : matrices) solvers_.emplace_back(std::move(matrix));
}

ComplexVector<Real> GapResponse::tested(int side, const ComplexVector<Real>& smooth,
                                        bool odd) const {
  const Side& from = sides_[sides() == 1 ? 0 : 1 - side];
  ComplexVector<Real> local;
  for (long n = 0; n < harmonics_up_to(from.place.levels.free, from.place.stride); ++n) {
    const Complex<Real>& x = smooth[2 * (from.place.first + n)];
    const Complex<Real>& y = smooth[2 * (from.place.first + n) + 1];
    const auto& [cosine, sine] = from.turns[n];
    local.push_back(odd ? cosine * y - sine * x : cosine * x + sine * y);
    // Seen from the opposite side, an odd order has the other sign.
    if (sides() == 1) local.back() = -local.back();
  }
  ComplexVector<Real> products;
  for (const std::vector<Real>& image : sides_[side].images) {
    products.push_back(real_dot(image, local));
  }
  return products;
}

// With p = sqrt(α) γ on each side, the sum and the difference of the two sides' equations separate.
GapResponse::Weights GapResponse::weights_for(const ComplexVector<Real>& smooth) const {
  const std::array<Complex<Real>, 2> roots{sides_[0].root, sides_[1].root};
  Weights weights;
  for (const bool odd : {false, true}) {
    const Complex<Real> factor = Real(odd ? 1 : -1) * roots[0] * roots[1];
    const SymmetricSolver& for_sum = solvers_[odd ? 0 : 1];
    const SymmetricSolver& for_difference = solvers_[odd ? 1 : 0];
    std::array<ComplexVector<Real>, 2>& sides = weights[odd ? 1 : 0];
    ComplexVector<Real> first = tested(0, smooth, odd);
    if (this->sides() == 1) {
      for (Complex<Real>& entry : first) entry = factor * entry;
      sides[0] = for_difference.solve(std::move(first));
      continue;
    }
    ComplexVector<Real> second = tested(1, smooth, odd);
    const auto mix = [&](const Complex<Real>& a, const Complex<Real>& b) {
      for (std::size_t i = 0; i < first.size(); ++i) {
        const Complex<Real> left = a * first[i];
        const Complex<Real> right = b * second[i];
        first[i] = left + right;
        second[i] = left - right;
      }
    };
    mix(factor * roots[1], factor * roots[0]);
    first = for_sum.solve(std::move(first));
    second = for_difference.solve(std::move(second));
    mix({0.5, 0}, {0.5, 0});
    for (const int side : {0, 1}) {
      const Complex<Real> reciprocal = inverse(roots[side]);
      for (const Complex<Real>& entry : side == 0 ? first : second) {
        sides[side].push_back(reciprocal * entry);
      }
    }
  }
  return weights;
}

void GapResponse::add_orders(ComplexVector<Real>& vector, const Weights& weights) const {
  for (int index = 0; index < sides(); ++index) {
    const Side& side = sides_[index];
    const ComplexVector<Real> even(weights[0][index].rbegin(), weights[0][index].rend());
    const ComplexVector<Real> odd(weights[1][index].rbegin(), weights[1][index].rend());
    for (long n = 0; n < std::ssize(side.orders); ++n) {
      // A lone cylinder's second side adds as much again.
      const Complex<Real> turn = Real(side.place.stride) * side.turns[n];
      const Complex<Real> along = real_dot(side.orders[n], even);
      const Complex<Real> athwart = real_dot(side.orders[n], odd);
      vector[2 * (side.place.first + n)] += turn.re * along - turn.im * athwart;
      vector[2 * (side.place.first + n) + 1] += turn.im * along + turn.re * athwart;
    }
  }
}

GapProposal GapResponse::proposal_of(const std::vector<Weights>& trials) const {
  GapProposal proposal{gap_, {}};
  for (int index = 0; index < sides(); ++index) {
    SideProposal& side = proposal.sides[index];
    side.nodes = sides_[index].nodes;
    for (std::size_t i = 0; i < side.nodes.size(); ++i) {
      const Real scale = 1 - side.nodes[i] * side.nodes[i];
      ComplexVector<Real>& of_node = side.weights.emplace_back();
      for (const Weights& weights : trials) {
        const Complex<Real>& even = weights[0][index][i];
        const Complex<Real>& odd = weights[1][index][i];
        of_node.push_back(scale * Complex<Real>{even.re, odd.re});
        of_node.push_back(scale * Complex<Real>{even.im, odd.im});
      }
    }
  }
  return proposal;
}

}  // namespace cylperm
