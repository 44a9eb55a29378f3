#include "verify/audit/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/text/split.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm::audit {
namespace {

/// What evaluating a formula on enclosures may lose.
constexpr long digits_lost = 4;

Verdict verdict_on(const Interval& units) {
  if (certainly_less(units, Interval(0.5))) return Verdict::confirmed;
  if (certainly_less(Interval(1.5), units)) return Verdict::erratum;
  if (certainly_less(Interval(0.5), units) && certainly_less(units, Interval(1.5))) {
    return Verdict::last_digit;
  }
  throw Unreachable("the computed digits cannot decide how the value rounds; raise --digits");
}

}  // namespace

Judgement judge_number(const std::string& printed, const Value& truth, long digits) {
  const Expression number(printed);
  const Box claimed = enclose(number);
  const Box exact = enclose(truth);
  const LiteralParts parts = literal_parts(number);
  const long re_place = parts.re ? parts.re->last_place : 0;
  const long im_place = parts.im ? parts.im->last_place : 0;

  Judgement judgement{};
  if (const long finest = std::min(re_place, im_place); finest < 0) {
    const Box miss = claimed - exact;
    judgement.verdict =
        std::max(verdict_on(abs(miss.re) * power_of_ten(re_place < 0 ? -re_place : -finest)),
                 verdict_on(abs(miss.im) * power_of_ten(im_place < 0 ? -im_place : -finest)));
    judgement.miss = to_double(abs(miss)) / (contains_zero(exact) ? 1 : to_double(abs(exact)));
  } else {
    Comparison comparison;
    comparison.add("value", claimed, exact);
    judgement = comparison.judge(digits);
  }
  judgement.computed = truth.to_string();
  judgement.value = truth;
  return judgement;
}

Judgement judge_word(const std::string& printed, const Alternatives& words, bool truth,
                     const std::string& evidence) {
  if (printed != words.if_true && printed != words.if_false) {
    throw InputError(fmt::format(R"(it is printed as {}; that must be "{}" or "{}")",
                                 excerpt(printed), words.if_true, words.if_false));
  }
  const std::string& word = truth ? words.if_true : words.if_false;
  return {printed == word ? Verdict::confirmed : Verdict::erratum, word + ": " + evidence};
}

Variables evaluate_printed(const std::string& printed, Variables known) {
  for (const std::string& statement : split_line(printed, ';').entries) {
    std::vector<std::string> names;
    for (const auto& variable : known) names.push_back(variable.first);
    const std::size_t equals = statement.find('=');
    const bool named = equals != std::string::npos;
    const Expression formula(named ? statement.substr(equals + 1) : statement, names);
    known[named ? std::string(trimmed(statement.substr(0, equals))) : "value"] =
        enclose(formula, known);
  }
  return known;
}

const Box& defined(const Variables& variables, const std::string& name) {
  if (!variables.contains(name)) throw InputError("what is printed does not define " + name);
  return variables.at(name);
}

void Comparison::add(const std::string& printed, const Variables& inputs, const Variables& truths) {
  const Variables claimed = evaluate_printed(printed, inputs);
  for (const auto& [name, truth] : truths) add(name, defined(claimed, name), truth);
}

const Comparison::Pair& Comparison::worst() const {
  return *std::ranges::max_element(
      pairs_, {}, [](const Pair& pair) { return magnitude(pair.claimed - pair.truth); });
}

double Comparison::digits_in_common() const {
  Bound scale(1);
  for (const Pair& pair : pairs_) scale = std::max(scale, magnitude(pair.truth));
  const Bound resolution = Bound::power_of_two(-working_bits<Interval>());
  return scale.log10() - std::max(magnitude(worst().claimed - worst().truth), resolution).log10();
}

Judgement Comparison::describe(bool agree) const {
  const auto label = [](const Pair& pair) { return pair.name == "value" ? "" : pair.name + " = "; };
  if (agree) {
    const Pair& first = pairs_.front();
    const std::string others =
        pairs_.size() > 1 ? fmt::format(" and {} more", pairs_.size() - 1) : "";
    return {Verdict::confirmed,
            fmt::format("{}{}{}, to {} digits", label(first), format_short(first.truth, 8), others,
                        std::floor(digits_in_common()))};
  }
  Interval squared_miss;
  Interval squared_truth;
  for (const Pair& pair : pairs_) {
    squared_miss += norm(pair.claimed - pair.truth);
    squared_truth += norm(pair.truth);
  }
  const Bound largest = magnitude(worst().claimed - worst().truth);
  const Pair& shown = *std::ranges::find_if(pairs_, [&](const Pair& pair) {
    return largest <= Bound(2) * magnitude(pair.claimed - pair.truth);
  });
  return {Verdict::erratum,
          fmt::format("{}{}, not {}", label(shown), format_short(shown.truth, 8),
                      format_short(shown.claimed, 8)),
          std::sqrt(to_double(contains_zero(squared_truth) ? squared_miss
                                                           : squared_miss / squared_truth))};
}

Judgement Comparison::judge(long digits) const {
  const bool agree = std::ranges::all_of(
      pairs_, [](const Pair& pair) { return overlap(pair.claimed, pair.truth); });
  if (agree && digits_in_common() < static_cast<double>(digits - digits_lost)) {
    throw Unreachable("the enclosures are too wide to decide");
  }
  return describe(agree);
}

}  // namespace cylperm::audit
