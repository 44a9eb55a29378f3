#include "cylperm/proof/cell/cylinder_layers.hpp"

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"

namespace cylperm {
namespace {

Box enclose_input(const char* name, const Expression& value) {
  return with_context(name, [&] { return enclose(value); });
}

Layers::Ratio ratio_of(const char* name, const Expression& eps) {
  return eps.is_infinite() ? Layers::Ratio{{1, 0}, {}}
                           : Layers::Ratio{enclose_input(name, eps), {1, 0}};
}

/// A number as written, and its box.
struct Term {
  const Expression& text;
  const Box& box;
};

/// Where the boxes cancel, as a formula, so that an exact zero is found as one.
Box combined(const Term& a, char operation, const Term& b) {
  Box plain = operation == '+' ? a.box + b.box : a.box - b.box;
  if (accurate_to(plain, working_bits<Interval>() - 6)) return plain;
  return enclose(Expression("(" + a.text.text() + ")" + operation + "(" + b.text.text() + ")"));
}

/// Which of core and shell has any area.
enum class Filling { core, shell, both };

Filling filling_of(const Expression& ratio, const Box& core) {
  static const Expression one = "1";
  const Box rest = combined({one, {1, 0}}, '-', {ratio, core});
  if (exactly_zero(core)) return Filling::shell;
  if (exactly_zero(rest)) return Filling::core;
  if (contains_zero(core.im) && certainly_positive(core.re) && certainly_positive(rest.re)) {
    return Filling::both;
  }
  throw InputError("core_ratio is " + excerpt(ratio.text()) +
                   "; it is the core's radius over the outer one, and must lie from 0 to 1");
}

}  // namespace

Box enclose_host(const UnitCell& cell) { return enclose_input("eps_ex", cell.eps_ex); }

Layers enclose_layers(const Cylinder& cylinder, Box host, const Interval& radius,
                      Simplified simplified) {
  Layers layers{std::move(host), ratio_of("eps_in", cylinder.eps_in)};
  if (cylinder.resistance) {
    layers.resistance = enclose_input("resistance", *cylinder.resistance) / radius;
  }
  if (cylinder.conductance) {
    layers.conductance = enclose_input("conductance", *cylinder.conductance) / radius;
  }
  if (!cylinder.shell) return layers;

  const auto& [eps_shell, core_ratio] = *cylinder.shell;
  const Layers::Ratio shell = ratio_of("eps_shell", eps_shell);
  const Box ratio = enclose_input("core_ratio", core_ratio);
  const Filling filling = filling_of(core_ratio, ratio);
  const bool simplify = simplified == Simplified::yes || eps_shell.is_infinite();
  if (simplify && filling == Filling::core) return layers;
  // Nothing is felt of a core within a perfect conductor.
  if ((simplify && filling == Filling::shell) || eps_shell.is_infinite()) {
    layers.solid = shell;
    return layers;
  }
  const auto with_shell = [&, &text = cylinder.shell->eps](char operation) {
    if (cylinder.eps_in.is_infinite()) return Box{1, 0};
    return combined({cylinder.eps_in, layers.solid.numerator}, operation, {text, shell.numerator});
  };
  const Box difference = with_shell('-');
  if (simplify && exactly_zero(difference)) return layers;
  layers.shell = {shell.numerator, with_shell('+'), difference,
                  filling == Filling::core ? Interval(1) : ratio.re};
  return layers;
}

bool has_flat_shell(const Cylinder& cylinder) {
  if (!cylinder.shell) return false;
  const Expression& ratio = cylinder.shell->core_ratio;
  return filling_of(ratio, enclose(ratio)) == Filling::core;
}

bool has_one_solid_material(const UnitCell& cell) {
  return !cell.cylinders.empty() && std::ranges::all_of(cell.cylinders, [&](const Cylinder& each) {
    return each.is_solid() && each.eps_in.text() == cell.cylinders[0].eps_in.text();
  });
}

}  // namespace cylperm
