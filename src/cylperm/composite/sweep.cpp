#include "cylperm/composite/sweep.hpp"

#include "cylperm/composite/solve_many.hpp"
#include "cylperm/composite/solve_tensor.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/evaluate.hpp"

namespace cylperm {

std::vector<Outcome> sweep(const std::vector<Composite>& cases, const Settings& settings,
                           const Method& method) {
  std::vector<UnitCell> cells;
  cells.reserve(cases.size());
  for (const Composite& composite : cases) cells.push_back(to_unit_cell(composite));
  return sweep_cells(cells, settings, method);
}

std::vector<Outcome> sweep_cells(const std::vector<UnitCell>& cells, const Settings& settings,
                                 const Method& method) {
  validate_request(settings, method);
  require_sweep_limits(std::ssize(cells), settings.digits);
  return solve_many(cells, settings, method);
}

void require_sweep_limits(long cases, long digits) {
  limits::require_within("the number of digits", digits, 1, limits::tensor_digits);
  limits::require_within("the number of cases", cases, 0, limits::table_rows);
  limits::require_within("the number of cases times the digits", cases * digits, 0,
                         limits::rows_times_digits);
}

std::vector<Expression> evenly_spaced(const Expression& first, const Expression& last, long count,
                                      long digits) {
  limits::require_within("the number of steps", count, 1, limits::table_rows);
  require_sweep_limits(count, digits);
  const int written = static_cast<int>(digits) + 20;
  const PrecisionScope scope(bits_for_digits(written + 20));
  const Box start = enclose(first);
  const Box end = enclose(last);
  std::vector<Expression> points{first};
  for (long step = 1; step + 1 < count; ++step) {
    points.emplace_back(format_short(
        (Interval(count - 1 - step) * start + Interval(step) * end) / Interval(count - 1),
        written));
  }
  if (count > 1) points.push_back(last);
  return points;
}

}  // namespace cylperm
