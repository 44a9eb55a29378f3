#include "cylperm/read/columns/case.hpp"

#include <fmt/format.h>

#include <cmath>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/text.hpp"
#include "cylperm/read/user_option.hpp"

namespace cylperm {

void reject_alternatives(const Record& inputs) {
  for (auto a = inputs.begin(); a != inputs.end(); ++a) {
    for (auto b = a + 1; b != inputs.end(); ++b) {
      if (are_alternatives(a->name, b->name)) {
        throw InputError("give " + a->name + " or " + b->name + ", not both");
      }
    }
  }
}

std::vector<Variable> variables_named(const std::vector<std::string>& names, bool has_list) {
  std::vector<Variable> variables;
  variables.reserve(names.size());
  for (const std::string& name : names) {
    variables.push_back({parameter_named(name), has_list ? Cylinders::each : Cylinders::together});
  }
  return variables;
}

bool are_alternatives(std::string_view a, std::string_view b) {
  const auto both_in = [&](std::initializer_list<std::string_view> names) {
    return a != b && is_one_of(a, names) && is_one_of(b, names);
  };
  return both_in({"fraction", "radius", "porosity", "diameter"}) ||
         both_in({"eps_in", "contrast"}) || both_in({"resistance", "biot"}) ||
         (both_in({"lattice", "tau", "period1", "period2"}) && !both_in({"period1", "period2"}));
}

bool is_layer_input(std::string_view name) {
  return is_one_of(name, {"eps_shell", "core_ratio", "resistance", "biot", "conductance"});
}

bool is_cylinder_input(std::string_view name) {
  return is_layer_input(name) || is_one_of(name, {"radius", "fraction", "eps_in"});
}

std::string_view name_of(Side side) { return side == Side::inside ? "inside" : "outside"; }

bool Case::has_lattice() const {
  return has("lattice") || has("tau") || has("period1") || has("period2");
}

bool Case::is_touching() const {
  return std::ranges::any_of(inputs_, [](const NamedEntry& input) {
    return is_one_of(input.name, {"fraction", "radius"}) && lower_case(input.text) == "max";
  });
}

bool Case::is_plain() const {
  return !is_touching() && std::ranges::none_of(inputs_, [](const NamedEntry& input) {
    return is_layer_input(input.name) || input.name == "cylinders";
  });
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
  if (!has_lattice()) {
    throw InputError(fmt::format("the lattice is missing: give {}, {} or {}",
                                 option::lattice.name(), option::tau.name(),
                                 option::periods.name()));
  }
  if (has("lattice")) return Lattice::named(*find(inputs_, "lattice"));
  if (has("tau")) return Lattice::from_tau(number("tau"));
  return {number("period1"), number("period2")};
}

Geometry Case::geometry() const {
  Lattice periods = lattice();
  if (is_touching() || has("cylinders")) {
    throw InputError("this needs one cylinder that does not touch its images");
  }
  if (has("radius")) return {std::move(periods), Radius{number("radius")}};
  if (has("fraction")) return {std::move(periods), Fraction{number("fraction")}};
  throw InputError(fmt::format("the cylinders' size is missing: give {}, or {} for one alone",
                               option::radius.name(), option::fraction.name()));
}

Composite Case::composite() const {
  auto [periods, size] = geometry();
  if (!is_plain()) {
    throw InputError("this needs a solid cylinder, without a shell, a resistance or a conductance");
  }
  return {std::move(periods), std::move(size), cylinder({"0", Touching()}).eps_in, eps_ex()};
}

Placement Case::placement(const Expression& centre) const {
  if (is_touching()) return {centre, Touching()};
  return std::visit([&](const auto& size) { return Placement{centre, size}; }, geometry().size);
}

Cylinder Case::cylinder(Placement place) const {
  if (!has("eps_in")) {
    throw InputError("the cylinders' permittivity is missing: give " + option::eps_in.name());
  }
  if (has("eps_shell") != has("core_ratio")) {
    throw InputError(fmt::format("a coating needs both {} and {}", option::eps_shell.name(),
                                 option::core_ratio.name()));
  }
  Cylinder result{std::move(place), number("eps_in")};
  if (has("eps_shell")) result.shell = {number("eps_shell"), number("core_ratio")};
  result.resistance = resistance();
  if (has("conductance")) result.conductance = number("conductance");
  return result;
}

std::optional<Expression> Case::resistance() const {
  if (!has("biot")) return has("resistance") ? std::optional(number("resistance")) : std::nullopt;
  const Expression biot = number("biot");
  if (biot.is_infinite()) return std::nullopt;
  const PrecisionScope scope(64);
  if (exactly_zero(enclose(biot))) {
    throw InputError("a Biot number of 0 shuts the cylinders off; give them an eps_in of 0");
  }
  if (is_touching()) throw InputError("cylinders that touch cannot have a Biot number");
  const Geometry shape = geometry();
  const std::string radius =
      has("radius")
          ? shape.size_value().text()
          : fmt::format("sqrt(({})*abs(imag(conj({})*({})))/pi)", shape.size_value().text(),
                        shape.lattice.period1.text(), shape.lattice.period2.text());
  return Expression(fmt::format("({})/(({})*({}))", radius, biot.text(), eps_ex().text()));
}

Case Case::cylinder_case(const CylinderList::Row& row) const {
  const auto has_column = [&](std::string_view name) {
    return std::ranges::any_of(cylinders_->columns, [&](const std::string& column) {
      return column == name || are_alternatives(column, name);
    });
  };
  if (has("fraction") && !has_column("radius")) {
    throw InputError("the cylinders of a table need a radius, not a fraction");
  }
  Record own = row.inputs;
  for (const NamedEntry& input : inputs_) {
    // Half a coating from an option does not coat a row that has left the other half empty.
    const char* other_half = input.name == "core_ratio"  ? "eps_shell"
                             : input.name == "eps_shell" ? "core_ratio"
                                                         : "";
    const bool bare = has_column(other_half) && find(row.inputs, other_half) == nullptr;
    if (!is_one_of(input.name, {"cylinders", "at"}) && !has_column(input.name) && !bare) {
      own.push_back(input);
    }
  }
  return Case(std::move(own));
}

UnitCell Case::unit_cell() const {
  UnitCell cell{lattice(), {}, eps_ex()};
  if (!cylinders_) {
    cell.cylinders.push_back(cylinder(placement("0")));
    return cell;
  }
  for (const CylinderList::Row& row : cylinders_->rows) {
    const Case own = cylinder_case(row);
    cell.cylinders.push_back(
        with_context(row.name, [&] { return own.cylinder(own.placement(own.number("at"))); }));
    cell.cylinders.back().place.name = row.name;
  }
  return cell;
}

std::vector<Placement> Case::like_cylinders() const {
  const UnitCell cell = (has("eps_in") ? *this : with("eps_in", "0")).unit_cell();
  const PrecisionScope scope(128);
  for (const Cylinder& each : cell.cylinders) {
    if (!each.is_solid()) {
      throw InputError(
          "resonances need solid cylinders, without a shell, a resistance or a conductance");
    }
    const Expression& first = cell.cylinders.front().eps_in;
    const bool alike =
        each.eps_in.text() == first.text() ||
        (!each.eps_in.is_infinite() && !first.is_infinite() &&
         exactly_zero(
             enclose(Expression(fmt::format("({})-({})", first.text(), each.eps_in.text())))));
    if (!alike) {
      throw InputError(
          fmt::format("resonances need cylinders of one material, but {} and {} differ",
                      cell.cylinders.front().place.name, each.place.name));
    }
  }
  return cell.placements();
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
  std::erase_if(changed,
                [&](const NamedEntry& entry) { return are_alternatives(entry.name, name); });
  const auto entry = std::ranges::find(changed, name, &NamedEntry::name);
  if (entry == changed.end()) {
    changed.push_back({name, std::move(text)});
  } else {
    entry->text = std::move(text);
  }
  return Case(std::move(changed)).with_cylinders(cylinders_);
}

Case Case::without(std::string_view name) const {
  Case changed = *this;
  std::erase_if(changed.inputs_, [&](const NamedEntry& input) { return input.name == name; });
  return changed;
}

Case Case::with_cylinders(std::shared_ptr<const CylinderList> cylinders) const {
  Case changed = *this;
  changed.cylinders_ = std::move(cylinders);
  return changed;
}

Case Case::with_each_cylinder(const std::function<Case(const Case&)>& change) const {
  if (!cylinders_) return change(*this);
  CylinderList changed{
      cylinders_->rows,
      {"radius", "eps_in", "eps_shell", "core_ratio", "resistance", "biot", "conductance"}};
  for (CylinderList::Row& row : changed.rows) {
    row.inputs = change(cylinder_case(row)).inputs();
    std::erase_if(row.inputs, [](const NamedEntry& input) {
      return !is_cylinder_input(input.name) && input.name != "at";
    });
  }
  return with_cylinders(std::make_shared<const CylinderList>(std::move(changed)));
}

std::vector<std::string> Case::warnings() const {
  if (!cylinders_) return {};
  std::vector<std::string> all = cylinders_->warnings;
  for (const NamedEntry& input : inputs_) {
    const bool overruled = std::ranges::any_of(cylinders_->columns, [&](const std::string& column) {
      return column == input.name || are_alternatives(column, input.name);
    });
    if (overruled && is_cylinder_input(input.name)) {
      all.push_back("the cylinders' own column overrules " + input.name);
    }
  }
  return all;
}

std::string Case::key() const {
  std::string text;
  const auto add = [&](const Record& inputs, bool with_point) {
    std::map<std::string, std::string> sorted;
    for (const auto& [name, value] : inputs) {
      if (with_point || !is_one_of(name, {"at", "side"})) sorted[name] = value;
    }
    for (const auto& [name, value] : sorted) text += fmt::format("{}={}\n", name, value);
  };
  add(inputs_, false);
  if (!cylinders_) return text;
  for (const CylinderList::Row& row : cylinders_->rows) add(cylinder_case(row).inputs(), true);
  return text;
}

}  // namespace cylperm
