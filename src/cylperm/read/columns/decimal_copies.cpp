#include "cylperm/read/columns/decimal_copies.hpp"

#include "cylperm/lattice/packing.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/text.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm {
namespace {

constexpr int copy_digits = 17;

/// As format_short would write it, if it is a plain decimal that needs no rounding.
std::optional<std::string> verbatim(const std::optional<WrittenDecimal>& part) {
  if (!part || part->significant_digits == 0) return "0";
  std::string text = part->text;
  const bool plain = part->significant_digits < copy_digits && part->first_place() > -6 &&
                     text.find('e') == std::string::npos;
  const std::size_t lead = text.starts_with('-') ? 1 : 0;
  if (!plain || text[lead] == '.' || (text[lead] == '0' && text[lead + 1] != '.')) {
    return std::nullopt;
  }
  if (text.find('.') != std::string::npos) text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

void add_parts(Record& copies, const std::string& name, const Expression& number) {
  if (const LiteralParts parts = literal_parts(number); parts.re || parts.im) {
    const auto re = verbatim(parts.re);
    const auto im = verbatim(parts.im);
    if (re && im) return append(copies, {{name + "_re", *re}, {name + "_im", *im}});
  }
  const Box value = number.is_infinite() ? Box() : enclose(number);
  copies.push_back(
      {name + "_re", number.is_infinite() ? "Inf" : format_short(value.re, copy_digits)});
  copies.push_back({name + "_im", format_short(value.im, copy_digits)});
}

bool has_size(const Case& given) { return given.has_size() && !given.has("cylinders"); }

Record geometry_copies(const Case& given) {
  Record copies;
  const Lattice lattice = given.lattice();
  if (given.has("tau")) add_parts(copies, "tau", lattice.period2);
  add_parts(copies, "period1", lattice.period1);
  add_parts(copies, "period2", lattice.period2);
  if (has_size(given)) {
    const Packing<Interval> packing = enclose_packing(given);
    append(copies, {{"fraction_decimal", format_short(packing.fraction, copy_digits)},
                    {"radius_decimal",
                     format_short(Interval(packing.h * enclose_basis(lattice).ell), copy_digits)}});
  }
  return copies;
}

}  // namespace

Packing<Interval> enclose_packing(const Case& given) {
  if (!given.is_touching()) return enclose_packing(given.geometry());
  return {0.5, pi<Interval>() / (4 * enclose_basis(given.lattice()).area)};
}

std::string decimal_text(const Expression& number) {
  const PrecisionScope scope(96);
  return number.is_infinite() ? "inf" : format_short(enclose(number), copy_digits);
}

Record DecimalCopier::operator()(const Case& given) {
  const PrecisionScope scope(96);
  std::string key = has_size(given) ? "one\n" : "";
  for (const auto& [name, text] : given.inputs()) {
    if (is_one_of(name, {"lattice", "tau", "period1", "period2", "fraction", "radius"})) {
      ((key += name) += text) += '\n';
    }
  }
  if (key.empty() || key != geometry_key_) {
    geometry_copies_ = geometry_copies(given);
    geometry_key_ = std::move(key);
  }
  Record copies = geometry_copies_;
  if (given.has("eps_in")) add_parts(copies, "eps_in", given.number("eps_in"));
  if (given.has_materials()) {
    add_parts(copies, "eps_ex", given.eps_ex());
  }
  for (const auto& [name, text] : given.inputs()) {
    if (is_layer_input(name)) add_parts(copies, name, given.number(name));
  }
  if (given.has("biot") && has_size(given)) {
    add_parts(copies, "resistance", given.resistance().value_or("0"));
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
