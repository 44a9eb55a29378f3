// Any dipoles are a trial. Written out to many orders, they must be what their measure says.

#include "cylperm/proof/tensor/certificate.hpp"
#include "tests/support/cells.hpp"

namespace cylperm::test {

BOOST_FIXTURE_TEST_SUITE(proof_dipole_terms, Precise)

constexpr long all_orders = 220;
/// What so many orders leave out of the dipoles below.
const Bound unwritten(1e-11);

/// Each is laid out so that one term of the bounds carries it.
struct Scene {
  const char* name;
  UnitCell cell;
  /// For each cylinder; the first two share the gap.
  std::vector<long> kept;
  long checked;
  std::vector<double> nodes;
  /// The cylinder and the order of a smooth part, if the order is above 0.
  std::pair<long, long> smooth = {0, 0};
  Bits bits = 60;
  /// The weights of the second side, over those of the first.
  double second_side = 1;
};

Trials trials_in(const Scene& scene, const Interaction& interaction, const Layout& layout) {
  Draw draw(81);
  Trials trials{{Trial(interaction.size()), Trial(interaction.size())},
                {{}, std::vector(layout.size(), scene.checked), 300}};
  for (const Gap& gap : layout.gaps(0.2)) {
    if (gap.first > 1 || (layout.size() > 1 && gap.first == gap.second)) continue;
    if (layout.size() > 1 && !trials.dipoles.gaps.empty()) break;
    if (layout.size() == 1 && abs(gap.across) > 1.1) break;
    GapProposal& proposal = trials.dipoles.gaps.emplace_back(GapProposal{gap, {}});
    for (SideProposal& side : proposal.sides) {
      const bool is_second = (&side == proposal.sides.data()) == (gap.first == 1);
      for (const double node : scene.nodes) {
        side.nodes.emplace_back(node);
        ComplexVector<Real>& weights = side.weights.emplace_back();
        // The weights of a line add up in phase, as their bounds assume.
        for (int vector = 0; vector < 4; ++vector) {
          weights.push_back(
              Real(is_second ? scene.second_side : 1) *
              evaluate<Real>(draw.decimal(0.5, 1) + (vector < 2 ? "+0.2i" : "-0.3i")));
        }
      }
    }
  }
  if (const auto [j, order] = scene.smooth; order > 0) {
    const OrderRun& run = interaction.runs()[j];
    for (Trial& y : trials.orders) y[2 * (run.first + (order - 1) / run.stride)] = {3, 1};
  }
  return trials;
}

std::vector<MeasuredTrial> measures_of(const CutSystem& system, const Trials& trials,
                                       DipoleTerms& terms, TailNorms wanted) {
  std::vector<MeasuredTrial> measures;
  for (const long i : {0, 1}) {
    measures.push_back(measure_trial(system, trials, i, &terms, system.interaction().source(i),
                                     system.interaction().uniform_tolerance(-100), wanted));
  }
  return measures;
}

/// The same trials, with their dipoles term by term.
Trials written_in_full(const Trials& trials, const Interaction& small, const CutSystem& large) {
  const Interaction& interaction = large.interaction();
  const EnclosedLayout layout = large.problem().layout().enclose();
  Trials full{{Trial(interaction.size()), Trial(interaction.size())}};
  for (long i = 0; i < 2; ++i) {
    for (std::size_t j = 0; j < small.runs().size(); ++j) {
      std::copy_n(&trials.orders[i][2 * small.runs()[j].first], 2 * small.runs()[j].count,
                  &full.orders[i][2 * interaction.runs()[j].first]);
    }
    for (const auto& [gap, sides] : trials.dipoles.gaps) {
      for (const int side : {0, 1}) {
        const OrderRun& run = interaction.runs()[side == 0 ? gap.first : gap.second];
        const SideProposal& line = sides[run.stride == 2 ? 0 : side];
        const Complex<Real> across = Real(1 - 2 * side) * midpoint(layout.across(gap));
        for (std::size_t node = 0; node < line.nodes.size(); ++node) {
          Complex<Real> term = Real(run.stride == 2 ? 1 - 2 * side : 1) * across / abs(across);
          const Complex<Real> step = line.nodes[node] * across / abs(across);
          for (long n = 1; n <= run.order(run.count - 1); ++n, term = term * step) {
            if ((n - 1) % run.stride != 0) continue;
            const Complex<Real> re = Real(sqrt(Real(n))) * term * line.weights[node][2 * i];
            const Complex<Real> im = Real(sqrt(Real(n))) * term * line.weights[node][2 * i + 1];
            full.orders[i][2 * (run.first + (n - 1) / run.stride)] += {re.re, im.re};
            full.orders[i][2 * (run.first + (n - 1) / run.stride) + 1] += {re.im, im.im};
          }
        }
      }
    }
  }
  return full;
}

void require_true_measure(const Scene& scene) {
  BOOST_TEST_INFO_SCOPE(scene.name);
  const PrecisionScope scope(150);
  const CellProblem problem(scene.cell);
  const Layout& layout = problem.layout();
  const CutOperator small(layout, {scene.kept, 100, 150}, {});
  const CutOperator large(layout, {std::vector(layout.size(), all_orders), 70, 150}, {});
  const CutSystem system(problem, small);
  const CutSystem whole(problem, large);
  const Trials trials = trials_in(scene, small.interaction(), layout);
  const Trials full = written_in_full(trials, small.interaction(), whole);

  DipoleTerms for_fields(system, trials.dipoles, 2, TailNorms::both, scene.bits, 1);
  const std::vector<MeasuredTrial> measured =
      measures_of(system, trials, for_fields, TailNorms::both);
  DipoleTerms for_tensors(system, trials.dipoles, 2, TailNorms::euclidean, scene.bits, 1);
  measures_of(system, trials, for_tensors, TailNorms::euclidean);

  std::vector<MeasuredTrial> truth;
  for (const long i : {0, 1}) {
    truth.push_back(measure_trial(whole, full, i, nullptr, large.interaction().source(i),
                                  large.interaction().uniform_tolerance(-70),
                                  TailNorms::euclidean));
  }
  SequenceNorms tail;
  Box product;
  bool holds_head = true;
  for (long j = 0; j < layout.size(); ++j) {
    const OrderRun& run = small.interaction().runs()[j];
    const long checked = j < 2 ? scene.checked : run.count;
    for (long at = 0; at < 2 * all_orders; ++at) {
      const long in_large = 2 * large.interaction().runs()[j].first + at;
      const Box& entry = truth[1].residual[in_large];
      const long n = run.order(at / 2);
      if (n <= checked) {
        holds_head &= overlap(widened(entry, unwritten), measured[1].residual[2 * run.first + at]);
        continue;
      }
      product += truth[0].sent[in_large] * entry;
      if (at % 2 == 0) continue;
      const Bound size =
          hypot(magnitude(midpoint(entry)), magnitude(midpoint(truth[1].residual[in_large - 1])));
      tail = {hypot(tail.euclidean, size),
              tail.weighted + sqrt(Bound(static_cast<double>(n))) * size};
    }
  }
  BOOST_TEST(holds_head);
  BOOST_TEST((tail.euclidean < measured[1].tail.euclidean + unwritten));
  BOOST_TEST((tail.weighted < measured[1].tail.weighted + unwritten));
  BOOST_TEST(overlap(for_tensors.products_beyond(1)[0][1], widened(product, unwritten)));
}

BOOST_AUTO_TEST_CASE(each_term_of_the_measure_holds_where_it_alone_matters) {
  const auto cell = [](std::vector<Cylinder> cylinders) {
    return UnitCell{{"3", "0.6+3.3i"}, std::move(cylinders)};
  };
  const Cylinder first = disc("0.3", "40+9i");
  const Cylinder second = disc("0.2", "0.1", "0.51*exp(0.4i)");
  const UnitCell pair = cell({first, second});
  const UnitCell apart = cell({first, disc("0.2", "0.1", "1.1*exp(0.4i)")});
  const UnitCell faint = cell({disc("0.3", "1.001"), disc("0.2", "1.001", "1.1*exp(0.4i)")});
  // The shell is the host's, so the limit of α is 0, and the core nearly resonates.
  const UnitCell deviating =
      cell({{{"0", Radius{"0.3"}}, "-1.001", Coating{"1", "0.99"}}, disc("0.2", "1", "0.51")});
  const UnitCell mild =
      cell({{{"0", Radius{"0.3"}}, "0.2", Coating{"1", "0.99"}}, disc("0.2", "1", "1.1")});
  for (const Scene& scene : std::vector<Scene>{
           {"the lines", pair, {200, 200}, 30, {0.5, 0.7, 0.85}},
           {"lines that meet",
            {Lattice::triangular(), {disc("0.49", "40+9i")}},
            {110},
            41,
            {0.6, 0.85}},
           {"the corner", pair, {12, 12}, 12, {0.85}},
           {"a near stray",
            cell({first, second, disc("0.15", "3", "0.46*exp(1.3i)")}),
            {90, 90, 2},
            60,
            {0.4}},
           {"a far stray",
            cell({first, second, disc("0.15", "3", "1.2i")}),
            {90, 90, 1},
            60,
            {0.4}},
           {"the smooth part's image", pair, {200, 200}, 12, {0.01}, {0, 11}},
           {"that image on a line", pair, {200, 200}, 12, {0.85}, {1, 11}, 60, 0},
           {"a high smooth order", apart, {60, 60}, 20, {0.01}, {0, 23}},
           {"pruned dipoles", faint, {200, 200}, 12, {0.8}, {0, 0}, -20},
           {"pruned dipoles that are sent", apart, {200, 200}, 12, {0.8}, {0, 0}, -20},
           {"dipoles that are not written", apart, {200, 200}, 60, {0.5}, {0, 0}, -22},
           {"the deviation that is sent", mild, {10, 10}, 10, {0.85}, {0, 0}, 60, 0},
           {"the deviation", deviating, {10, 10}, 10, {0.85}, {0, 0}, 60, 0},
           {"the deviation within the kept orders", mild, {200, 200}, 10, {0.85}, {0, 0}, 60, 0}}) {
    require_true_measure(scene);
  }
}

BOOST_AUTO_TEST_CASE(dipoles_that_do_not_fit_are_refused) {
  const Scene scene{"", {Lattice::square(), {disc("0.49", "9")}}, {30}, 21, {0.5}};
  const CellProblem problem(scene.cell);
  const CutOperator cut = cut_at(problem.layout(), 30);
  const CutSystem system(problem, cut);
  const std::vector<std::function<void(DipoleTrial&)>> spoilers{
      [](DipoleTrial& trial) { trial.gaps[0].sides[0].nodes[0] = 1; },
      [](DipoleTrial& trial) { trial.gaps[0].sides[0].nodes[0] = -0.5; },
      [](DipoleTrial& trial) { trial.gaps[0].sides[0].weights[0].pop_back(); },
      [](DipoleTrial& trial) { trial.gaps[0].sides[0].weights.clear(); },
      [](DipoleTrial& trial) { trial.gaps[0].gap.second = 1; },
      [](DipoleTrial& trial) { trial.gaps[0].gap.across = {}; },
      [](DipoleTrial& trial) { trial.checked_orders = {61}; },
      [](DipoleTrial& trial) { trial.checked_orders = {}; }};
  for (const auto& spoil : spoilers) {
    Trials trials = trials_in(scene, cut.interaction(), problem.layout());
    spoil(trials.dipoles);
    BOOST_CHECK_THROW(certify_polarisation(system, trials, 30, 1), std::logic_error);
  }
}

// Helsing's RCIP solver (repository ahbarnett/BIE2D) gives about ten digits of each.
BOOST_AUTO_TEST_CASE(the_narrowest_gaps) {
  BOOST_TEST(
      near(effective_tensor({Lattice::square(), Radius{"sqrt(1-1/3000^2)/2"}, "1e8"}, {12}).xx,
           "9418.369699", "1e-6"));
  BOOST_TEST(
      near(effective_tensor({Lattice::square(), Radius{"sqrt(1-1/10000^2)/2"}, "1e4"}, {12}).xx,
           "1801.310735", "1e-6"));
  const auto pair = [](const char* eps_in) {
    return effective_tensor(
        UnitCell{Lattice::oblique(), {disc("0.2", eps_in), disc("0.15", eps_in, "(0.35+1e-13)*i")}},
        {10});
  };
  const Tensor conductors = pair("inf");
  const Tensor holes = pair("0");
  BOOST_TEST(overlap(
      enclose(conductors.xx) * enclose(holes.yy) - enclose(conductors.xy) * enclose(holes.xy),
      Box{1, 0}));
}

// The whole period's drop of u lies across the gap, in which the field is all but uniform.
BOOST_AUTO_TEST_CASE(the_field_between_conductors_is_one_over_the_gap) {
  const auto samples = field_at({Lattice::square(), Radius{"0.5-1e-10"}, "inf"}, {"0.5"}, {}, {8});
  BOOST_TEST((near(samples[0].ex, "5e9", "100") && near(samples[0].u, "-0.5", "1e-8")));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cylperm::test
