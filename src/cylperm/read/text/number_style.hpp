#pragma once

#include <string>

namespace cylperm {

/// Learns from all the numbers of a file whether it writes decimal commas, and rewrites each
/// as an Expression would have it.
class NumberStyle {
 public:
  explicit NumberStyle(bool semicolon_separated) : semicolon_separated_(semicolon_separated) {}

  void observe(std::string_view entry);
  /// Throws InputError for a number such as 1,234 whose meaning the file does not settle.
  std::string normalise(std::string_view entry) const;

 private:
  bool semicolon_separated_;
  bool has_decimal_commas_ = false;
  bool has_decimal_points_ = false;
};

}  // namespace cylperm
