#pragma once

#include <string>
#include <string_view>

// A message never spells out an option. It names a UserOption, which is written as the interface
// in use takes it.

namespace cylperm {

enum class Interface { command_line, python };

/// For the whole program, before any work starts. By default it is the command line.
void spell_options_for(Interface interface);

struct UserOption {
  /// How Python takes its value: 1e-5, "paper", ["a"], ["a", "b"] for a,b, or {"a": "b"} for a=b.
  enum class Form { number, text, one_of_list, list, pair };

  std::string_view flag;
  /// Empty if Python has none.
  std::string_view keyword = {};
  Form form = Form::text;

  /// Advise it only if this holds.
  bool is_offered() const;

  /// As in --label, or labels.
  std::string name() const;

  /// As in --label 'mesh size', or labels=["mesh size"].
  std::string with(std::string_view value) const;
};

/// The options that say what the columns of one table are.
struct ColumnOptions {
  UserOption column;
  UserOption label;
  UserOption columns;
};

namespace option {

using Form = UserOption::Form;

/// For a call's only table, or its table of cases.
inline constexpr ColumnOptions of_table{{"--column", "rename", Form::pair},
                                        {"--label", "labels", Form::one_of_list},
                                        {"--columns", "columns", Form::list}};
/// For a list of cylinders, whatever other table there is.
inline constexpr ColumnOptions of_cylinders{
    {"--cylinders-column", "cylinders_rename", Form::pair},
    {"--cylinders-label", "cylinders_labels", Form::one_of_list},
    {"--cylinders-columns", "cylinders_columns", Form::list}};
inline constexpr UserOption wide{"--wide", "wide", Form::pair};

inline constexpr UserOption lattice{"--lattice", "lattice"};
inline constexpr UserOption tau{"--tau", "tau"};
inline constexpr UserOption periods{"--periods", "period1 and period2"};
inline constexpr UserOption fraction{"--fraction", "fraction"};
inline constexpr UserOption radius{"--radius", "radius"};
inline constexpr UserOption eps_in{"--eps-in", "eps_in"};
inline constexpr UserOption eps_ex{"--eps-ex", "eps_ex"};
inline constexpr UserOption eps_shell{"--eps-shell", "eps_shell"};
inline constexpr UserOption core_ratio{"--core-ratio", "core_ratio"};

}  // namespace option
}  // namespace cylperm
