#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace cylperm::cli {

/// The values given to a command, by the names of its options.
class Arguments {
 public:
  void set(const std::string& option, std::vector<std::string> values) {
    values_[option] = std::move(values);
  }

  bool has(const std::string& option) const { return values_.contains(option); }
  /// Empty if the option was not given.
  std::vector<std::string> texts(const std::string& option) const;
  std::optional<std::string> text(const std::string& option) const;
  std::optional<long> integer(const std::string& option) const;
  /// One of `allowed`; the first if the option was not given.
  std::string choice(const std::string& option, const std::vector<std::string>& allowed) const;

  const std::string& format() const { return values_.at("--format").front(); }

 private:
  std::map<std::string, std::vector<std::string>> values_;
};

/// Throws InputError for anything but an integer, and Unreachable for one beyond every limit.
long read_integer(const std::string& what, const std::string& text);

}  // namespace cylperm::cli
