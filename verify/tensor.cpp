// The paper's formulas for the tensor against the system that holds for every lattice, and the
// shapes of its curves.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cylperm/composite/field.hpp"
#include "cylperm/composite/materials.hpp"
#include "cylperm/search/dense.hpp"
#include "cylperm/tables/paper_figures.hpp"
#include "verify/audit/examples.hpp"
#include "verify/audit/extrema.hpp"

namespace cylperm::audit {
namespace {

void add_entries(Comparison& comparison, const Symmetric<Box>& claimed,
                 const Symmetric<Box>& truth) {
  comparison.add("eps_xx", claimed.xx, truth.xx);
  comparison.add("eps_xy", claimed.xy, truth.xy);
  comparison.add("eps_yy", claimed.yy, truth.yy);
}

/// The general formula, with the printed diagonal of M and the right Ψ.
Check general_formula(const Composite& composite) {
  return [=](const std::string& printed, const Settings& settings) {
    const Variables m = evaluate_printed(printed, symbols_of(composite, settings));
    Comparison comparison;
    add_entries(comparison,
                paper_tensor(enclose_mixture(composite), psi_of(composite.lattice, settings),
                             inverse(defined(m, "M11")), inverse(defined(m, "M22"))),
                enclose_entries(effective_tensor(composite, settings)));
    return comparison.judge(settings.digits);
  };
}

/// What the printed Ψ alone does to the paper's formula.
/// Five decimals of it should give four digits.
Check printed_psi(const Expression& fraction) {
  return [=](const std::string& printed, const Settings& settings) {
    const Composite composite = lossy(Lattice::oblique(), fraction);
    const Tensor paper = effective_tensor(composite, settings, {Model::paper});
    const Symmetric<Box> right = enclose_entries(paper);
    const Symmetric<Box> wrong = tensor_with_printed_psi(printed, composite, paper);
    const Interval error = relative_distance(wrong, right);
    Comparison comparison;
    add_entries(comparison, wrong, right);
    Judgement judgement = comparison.judge(settings.digits);
    judgement.verdict = certainly_less(10000 * error, 1) ? Verdict::confirmed : Verdict::erratum;
    judgement.computed =
        fmt::format("if it was used, the tensor is off by {:.3g} %, its worst entry by {:.3g} %",
                    100 * judgement.miss, 100 * to_double(error));
    return judgement;
  };
}

/// Each column by a solve of its own, so that nothing in the arithmetic makes the two entries
/// equal: of M(I - δΨM)⁻¹ by elimination, and of the true tensor from the field at the cylinder's
/// centre.
Judgement symmetry(const std::string& printed, const Settings& settings) {
  const Composite composite = lossy(Lattice::oblique(), "0.7");
  const Variables symbols = symbols_of(composite, settings);
  const Symmetric<Interval> psi = psi_of(composite.lattice, settings);
  const Box& lambda = symbols.at("lambda");
  const Box& mu = symbols.at("mu");
  const Box delta = Interval(2 / pi<Interval>()) * symbols.at("f") * symbols.at("alpha");
  const auto columns = solve_dense<Interval>(
      {{psi.xx * lambda, psi.xy * mu}, {psi.xy * lambda, psi.yy * mu}}, delta, 2);
  const Box factor = pi<Interval>() * symbols.at("eps_ex") * delta;
  Comparison comparison;
  comparison.add(printed, {{"eps_12", factor * lambda * columns[1][0]}},
                 {{"eps_21", factor * mu * columns[0][1]}});

  const Box excess = symbols.at("f") * (symbols.at("eps_in") - symbols.at("eps_ex"));
  const auto centre = [&](const MeanField& mean) {
    return field_at(composite, {"0"}, mean, settings).front();
  };
  comparison.add(printed, {{"eps_12", excess * enclose(centre({"0", "1"}).ex)}},
                 {{"eps_21", excess * enclose(centre({"1", "0"}).ey)}});
  return comparison.judge(settings.digits);
}

/// The printed formulas must give these symbols, or entries of the true tensor,
/// from all the others.
Check formula_for(const Lattice& lattice, const std::vector<std::string>& names) {
  return [=](const std::string& printed, const Settings& settings) {
    Comparison comparison;
    for (const Composite& composite :
         {lossy(lattice, "0.7"), Composite{lattice, Fraction{"0.3"}, "1-8i", "2-0.3i"}}) {
      Variables inputs = symbols_of(composite, settings);
      for (const auto& [name, value] : effective_tensor(composite, settings).named()) {
        if (std::ranges::count(names, name) > 0) inputs[name] = enclose(value);
      }
      Variables truths;
      for (const std::string& name : names) truths.insert(inputs.extract(name));
      comparison.add(printed, inputs, truths);
    }
    return comparison.judge(settings.digits);
  };
}

/// One part of ε_xx against the fraction, beside the same part of the constituents.
struct Course {
  std::string part;
  std::vector<std::pair<std::string, Interval>> points;
  Interval least_constituent;
  Interval greatest_constituent;
};

std::vector<Course> courses_of(const PaperFigure& figure, const Settings& settings) {
  constexpr long step = 6;
  const std::vector<Case> cases = figure.cases(step);
  const std::vector<Tensor> tensors = figure.tensors(step, settings);
  const Box cylinders = enclose(Expression(figure.eps_in));
  const Box host = enclose(Expression(figure.eps_ex));
  std::vector<Course> courses;
  for (const auto& [name, part] : {std::pair{"Re", &Box::re}, {"Im", &Box::im}}) {
    Course& course = courses.emplace_back(Course{
        name, {}, minimum(cylinders.*part, host.*part), maximum(cylinders.*part, host.*part)});
    for (std::size_t index = 0; index < cases.size(); ++index) {
      course.points.emplace_back(cases[index].number("fraction").text(),
                                 enclose(tensors[index].xx).*part);
    }
  }
  return courses;
}

/// A change of sign proves that a curve turns; that it does not is seen only at the fractions
/// tried.
Check shape(const PaperFigure& figure) {
  return [=](const std::string& printed, const Settings& settings) {
    const Alternatives words{"non-monotonic", "monotonic"};
    std::vector<std::string> turns;
    for (const Extremum& extremum : extrema_of(figure, settings)) {
      turns.push_back(describe(extremum));
    }
    if (turns.empty()) return sampled(judge_word(printed, words, false, "at every fraction tried"));
    return judge_word(printed, words, true, fmt::format("{}", fmt::join(turns, "; ")));
  };
}

Check range(const PaperFigure& figure) {
  return [=](const std::string& printed, const Settings& settings) {
    Judgement judgement{Verdict::confirmed, "between: at every fraction tried"};
    Interval farthest;
    for (const auto& [part, points, least, greatest] : courses_of(figure, settings)) {
      for (const auto& [fraction, value] : points) {
        const bool above = certainly_less(greatest, value);
        const Interval excess = above ? value - greatest : least - value;
        if (!certainly_less(farthest, excess)) continue;
        farthest = excess;
        judgement.computed = fmt::format("{}: {} eps = {} at f = {}, beyond {}",
                                         above ? "greater" : "less", part, format_short(value, 5),
                                         fraction, format_short(above ? greatest : least, 5));
      }
    }
    if (!judgement.computed.starts_with(printed + ':')) judgement.verdict = Verdict::erratum;
    return exactly_zero(farthest) ? sampled(judgement) : judgement;
  };
}

}  // namespace

Group tensor_group() {
  const Lattice turned{"exp(-3*pi*i/16)", "exp(3*pi*i/16)"};
  const PaperFigure real_materials{0, "square", "10", "1", 24, 78};
  Checks checks{
      {"square.tensor", general_formula(lossy(Lattice::square(), "0.7"))},
      {"triangular.tensor", general_formula(lossy(Lattice::triangular(), "0.7"))},
      {"rectangular.tensor", general_formula(lossy(rectangular(), "0.5"))},
      {"oblique.tensor", general_formula({Lattice::oblique(), Fraction{"0.7"}, "10", "1"})},
      {"oblique.tensor.lossy.0.7", general_formula(lossy(Lattice::oblique(), "0.7"))},
      {"oblique.tensor.lossy.0.8", general_formula(lossy(Lattice::oblique(), "0.8"))},
      {"oblique.tensor.turned", general_formula(lossy(turned, "0.7"))},
      {"oblique.printed_psi.0.3", printed_psi("0.3")},
      {"oblique.printed_psi.0.5", printed_psi("0.5")},
      {"tensor.symmetry", symmetry},
      {"real_materials.shape", shape(real_materials)},
      {"real_materials.range", range(real_materials)}};
  for (const std::string name : {"square", "triangular"}) {
    checks[name + ".isotropic"] = formula_for(Lattice::named(name), {"eps_xx", "eps_xy", "eps_yy"});
    checks[name + ".mu"] = formula_for(Lattice::named(name), {"mu"});
    checks[name + ".fraction"] = formula_for(Lattice::named(name), {"f"});
  }
  for (const PaperFigure& figure : paper_figures()) {
    checks[fmt::format("figure{}.shape", figure.number)] = shape(figure);
    if (figure.lattice == "oblique") continue;
    checks[fmt::format("figure{}.range", figure.number)] = range(figure);
  }
  return {"tensor", 100, checks};
}

}  // namespace cylperm::audit
