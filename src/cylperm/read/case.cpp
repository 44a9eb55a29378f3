#include "cylperm/read/case.hpp"

#include <cmath>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/text.hpp"

namespace cylperm {
namespace {

void reject_alternatives(const Record& inputs) {
  for (auto a = inputs.begin(); a != inputs.end(); ++a) {
    for (auto b = a + 1; b != inputs.end(); ++b) {
      if (are_alternatives(a->name, b->name)) {
        throw InputError("give " + a->name + " or " + b->name + ", not both");
      }
    }
  }
}

}  // namespace

bool are_alternatives(std::string_view a, std::string_view b) {
  const auto both_in = [&](std::initializer_list<std::string_view> names) {
    return a != b && is_one_of(a, names) && is_one_of(b, names);
  };
  return both_in({"fraction", "radius", "porosity", "diameter"}) ||
         both_in({"eps_in", "contrast"}) ||
         (both_in({"lattice", "tau", "period1", "period2"}) && !both_in({"period1", "period2"}));
}

std::string_view name_of(Side side) { return side == Side::inside ? "inside" : "outside"; }

bool Case::has_lattice() const {
  return has("lattice") || has("tau") || has("period1") || has("period2");
}

Expression Case::number(const std::string& name) const {
  const std::string* text = find(inputs_, name);
  if (text == nullptr) throw InputError(name + " is missing");
  return with_context(name, [&] { return Expression(*text); });
}

long Case::count(const std::string& name) const {
  const Complex<double> value = evaluate<double>(number(name));
  if (value.im != 0 || !(value.re >= 0 && value.re < 1e15) || value.re != std::floor(value.re)) {
    throw InputError(name + " is " + excerpt(number(name).text()) + "; it must be a whole number");
  }
  return static_cast<long>(value.re);
}

Expression Case::number_or(const std::string& name, const char* fallback) const {
  return has(name) ? number(name) : fallback;
}

Lattice Case::lattice() const {
  reject_alternatives(inputs_);
  if (!has_lattice()) throw InputError("the lattice is missing: give lattice, tau or periods");
  if (has("lattice")) return Lattice::named(*find(inputs_, "lattice"));
  if (has("tau")) return Lattice::from_tau(number("tau"));
  return {number("period1"), number("period2")};
}

Geometry Case::geometry() const {
  Lattice periods = lattice();
  if (has("radius")) return {std::move(periods), Radius{number("radius")}};
  if (has("fraction")) return {std::move(periods), Fraction{number("fraction")}};
  throw InputError("the cylinders' size is missing: give fraction or radius");
}

Composite Case::composite() const {
  auto [periods, size] = geometry();
  if (!has("eps_in")) {
    throw InputError("the cylinders' permittivity is missing: give eps_in (--eps-in)");
  }
  return {std::move(periods), std::move(size), number("eps_in"), number_or("eps_ex", "1")};
}

MeanField Case::mean_field() const {
  // A component on its own is the whole field.
  return {number_or("mean_field_x", has("mean_field_y") ? "0" : "1"),
          number_or("mean_field_y", "0")};
}

std::optional<Side> Case::side() const {
  if (!has("side")) return std::nullopt;
  const std::string word = lower_case(*find(inputs_, "side"));
  if (is_one_of(word, {"inside", "in"})) return Side::inside;
  if (is_one_of(word, {"outside", "out", "ex"})) return Side::outside;
  throw InputError("side is " + excerpt(word) + "; it must be inside or outside");
}

Case Case::with(const std::string& name, std::string text) const {
  Record changed = inputs_;
  std::erase_if(changed, [&](const Field& field) { return are_alternatives(field.name, name); });
  const auto field = std::ranges::find(changed, name, &Field::name);
  if (field == changed.end()) {
    changed.push_back({name, std::move(text)});
  } else {
    field->text = std::move(text);
  }
  return Case(std::move(changed));
}

}  // namespace cylperm
