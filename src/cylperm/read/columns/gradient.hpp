#pragma once

#include <optional>

#include "cylperm/read/text/split.hpp"

namespace cylperm {

/// A name such as d_eps_xx_d_radius_each, for a list with a value for each cylinder. One such as
/// d_eps_xx_d_centre_each has a pair (x, y) for each.
class Gradient {
 public:
  /// Empty for any other name.
  static std::optional<Gradient> named(std::string_view name);

  const std::string& name() const { return name_; }
  long values_per_cylinder() const { return std::ssize(derivatives_); }

  /// The derivative at this position of the list, from 0, as in "d_eps_xx_d_radius_1".
  std::string derivative_at(long position) const;

  /// The printed values, cylinder by cylinder. Throws InputError if they have no such shape.
  Entries in_order(const std::vector<Entries>& rows) const;

 private:
  Gradient(std::string name, Entries derivatives)
      : name_(std::move(name)), derivatives_(std::move(derivatives)) {}

  std::string name_;
  Entries derivatives_;
};

/// Advice for one who gave a derivative by all cylinders alike, and may have meant each one's own.
std::string names_by_cylinder(const std::string& derivative);

/// Throws InputError if these labels of a gradient's values number them, but not in rising order:
/// either order could then be that of the cylinders.
void require_rising(const Entries& labels);

/// Makes one entry of several values, so that a gradient is one column like any other result.
std::string packed(const Entries& values);
bool is_packed(std::string_view entry);
/// An entry that is not packed is a single value.
Entries unpacked(std::string_view entry);
/// A packed entry becomes a list in brackets, and any other stays as it is.
std::string as_text(const std::string& entry);

}  // namespace cylperm
