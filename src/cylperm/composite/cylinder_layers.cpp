#include "cylperm/composite/cylinder_layers.hpp"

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

/// As a formula, so that an exact zero is found as one.
Box combined(const Expression& a, char operation, const Expression& b) {
  return enclose(Expression("(" + a.text() + ")" + operation + "(" + b.text() + ")"));
}

/// Which of core and shell has any area.
enum class Filling { core, shell, both };

Filling filling_of(const Cylinder& cylinder) {
  if (!cylinder.shell) return Filling::core;
  const Expression& ratio = cylinder.shell->core_ratio;
  const Box core = enclose_input("core_ratio", ratio);
  const Box rest = combined("1", '-', ratio);
  if (exactly_zero(core)) return Filling::shell;
  if (exactly_zero(rest)) return Filling::core;
  if (contains_zero(core.im) && certainly_positive(core.re) && certainly_positive(rest.re)) {
    return Filling::both;
  }
  throw InputError("core_ratio is " + excerpt(ratio.text()) +
                   "; it is the core's radius over the outer one, and must lie from 0 to 1");
}

}  // namespace

Layers enclose_layers(const Cylinder& cylinder, const Expression& eps_ex, const Interval& radius) {
  Layers layers{enclose_input("eps_ex", eps_ex), ratio_of("eps_in", cylinder.eps_in)};
  if (cylinder.resistance) {
    layers.resistance = enclose_input("resistance", *cylinder.resistance) / radius;
  }
  if (cylinder.conductance) {
    layers.conductance = enclose_input("conductance", *cylinder.conductance) / radius;
  }
  if (!cylinder.shell) return layers;

  const Expression& eps_shell = cylinder.shell->eps;
  const Layers::Ratio shell = ratio_of("eps_shell", eps_shell);
  const Filling filling = filling_of(cylinder);
  if (filling == Filling::core) return layers;
  // Nothing is felt of a core within a perfect conductor.
  if (filling == Filling::shell || eps_shell.is_infinite()) {
    layers.solid = shell;
    return layers;
  }
  const bool conductor = cylinder.eps_in.is_infinite();
  const Box difference = conductor ? Box{1, 0} : combined(cylinder.eps_in, '-', eps_shell);
  if (exactly_zero(difference)) return layers;
  layers.shell = {shell.numerator,
                  conductor ? Box{1, 0} : combined(cylinder.eps_in, '+', eps_shell), difference,
                  enclose(cylinder.shell->core_ratio).re};
  return layers;
}

std::optional<Box> axial_permittivity(const Cylinder& cylinder, const Interval& radius) {
  const Filling filling = filling_of(cylinder);
  const Interval ratio = filling == Filling::both ? enclose(cylinder.shell.value().core_ratio).re
                                                  : Interval(filling == Filling::core ? 1 : 0);
  Box mean = cylinder.conductance ? Interval(2 / radius) * enclose(*cylinder.conductance) : Box();
  if (filling != Filling::shell) {
    if (cylinder.eps_in.is_infinite()) return std::nullopt;
    mean += Interval(ratio * ratio) * enclose(cylinder.eps_in);
  }
  if (filling != Filling::core) {
    if (cylinder.shell.value().eps.is_infinite()) return std::nullopt;
    mean += Interval(1 - ratio * ratio) * enclose(cylinder.shell.value().eps);
  }
  return mean;
}

}  // namespace cylperm
