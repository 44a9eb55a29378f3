#include "verify/report/figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cylperm/plot/charts.hpp"
#include "cylperm/tables/paper_figures.hpp"
#include "verify/audit/examples.hpp"
#include "verify/audit/extrema.hpp"

namespace cylperm::report {
namespace {

using Stroke = Curve::Stroke;
using Entry = Value Tensor::*;

constexpr long plot_digits = 8;
constexpr long symbol_step = 6;
constexpr std::string_view fraction_label = "volume fraction f";

/// A panel for the real parts and one for the imaginary parts, filled curve by curve.
class PanelPair {
 public:
  explicit PanelPair(const std::string& subject, const std::string& symbol = "ε*")
      : panels_{{subject + ": real part", std::string(fraction_label), "Re " + symbol},
                {subject + ": imaginary part", std::string(fraction_label), "Im " + symbol}} {}

  /// The values lie `step` hundredths of f apart.
  void add(const Curve& style, const std::vector<std::complex<double>>& values, long step = 1) {
    for (Plot& panel : panels_) panel.curves.push_back(style);
    for (long index = 0; index < std::ssize(values); index += step) {
      panels_[0].curves.back().points.push_back(
          {static_cast<double>(index) / 100, values[index].real()});
      panels_[1].curves.back().points.push_back(
          {static_cast<double>(index) / 100, values[index].imag()});
    }
  }

  void mark(const std::vector<audit::Extremum>& extrema) {
    for (const bool imaginary : {false, true}) {
      Curve marks{"proven extremum", {}, 3, Stroke::symbols};
      for (const audit::Extremum& extremum : extrema) {
        if (extremum.part.is_imaginary != imaginary) continue;
        marks.points.push_back({to_double(extremum.fraction), to_double(extremum.value)});
      }
      if (!marks.points.empty()) panels_[imaginary ? 1 : 0].curves.push_back(std::move(marks));
    }
  }

  const std::vector<Plot>& panels() const { return panels_; }

 private:
  std::vector<Plot> panels_;
};

std::vector<std::complex<double>> entries(const std::vector<Tensor>& tensors, Entry entry) {
  std::vector<std::complex<double>> values;
  values.reserve(tensors.size());
  for (const Tensor& tensor : tensors) values.push_back((tensor.*entry).to_complex());
  return values;
}

/// A figure's tensors at every hundredth of f.
struct Curves {
  std::vector<Tensor> exact;
  std::vector<Tensor> paper;
  std::vector<Tensor> series;
};

Figure redraw(const PaperFigure& figure, const Curves& curves,
              const std::vector<audit::Extremum>& extrema) {
  PanelPair pair(fmt::format("Figure {}, {}", figure.number, figure.lattice));
  std::string caption =
      fmt::format("Figure {} of the paper: the {} lattice, with cylinders of {} in a host of {}.",
                  figure.number, figure.lattice, figure.eps_in, figure.eps_ex);
  for (const audit::Extremum& extremum : extrema) caption += ' ' + describe(extremum) + '.';
  if (figure.lattice != "oblique") {
    pair.add({"converged", {}, 0}, entries(curves.exact, &Tensor::xx));
    pair.add({"the paper's series", {}, 1, Stroke::symbols}, entries(curves.series, &Tensor::xx),
             symbol_step);
    pair.mark(extrema);
    return {caption, pair.panels()};
  }
  int style = 0;
  for (const auto& [name, entry] : {std::pair<std::string, Entry>{"ε_xx", &Tensor::xx},
                                    {"ε_yy", &Tensor::yy},
                                    {"ε_xy", &Tensor::xy}}) {
    pair.add({name + " true", {}, style}, entries(curves.exact, entry));
    pair.add({name + " paper", {}, style, Stroke::faint_line}, entries(curves.paper, entry));
    pair.add({name + " series", {}, style++, Stroke::symbols}, entries(curves.series, entry),
             symbol_step);
  }
  pair.mark(extrema);
  return {caption +
              " Thick lines are the true tensor. Thin grey lines are the paper's formula with its "
              "system solved, and symbols the same with its series; both use the right Ψ.",
          pair.panels()};
}

std::vector<Plot> compare_oblique(const PaperFigure& figure, const Curves& curves,
                                  const audit::Audit& audit) {
  PanelPair pair("Oblique lattice", "ε_xx");
  pair.add({"true, proven", {}, 0}, entries(curves.exact, &Tensor::xx));
  pair.add({"paper's formula", {}, 1}, entries(curves.paper, &Tensor::xx));
  const auto ruling = std::ranges::find(audit.rulings, "oblique.printed_psi.0.3",
                                        [](const audit::Ruling& each) { return each.claim.id; });
  if (ruling != audit.rulings.end()) {
    const std::vector<Case> cases = figure.cases(1);
    std::vector<std::complex<double>> values;
    for (std::size_t index = 0; index < cases.size(); ++index) {
      const Complex<double> value =
          to_double(audit::tensor_with_printed_psi(ruling->claim.printed, cases[index].composite(),
                                                   curves.paper[index])
                        .xx);
      values.emplace_back(value.re, value.im);
    }
    pair.add({"if printed Ψ used", {}, 2}, values);
  }
  return pair.panels();
}

Curve series_error(const PaperFigure& figure, int style, const Settings& settings) {
  constexpr long step = 2;
  constexpr long first_percent = 10;
  Curve curve{figure.lattice, {}, style};
  const Settings fine = settings.with_digits(32);
  const std::vector<Tensor> series = figure.tensors(step, fine, figure.series());
  const std::vector<Tensor> solved = figure.tensors(step, fine, {Model::paper});
  for (long index = first_percent / step; index < std::ssize(series); ++index) {
    const Symmetric<Box> digits = enclose_digits(series[index]);
    curve.points.push_back(
        {static_cast<double>(index * step) / 100,
         magnitude(audit::relative_distance(digits, audit::enclose_entries(solved[index])))
             .log10()});
  }
  return curve;
}

}  // namespace

Figures draw_figures(const audit::Audit& audit, const Settings& settings) {
  const PrecisionScope scope(160);
  const Settings rough = settings.with_digits(plot_digits);
  Figures figures;
  Plot errors{
      "Error of the paper's series", std::string(fraction_label), "relative error of ε*", {}, true};
  for (const PaperFigure& figure : paper_figures()) {
    const Curves curves{figure.tensors(1, rough), figure.tensors(1, rough, {Model::paper}),
                        figure.tensors(1, rough, figure.series())};
    figures.of_the_paper.push_back(redraw(figure, curves, audit::extrema_of(figure, settings)));
    if (figure.lattice == "oblique") {
      figures.oblique_comparison = compare_oblique(figure, curves, audit);
    }
    if (figure.eps_in == paper_figures().front().eps_in) {
      errors.curves.push_back(
          series_error(figure, static_cast<int>(errors.curves.size()), settings));
    }
  }
  figures.accuracy = {
      "Cylinders of 30-0.3i in a host of 1-5i. First, the printed series against the paper's own "
      "system, solved. Second, the system that "
      "holds for every lattice, cut at N multipole orders, on the oblique lattice at f = 0.7.",
      {errors, convergence_plot(convergence(audit::lossy(Lattice::oblique(), "0.7"),
                                            settings.with_digits(30)))}};
  return figures;
}

}  // namespace cylperm::report
