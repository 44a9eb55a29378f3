#include "cylperm/read/decimal_copies.hpp"

#include "cylperm/lattice/packing.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"

namespace cylperm {
namespace {

constexpr int copy_digits = 17;

void add_parts(Record& copies, const std::string& name, const Expression& number) {
  const Box value = number.is_infinite() ? Box() : enclose(number);
  copies.push_back(
      {name + "_re", number.is_infinite() ? "Inf" : format_short(value.re, copy_digits)});
  copies.push_back({name + "_im", format_short(value.im, copy_digits)});
}

bool has_size(const Case& given) { return given.has("fraction") || given.has("radius"); }

Record geometry_copies(const Case& given) {
  Record copies;
  const Lattice lattice = given.lattice();
  if (given.has("tau")) add_parts(copies, "tau", lattice.period2);
  add_parts(copies, "period1", lattice.period1);
  add_parts(copies, "period2", lattice.period2);
  if (has_size(given)) {
    const Packing<Interval> packing = enclose_packing(given.geometry());
    append(copies, {{"fraction_decimal", format_short(packing.fraction, copy_digits)},
                    {"radius_decimal",
                     format_short(Interval(packing.h * enclose_cell(lattice).ell), copy_digits)}});
  }
  return copies;
}

}  // namespace

std::string decimal_text(const Expression& number) {
  const PrecisionScope scope(96);
  return number.is_infinite() ? "inf" : format_short(enclose(number), copy_digits);
}

Record DecimalCopier::operator()(const Case& given) {
  const PrecisionScope scope(96);
  std::string key = (has_size(given) ? given.geometry().key() : given.lattice().key()) +
                    (given.has("tau") ? "\nt" : "\np");
  if (key != geometry_key_) {
    geometry_copies_ = geometry_copies(given);
    geometry_key_ = std::move(key);
  }
  Record copies = geometry_copies_;
  if (given.has("eps_in")) {
    const Composite composite = given.composite();
    add_parts(copies, "eps_in", composite.eps_in);
    add_parts(copies, "eps_ex", composite.eps_ex);
  }
  if (given.has("at")) {
    add_parts(copies, "at", given.number("at"));
    add_parts(copies, "mean_field_x", given.mean_field().x);
    add_parts(copies, "mean_field_y", given.mean_field().y);
  }
  return copies;
}

Record DecimalCopier::if_valid(const Case& given) {
  Record copies;
  failure_of([&] { copies = (*this)(given); });
  return copies;
}

Record decimal_copies(const Case& given) { return DecimalCopier()(given); }

}  // namespace cylperm
