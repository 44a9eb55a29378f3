#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "cylperm/numeric/checkpoint.hpp"

namespace cylperm {

/// How accurately, and with what resources, to compute.
struct Settings {
  /// The error of each value is at most 10^-digits times its scale (docs/conventions.md).
  long digits = 30;
  /// 0 uses every core. Results do not depend on it.
  int threads = 0;
  /// Hears what a long computation is doing; may be called from several threads at once.
  std::function<void(std::string_view)> progress = {};

  /// Begins a report that should stay in sight, such as that the work will be long.
  static constexpr std::string_view notice_mark = "note: ";

  void notice(const std::string& text) const { report(std::string(notice_mark) + text); }
  void report(std::string_view stage) const {
    checkpoint();
    if (progress) progress(stage);
  }
  Settings with_digits(long other_digits) const { return {other_digits, threads, progress}; }
  /// For one task among many that already run in parallel.
  Settings serial() const { return {digits, 1, {}}; }
};

}  // namespace cylperm
