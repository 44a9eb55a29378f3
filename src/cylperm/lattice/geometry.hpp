#pragma once

#include <variant>

#include "cylperm/lattice/lattice.hpp"

namespace cylperm {

/// The share of the plane that the cylinders cover.
struct Fraction {
  Expression value;
};

/// The cylinders' radius, in the unit of the periods.
struct Radius {
  Expression value;
};

using CylinderSize = std::variant<Fraction, Radius>;

/// As large as its own images allow.
struct Touching {};

/// One of the cylinders of a cell.
struct Placement {
  /// x + iy, anywhere in the plane, in the unit of the periods.
  Expression centre;
  /// Only a cylinder that is alone in its cell can be Touching.
  std::variant<Fraction, Radius, Touching> size;
  /// For messages; by default its number.
  std::string name = {};
};

/// Where the cylinders stand and how large they are.
struct Geometry {
  Lattice lattice;
  CylinderSize size;

  static const Expression& value_of(const CylinderSize& either) {
    return std::visit([](const auto& given) -> const Expression& { return given.value; }, either);
  }
  const Expression& size_value() const { return value_of(size); }
  /// Equal for geometries that are written alike.
  std::string key() const {
    return lattice.key() + (std::holds_alternative<Radius>(size) ? "\na" : "\nf") +
           size_value().text();
  }
};

/// At the origin.
inline Placement placement_of(const Geometry& geometry) {
  static const Expression origin = "0";
  return std::visit([](const auto& size) { return Placement{origin, size}; }, geometry.size);
}

}  // namespace cylperm
