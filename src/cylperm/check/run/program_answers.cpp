#include "cylperm/check/run/program_answers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cylperm/check/run/exchange.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/system/subprocess.hpp"
#include "cylperm/write/document.hpp"

namespace cylperm {
namespace {

/// The position among the cases that a printed row answers: by its column "case", or else by its
/// order.
std::size_t case_answered(const CaseRow& printed, std::size_t position, std::size_t cases) {
  const auto label = std::ranges::find_if(
      printed.extras, [](const NamedEntry& extra) { return lower_case(extra.name) == "case"; });
  // NumPy and Octave write 3 as 3.000e+00.
  const double number = label == printed.extras.end()
                            ? static_cast<double>(position + 1)
                            : with_context(fmt::format("line {}, its case", printed.line),
                                           [&] { return read_double(label->text); });
  if (!(number >= 1 && number <= static_cast<double>(cases)) || number != std::floor(number)) {
    throw InputError(fmt::format("line {} answers case {:g}, but the cases run from 1 to {}",
                                 printed.line, number, cases));
  }
  return static_cast<std::size_t>(number) - 1;
}

}  // namespace

ProgramOutcome run_on_all_cases(CaseTable& table, const CheckOptions& options) {
  Exchange exchange(table, options);
  const ProgramRun run =
      run_program(options.program.value(), to_plain_csv(exchange.cases()), options.time_limit);
  const std::optional<Failure> unreadable = failure_of([&] {
    std::vector<CaseRow> printed = exchange.read(run.output);
    std::vector<bool> answered(exchange.cases().size());
    for (std::size_t position = 0; position < printed.size(); ++position) {
      // The points of a lone case need not say whose they are.
      const bool lone = answered.size() == 1 && exchange.is_own_point(0, printed[position]);
      const std::size_t index =
          case_answered(printed[position], lone ? 0 : position, answered.size());
      if (exchange.is_own_point(index, printed[position])) {
        exchange.accept(index, std::move(printed[position]));
        continue;
      }
      if (answered[index]) {
        throw InputError(
            fmt::format("line {} answers case {} again", printed[position].line, index + 1));
      }
      answered[index] = true;
      exchange.accept(index, std::move(printed[position]));
    }
  });
  for (std::size_t index = 0; index < exchange.cases().size(); ++index) {
    if (run.failure || unreadable) {
      exchange.fail(index, run.failure
                               ? *run.failure
                               : "the program's output cannot be used: " + unreadable->message);
    }
  }
  return exchange.finish();
}

std::vector<std::string> fill_in_answers(CaseTable& table, const std::string& command,
                                         std::chrono::milliseconds time_limit) {
  return run_on_all_cases(table, {{}, command, time_limit}).faults;
}

}  // namespace cylperm
