// Written against release 1.0, and built with it once. Do not bring it up to date.

#include <cylperm/composite/dense_tensor.hpp>
#include <cylperm/composite/print_tensor.hpp>
#include <cylperm/composite/solve_potential.hpp>
#include <cylperm/cylperm.hpp>
#include <cylperm/io/case_table.hpp>
#include <cylperm/io/header.hpp>
#include <cylperm/io/plot.hpp>
#include <cylperm/io/raw_table.hpp>
#include <cylperm/multipole/certificate.hpp>
#include <cylperm/multipole/spectrum_search.hpp>
#include <cylperm/numeric/printer.hpp>
#include <cylperm/regression/check_output.hpp>
#include <cylperm/regression/diagnose.hpp>
#include <cylperm/regression/program_answers.hpp>

#include <iostream>

int main() {
  using namespace cylperm;
  int failures = 0;
  const auto expect = [&](bool holds, const char* what) {
    if (!holds) std::cerr << "no longer as released: " << what << '\n';
    failures += holds ? 0 : 1;
  };

  const Composite composite{Lattice::square(), Fraction{"0.5"}, "10"};
  const auto& [lattice, size, eps_in, eps_ex] = composite;
  const auto [re, im, error] = effective_tensor({lattice, size, eps_in, eps_ex}, {8}).xx;
  expect(re == "2.41546738" && im == "0", "the tensor");
  expect(std::abs(dense_tensor<double>(composite, 20).xx.re - 2.41546738) < 1e-8, "the template");

  const PrecisionScope scope(128);
  const Array array(composite.geometry());
  expect(array.truncation_for(100, Bound(1)) > array.truncation_for(10, Bound(1)), "the forecast");
  expect(find_spectrum(array, Bound(0.3), 10, {}).rest < Bound(0.3), "the spectrum");
  const Certified certified{{enclose(0.25), {}}, {}};
  expect(Printer(3).print_relative(certified.infinite).re == "0.250", "the printer");
  const Problem problem(composite, Model::exact, {});
  const TensorEnclosure enclosure = enclose_tensor(problem, problem.plan(40), 40);
  expect(certainly_positive(enclosure.infinite.eps.xx.re), "the enclosure");
  expect(solve_potential<double>(problem, {}, plan_potential(problem, 40)).at({0.5, 0}).e.x.re > 1,
         "the potential");

  const std::string file = "lattice,fraction,eps_in,eps_xx\nsquare,0.6,10,2.92857\n";
  expect(find_header(file).recognised == 4 && read_raw_table(file).rows.size() == 1, "the reader");
  CaseTable table = read_cases(file);
  const CheckReport report = check(table, {"1e-5"});
  const auto& [rows, notes] = table;
  const auto [checked, rules, digits, proven, warnings] = report;
  expect(rows.size() == checked.size() && notes.empty() && proven, "unpacking");
  expect(report.failures() == 1 && to_text(report).find("Maxwell") != std::string::npos, "check");
  expect(diagnose(table.rows, Tolerance(table.rows, {}), {12}).front().size() == 1, "diagnose");
  expect(fill_in_answers(table, "echo eps_xx; echo 3.0", std::chrono::minutes(1)).front().empty(),
         "running a program");
  expect(to_svg({Plot{"title", "x", "y"}}).starts_with("<svg"), "plots");
  return failures;
}
