#include "cylperm/plot/charts.hpp"

#include <numeric>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"

namespace cylperm {
namespace {

constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

struct Abscissa {
  std::string label;
  std::vector<double> values = {};
};

Complex<double> approximately(const Expression& number) {
  try {
    return evaluate<double>(number);
  } catch (const InputError&) {
    return {no_value, no_value};
  }
}

bool varies(const std::vector<double>& values) {
  return std::ranges::any_of(values, [&](double x) {
    return x != values.front() && !(std::isnan(x) && std::isnan(values.front()));
  });
}

/// The inputs that a cell of these might vary; its first cylinder stands for all.
Abscissa abscissa_of(const std::vector<UnitCell>& cases) {
  const bool by_radius = !cases.empty() && !cases.front().cylinders.empty() &&
                         std::holds_alternative<Radius>(cases.front().cylinders.front().place.size);
  std::vector<Abscissa> inputs{{by_radius ? "radius a" : "volume fraction f"}};
  for (const std::string name : {"ε_in", "ε_ex", "period 2", "ε_shell", "core ratio", "R", "G"}) {
    inputs.insert(inputs.end(), {{name == "core ratio" ? name : "Re " + name}, {"Im " + name}});
  }
  Abscissa numbers{"case"};
  for (const UnitCell& cell : cases) {
    const Cylinder first =
        cell.cylinders.empty() ? Cylinder{{"0", Radius{"0"}}, "0"} : cell.cylinders.front();
    const std::optional<Composite> solid = as_composite({cell.lattice, {{first.place, "0"}}});
    inputs[0].values.push_back(solid ? approximately(solid->geometry().size_value()).re : no_value);
    const Coating shell = first.shell.value_or(Coating{"0", "1"});
    std::size_t next = 1;
    for (const Expression& number :
         {first.eps_in, cell.eps_ex, cell.lattice.period2, shell.eps, shell.core_ratio,
          first.resistance.value_or("0"), first.conductance.value_or("0")}) {
      const Complex<double> value = approximately(number);
      inputs[next++].values.push_back(value.re);
      inputs[next++].values.push_back(value.im);
    }
    numbers.values.push_back(static_cast<double>(numbers.values.size() + 1));
  }
  const auto is_varied = [](const Abscissa& input) { return varies(input.values); };
  const auto count = std::ranges::count_if(inputs, is_varied);
  if (count == 0 && cases.size() == 1 && !std::isnan(inputs.front().values.front())) {
    return inputs.front();
  }
  return count == 1 ? *std::ranges::find_if(inputs, is_varied) : numbers;
}

}  // namespace

std::vector<Plot> sweep_plots(const std::vector<Composite>& cases,
                              const std::vector<Outcome>& outcomes) {
  std::vector<UnitCell> cells;
  std::ranges::transform(cases, std::back_inserter(cells), to_unit_cell);
  return sweep_plots(cells, outcomes);
}

std::vector<Plot> sweep_plots(const std::vector<UnitCell>& cases,
                              const std::vector<Outcome>& outcomes) {
  const Abscissa x = abscissa_of(cases);
  // Few points, or a lone one, need symbols to be seen.
  const auto stroke = cases.size() <= 20 ? Curve::Stroke::line_with_symbols : Curve::Stroke::line;
  const std::vector<Curve> curves{
      {"ε_xx", {}, 0, stroke}, {"ε_xy", {}, 2, stroke}, {"ε_yy", {}, 1, stroke}};
  std::vector<Plot> plots{{"Effective permittivity, real part", x.label, "Re ε*", curves},
                          {"Effective permittivity, imaginary part", x.label, "Im ε*", curves}};

  std::vector<std::size_t> order(cases.size());
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](std::size_t index) { return std::isnan(x.values[index]); });
  std::ranges::stable_sort(order, {}, [&](std::size_t index) { return x.values[index]; });
  bool lossy = false;
  for (const std::size_t index : order) {
    const Tensor* tensor = std::get_if<Tensor>(&outcomes[index]);
    for (std::size_t entry = 0; entry < curves.size(); ++entry) {
      const std::complex<double> value = tensor != nullptr ? tensor->entries()[entry]->to_complex()
                                                           : std::complex(no_value, no_value);
      plots[0].curves[entry].points.push_back({x.values[index], value.real()});
      plots[1].curves[entry].points.push_back({x.values[index], value.imag()});
      lossy = lossy || std::abs(value.imag()) > 0;
    }
  }
  if (!lossy) plots.pop_back();
  return plots;
}

Plot convergence_plot(const std::vector<ConvergenceStep>& steps) {
  const bool proven = !steps.empty() && steps.front().tensor.proven;
  Curve bound{proven ? "proven bound" : "estimated error", {}, 1, Curve::Stroke::line_with_symbols};
  Curve observed{"observed error", {}, 0, Curve::Stroke::line_with_symbols};
  for (const ConvergenceStep& step : steps) {
    // Once every digit is right, the bound is that of the printing, and would bend the curve.
    if (!step.observed_digits && steps.size() > 2) break;
    const auto truncation = static_cast<double>(step.tensor.truncation);
    bound.points.push_back({truncation, step.digits > 0 ? -step.digits : no_value});
    observed.points.push_back({truncation, -step.observed_digits.value_or(no_value)});
  }
  return {"Convergence of the truncated system",
          "truncation N",
          "relative error of ε*",
          {bound, observed},
          true};
}

}  // namespace cylperm
