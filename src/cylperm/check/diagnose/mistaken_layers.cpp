#include "cylperm/check/diagnose/mistaken_layers.hpp"

#include <fmt/format.h>

#include "cylperm/check/diagnose/misreadings.hpp"

namespace cylperm {
namespace {

std::string text_of(const Case& given, const std::string& name) {
  return "(" + given.number(name).text() + ")";
}

/// For the cylinders that have this input.
Misreading where(const char* name, std::function<Case(const Case&)> change) {
  return changing_cylinders([name, change = std::move(change)](const Case& cylinder) {
    return cylinder.has(name) ? change(cylinder) : cylinder;
  });
}

Case uncoated(const Case& cylinder) { return cylinder.without("eps_shell").without("core_ratio"); }

Case resized(const Case& cylinder, const std::string& factor) {
  if (cylinder.has("radius")) {
    return cylinder.with("radius", fmt::format("{}*{}", text_of(cylinder, "radius"), factor));
  }
  return cylinder.with("fraction", fmt::format("{}*({})^2", text_of(cylinder, "fraction"), factor));
}

std::string radius_of(const Case& cylinder) {
  if (cylinder.has("radius")) return text_of(cylinder, "radius");
  const Lattice lattice = cylinder.lattice();
  return fmt::format("sqrt({}*abs(imag(conj({})*({})))/pi)", text_of(cylinder, "fraction"),
                     lattice.period1.text(), lattice.period2.text());
}

/// `pattern` has the input as {0} and the radius as {1}.
Misreading with_radius(const char* name, const char* pattern) {
  return where(name, [=](const Case& cylinder) {
    return cylinder.with(
        name, fmt::format(fmt::runtime(pattern), text_of(cylinder, name), radius_of(cylinder)));
  });
}

Mistake dropped_coating() {
  return {{"a dropped coating: the core filled the whole cylinder", where("eps_shell", uncoated)},
          {"a dropped coating: the core stood alone in the host",
           where("eps_shell",
                 [](const Case& cylinder) {
                   return resized(uncoated(cylinder), text_of(cylinder, "core_ratio"));
                 })},
          {"a dropped core: the coating filled the whole cylinder",
           where("eps_shell", [](const Case& cylinder) {
             return uncoated(cylinder).with("eps_in", cylinder.number("eps_shell").text());
           })}};
}

Mistake coating_radii() {
  return {
      {"the coating's radii: the size was taken as the core's, with the coating outside it",
       where("core_ratio",
             [](const Case& cylinder) {
               return resized(cylinder, "1/" + text_of(cylinder, "core_ratio"));
             })},
      {"the coating's radii: the outer radius was that of the core",
       where("core_ratio",
             [](const Case& cylinder) {
               return resized(cylinder, text_of(cylinder, "core_ratio"));
             })},
      {"the coating's radii: core_ratio was taken as a ratio of areas",
       rewriting({{"core_ratio", "sqrt({})"}})},
      {"the coating's radii: core_ratio was squared", rewriting({{"core_ratio", "({})^2"}})},
      {"the coating's radii: core_ratio was taken as the thickness over the outer radius",
       rewriting({{"core_ratio", "1-({})"}})},
      {"the coating's radii: core_ratio was taken as the thickness over the core's radius",
       rewriting({{"core_ratio", "1/(1+({}))"}})},
      {"swapped materials: the core and the coating", where("eps_shell", [](const Case& cylinder) {
         return cylinder.with("eps_in", cylinder.number("eps_shell").text())
             .with("eps_shell", cylinder.number("eps_in").text());
       })}};
}

Mistake mistaken_interface(const char* name, const char* symbol, const char* other) {
  const auto named = [&](std::string_view text) {
    return fmt::format(fmt::runtime(text), name, symbol, other);
  };
  return {
      {named("a dropped {0}: the interface was perfect"),
       where(name, [=](const Case& cylinder) { return cylinder.without(name); })},
      {named("1/{1} for {1}: the {0} was taken as its reciprocal"), rewriting({{name, "1/({})"}})},
      {named("the {0} was taken in units of the radius"), with_radius(name, "{0}*{1}")},
      {named("the {0} was divided by the radius"), with_radius(name, "{0}/{1}")},
      {named("a/{1} for {1}: the {0} was taken as a Biot number"), with_radius(name, "{1}/{0}")},
      {named("the {0} was taken as a {2}"), where(name, [=](const Case& cylinder) {
         return cylinder.without(name).with(other, cylinder.number(name).text());
       })}};
}

}  // namespace

std::vector<Mistake> mistaken_layers() {
  return {dropped_coating(), coating_radii(), mistaken_interface("resistance", "R", "conductance"),
          mistaken_interface("conductance", "G", "resistance")};
}

}  // namespace cylperm
