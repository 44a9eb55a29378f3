#include "python/solutions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cylperm/check/verdict/reference.hpp"

namespace cylperm::python {
namespace {

[[noreturn]] void throw_failure(const std::vector<Case>& cases, std::size_t index,
                                const Failure& failure) {
  std::string message = failure.message;
  if (cases.size() > 1) {
    std::vector<std::string> inputs;
    for (const auto& [name, text] : cases[index].inputs()) {
      inputs.push_back(name + "=" + excerpt(text));
    }
    message = fmt::format("case {} of {} ({}): {}", index + 1, cases.size(),
                          fmt::join(inputs, ", "), message);
  }
  if (failure.bad_input) throw InputError(message);
  throw Unreachable(message);
}

template <class Function>
auto for_each_case(const std::vector<Case>& cases, Function function) {
  std::vector<std::invoke_result_t<Function, const Case&>> results;
  for (std::size_t index = 0; index < cases.size(); ++index) {
    checkpoint();
    if (const auto failure = failure_of([&] { results.push_back(function(cases[index])); })) {
      throw_failure(cases, index, *failure);
    }
  }
  return results;
}

Solutions with_warnings_of(const std::vector<Case>& cases, Solutions solutions) {
  for (std::size_t index = 0; index < cases.size(); ++index) {
    std::ranges::copy(cases[index].warnings(), std::back_inserter(solutions[index].warnings));
  }
  return solutions;
}

}  // namespace

Solutions solve_tensors(const std::vector<Case>& cases, const Settings& settings,
                        const Method& method) {
  Solutions solutions;
  for (const Outcome& outcome :
       sweep_cells(for_each_case(cases, [](const Case& given) { return given.unit_cell(); }),
                   settings, method)) {
    if (const auto* failure = std::get_if<Failure>(&outcome)) {
      throw_failure(cases, solutions.size(), *failure);
    }
    const auto& tensor = std::get<Tensor>(outcome);
    solutions.push_back({tensor.named(), tensor.proven, tensor.warnings});
  }
  return with_warnings_of(cases, std::move(solutions));
}

Solutions solve_fields(const std::vector<Case>& cases, const Settings& settings) {
  const std::vector<std::string> names{"u", "Ex", "Ey"};
  Solutions solutions;
  for (const Reference& reference :
       compute_references(for_each_case(cases,
                                        [&](const Case& given) {
                                          return Question{given, names};
                                        }),
                          settings)) {
    if (reference.failure) throw_failure(cases, solutions.size(), *reference.failure);
    Solution& solution = solutions.emplace_back();
    for (const std::string& name : names) {
      solution.values.push_back({name, reference.values.at(name).value});
    }
  }
  return with_warnings_of(cases, std::move(solutions));
}

Solutions solve_sums(const std::vector<Case>& cases, const Settings& settings, long max_k) {
  return for_each_case(cases, [&](const Case& given) {
    return Solution{lattice_constants(given.lattice(), max_k, settings).named()};
  });
}

Solutions solve_resonances(const std::vector<Case>& cases, const Settings& settings, long count) {
  return with_warnings_of(cases, for_each_case(cases, [&](const Case& given) {
                            const std::vector<Placement> cylinders = given.like_cylinders();
                            const Resonances found =
                                resonances(given.lattice(), cylinders, count, settings);
                            return Solution{found.named(), found.assumption.empty(),
                                            caveats_of(found, cylinders.size())};
                          }));
}

}  // namespace cylperm::python
