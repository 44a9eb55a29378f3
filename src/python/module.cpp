// cylperm._native: text in, text out. The package around it turns that into numbers and arrays.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "cylperm/checking.hpp"
#include "cylperm/numeric/limits.hpp"
#include "python/geometry_binding.hpp"
#include "python/interruptible.hpp"
#include "python/solutions.hpp"
#include "python/tables.hpp"

namespace cylperm::python {
namespace {

namespace py = pybind11;

/// Files may hold any bytes, and messages quote them.
py::object to_str(const std::string& text) {
  return py::bytes(text).attr("decode")("utf-8", "replace");
}

void bind_errors(py::module_& module) {
  static const py::handle input_error =
      py::exception<InputError>(module, "InputError", PyExc_ValueError).release();
  static const py::handle unreachable =
      py::exception<Unreachable>(module, "Unreachable", PyExc_ArithmeticError).release();
  input_error.attr("__doc__") =
      "The input describes no problem: an unreadable number, or cylinders that overlap.";
  unreachable.attr("__doc__") = "The problem is valid, but lies on a resonance or past a limit.";
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const InputError& error) {
      PyErr_SetObject(input_error.ptr(), to_str(error.what()).ptr());
    } catch (const Unreachable& error) {
      PyErr_SetObject(unreachable.ptr(), to_str(error.what()).ptr());
    }
  });
}

/// `solve` as a function of cases that are still to be read.
template <class... Options>
auto solver(Solutions (*solve)(const std::vector<Case>&, const Settings&, Options...)) {
  return [solve](const GivenCases& cases, long digits, int threads, Options... options) {
    limits::require_within("the number of threads", threads, 0, limits::threads);
    return run_interruptibly([&] { return solve(cases.read(), {digits, threads}, options...); });
  };
}

Solutions solve_tensors_by(const std::vector<Case>& cases, const Settings& settings, bool paper,
                           std::optional<long> truncation, std::optional<long> order,
                           const std::vector<std::string>& derivatives) {
  const bool has_list =
      std::ranges::any_of(cases, [](const Case& given) { return given.has("cylinders"); });
  return solve_tensors(cases, settings,
                       {paper ? Model::paper : Model::exact, truncation, order,
                        variables_named(derivatives, has_list)});
}

void bind_reading(py::module_& module) {
  py::class_<GivenCases>(module, "Cases").def(py::init(&given_cases));
  py::class_<ReadOptions>(module, "ReadOptions").def(py::init(&read_options));
  py::class_<Meaning>(module, "Column")
      .def_property_readonly("name", [](const Meaning& meaning) { return meaning.column.name; })
      .def_property_readonly("is_result", &Meaning::is_result)
      .def_property_readonly("is_whole",
                             [](const Meaning& meaning) {
                               return meaning.column.part == Column::Part::whole &&
                                      meaning.relation == Relation::equal && !meaning.per_host;
                             })
      .def_property_readonly("is_gradient",
                             [](const Meaning& meaning) { return meaning.gradient.has_value(); })
      .def_readonly("per_host", &Meaning::per_host);
  module.def("is_input", is_input);
  module.def("column_of", column_of, py::arg("heading"), py::arg("renamed"),
             py::arg("of_cylinders") = false);
}

void bind_solutions(py::module_& module) {
  py::class_<Solution>(module, "Solution")
      .def_property_readonly("values",
                             [](const Solution& solution) {
                               py::dict values;
                               for (const auto& [name, value] : solution.values) {
                                 values[py::str(name)] =
                                     py::make_tuple(value.re, value.im, value.error);
                               }
                               return values;
                             })
      .def_readonly("proven", &Solution::proven)
      .def_readonly("warnings", &Solution::warnings);
  // Results that version 1.1 pickled call it without the last argument.
  module.def("tensors", solver(solve_tensors_by), py::arg(), py::arg(), py::arg(), py::arg(),
             py::arg(), py::arg(), py::arg() = std::vector<std::string>());
  module.def("fields", solver(solve_fields));
  module.def("sums", solver(solve_sums));
  module.def("resonances", solver(solve_resonances));
}

CheckOptions check_options(const std::optional<std::string>& rtol, bool strict,
                           const std::optional<std::string>& study, std::optional<double> min_order,
                           const std::optional<std::string>& refinement,
                           std::optional<std::string> baseline, std::vector<std::string> key,
                           const std::optional<std::string>& norm, bool up_to_constant,
                           const std::optional<std::string>& centre) {
  if (min_order && !study) throw InputError("min_order needs study");
  if (refinement && !study) throw InputError("refinement needs study");
  CheckOptions options{.strict = strict,
                       .baseline = std::move(baseline),
                       .key = std::move(key),
                       .up_to_constant = up_to_constant};
  if (rtol) options.relative_tolerance = with_context("rtol", [&] { return Expression(*rtol); });
  if (study) {
    options.study = {*study,
                     {},
                     min_order,
                     refinement ? std::optional(refinement_named(*refinement)) : std::nullopt};
  }
  if (norm) options.norm = norm_named(*norm);
  if (centre) options.centre = with_context("centre", [&] { return Expression(*centre); });
  return options;
}

/// The answers decide how many digits the references need.
CheckReport check_table(CaseTable table, const CheckOptions& options) {
  return check(std::move(table), options, {.digits = 1});
}

void bind_checks(py::module_& module) {
  py::class_<CheckOptions>(module, "CheckOptions")
      .def(py::init(&check_options), py::arg("rtol"), py::arg("strict"),
           py::arg("study") = py::none(), py::arg("min_order") = py::none(),
           py::arg("refinement") = py::none(), py::arg("baseline") = py::none(),
           py::arg("key") = py::tuple(), py::arg("norm") = py::none(),
           py::arg("up_to_constant") = false, py::arg("centre") = py::none());
  py::class_<CheckReport>(module, "Report")
      .def_property_readonly("passed", &CheckReport::passed)
      .def_readonly("warnings", &CheckReport::notes)
      .def("failure",
           [](const CheckReport& report) -> py::object {
             for (const RowCheck& row : report.rows) {
               if (row.no_reference && row.diagnoses.empty()) {
                 return py::make_tuple(row.no_reference->bad_input,
                                       to_str(row.no_reference->message));
               }
             }
             return py::none();
           })
      .def("text", [](const CheckReport& report) { return to_str(to_text(report)); })
      .def("json", [](const CheckReport& report,
                      const std::string& name) { return to_json(to_document(report, name)); })
      .def("junit", &to_junit)
      .def("svg", [](const CheckReport& report) { return to_svg(report); });
  module.def("check_answers", [](const GivenCases& cases, const std::vector<NamedTexts>& answers,
                                 const CheckOptions& options) {
    return run_interruptibly(
        [&] { return check_table(table_of_answers(cases.read(), answers), options); });
  });
  module.def("check_source", [](const std::optional<std::string>& path, const std::string& text,
                                const GivenCases& defaults, const ReadOptions& reading,
                                const CheckOptions& options) {
    return run_interruptibly(
        [&] { return check_table(table_of_source(path, text, defaults, reading), options); });
  });
}

}  // namespace
}  // namespace cylperm::python

PYBIND11_MODULE(_native, module) {
  module.attr("version") = cylperm::version;
  cylperm::spell_options_for(cylperm::Interface::python);
  cylperm::python::RunningCall::stop_all_at_exit();
  cylperm::python::bind_errors(module);
  cylperm::python::bind_reading(module);
  cylperm::python::bind_solutions(module);
  cylperm::python::bind_checks(module);
  cylperm::python::bind_geometry(module);
}
