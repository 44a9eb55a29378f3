#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cylperm/check/verdict/reference.hpp"

namespace cylperm {

/// A way to get a wrong answer: solve another question, by another method, and alter the result.
struct MistakeVariant {
  std::string description;
  /// Empty where the mistake cannot apply.
  std::function<std::optional<Question>(Question)> misread = [](Question question) {
    return question;
  };
  /// Is given the user's own case, and works at the working precision.
  std::function<void(const Case&, Reference&)> miswrite = [](const Case&, Reference&) {};
  Method method = {};
};

/// Variants of which only the first that fits is named.
using Mistake = std::vector<MistakeVariant>;

std::vector<Mistake> usual_mistakes();

/// For a miswriting: puts a value in the place of the true one, at the working precision.
void set_mistaken_value(Reference& reference, const std::string& name, const Box& value,
                        const Bound& scale);

}  // namespace cylperm
