#include "cylperm/check/reference.hpp"

#include <algorithm>

#include "cylperm/composite/field.hpp"
#include "cylperm/composite/resonances.hpp"
#include "cylperm/lattice/cell.hpp"
#include "cylperm/lattice/constants.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/quantity.hpp"
#include "cylperm/numeric/text.hpp"

namespace cylperm {
namespace {

Route route_of(const std::string& name) { return find_quantity(name).value().quantity.route; }

Bound size_of(const Value& value) { return magnitude(enclose_digits(value)); }

std::map<std::string, ReferenceValue> with_scales(const NamedValues& values,
                                                  const Yardsticks& yardsticks = {}) {
  std::map<std::string, ReferenceValue> scaled;
  for (const auto& [name, value] : values) {
    // No double holds an ε_zz of 1e9 to 1e-12 of in-plane entries near 1.
    const Bound size = size_of(value);
    scaled[name] = {value, std::max(size, scale_of(name, size, yardsticks))};
  }
  return scaled;
}

class Answerer {
 public:
  Answerer(const std::vector<Question>& questions, const Settings& settings)
      : questions_(questions), settings_(settings), references_(questions.size()) {}

  std::vector<Reference> run(const Method& method) {
    add_tensors(Route::tensor, method);
    add_tensors(Route::paper_model, {Model::paper, method.truncation, method.order});
    for_each_batch(
        Route::lattice_constants, [](const Case& given) { return given.lattice().key(); },
        &Answerer::add_constants);
    for_each_batch(
        Route::resonances, [](const Case& given) { return given.geometry().key(); },
        &Answerer::add_resonances);
    for_each_batch(Route::field, field_key, &Answerer::add_fields);
    return std::move(references_);
  }

 private:
  /// Positions among the questions.
  using Batch = std::vector<std::size_t>;

  static std::string field_key(const Case& given) {
    const Composite composite = given.composite();
    const MeanField mean = given.mean_field();
    return composite.geometry().key() + '\n' + composite.eps_in.text() + '\n' +
           composite.eps_ex.text() + '\n' + mean.x.text() + '\n' + mean.y.text();
  }

  Batch asking_for(Route route) const {
    Batch batch;
    for (std::size_t index = 0; index < questions_.size(); ++index) {
      if (std::ranges::count(questions_[index].names, route, route_of) > 0) batch.push_back(index);
    }
    return batch;
  }

  template <class Action>
  void attempt(const Batch& batch, Action action) {
    if (const auto failure = failure_of(action)) {
      for (const std::size_t index : batch) references_[index].failure = failure;
    }
  }

  template <class Key>
  void for_each_batch(Route route, Key key_of, void (Answerer::*add)(const Batch&)) {
    std::map<std::string, Batch> batches;
    for (const std::size_t index : asking_for(route)) {
      attempt({index}, [&] { batches[key_of(questions_[index].given)].push_back(index); });
    }
    for (const auto& entry : batches) attempt(entry.second, [&] { (this->*add)(entry.second); });
  }

  /// The largest index among the names on this route.
  long highest_index(const Batch& batch, Route route, long least) const {
    for (const std::size_t index : batch) {
      for (const std::string& name : questions_[index].names) {
        if (route_of(name) == route) least = std::max(least, find_quantity(name).value().index);
      }
    }
    return least;
  }

  void hand_out(const Batch& batch, const std::map<std::string, ReferenceValue>& values) {
    for (const std::size_t index : batch) {
      for (const std::string& name : questions_[index].names) {
        if (const auto value = values.find(name); value != values.end()) {
          references_[index].values.insert(*value);
        }
      }
    }
  }

  void add_tensors(Route route, const Method& method) {
    Batch batch;
    std::vector<Composite> composites;
    for (const std::size_t index : asking_for(route)) {
      attempt({index}, [&] {
        composites.push_back(questions_[index].given.composite());
        batch.push_back(index);
      });
    }
    if (batch.empty()) return;
    const std::vector<Outcome> outcomes = sweep(composites, settings_, method);
    for (std::size_t member = 0; member < batch.size(); ++member) {
      Reference& reference = references_[batch[member]];
      if (const auto* failure = std::get_if<Failure>(&outcomes[member])) {
        reference.failure = *failure;
        continue;
      }
      const auto& tensor = std::get<Tensor>(outcomes[member]);
      reference.proven = reference.proven && tensor.proven;
      const Bound scale = std::max({size_of(tensor.xx), size_of(tensor.xy), size_of(tensor.yy)});
      NamedValues values = tensor.named();
      values.push_back({"eps_yx", tensor.xy});
      std::erase_if(values, [&](const NamedValue& value) { return route_of(value.name) != route; });
      reference.values.merge(with_scales(values, {.tensor = scale}));
    }
  }

  void add_constants(const Batch& batch) {
    const LatticeConstants constants =
        lattice_constants(questions_[batch.front()].given.lattice(),
                          highest_index(batch, Route::lattice_constants, 2), settings_);
    hand_out(batch, with_scales(constants.named(),
                                {.inverse_ell = reciprocal_bound(enclose(constants.ell).re)}));
  }

  void add_resonances(const Batch& batch) {
    const Geometry geometry = questions_[batch.front()].given.geometry();
    const long count = highest_index(batch, Route::resonances, 1);
    const Resonances found = resonances(geometry, count, settings_);
    hand_out(batch, with_scales(found.named()));
    if (found.assumption.empty()) return;
    for (const std::size_t index : batch) references_[index].proven = false;
  }

  void add_fields(const Batch& batch) {
    const Case& first = questions_[batch.front()].given;
    std::vector<Expression> points;
    for (const std::size_t index : batch) points.push_back(questions_[index].given.number("at"));
    const MeanField mean_field = first.mean_field();
    const Bound mean = std::max(magnitude(enclose(mean_field.x)), magnitude(enclose(mean_field.y)));
    const Bound ell = magnitude(enclose_cell(first.lattice()).ell);
    for (const FieldSample& sample : field_at(first.composite(), points, mean_field, settings_)) {
      const std::size_t index = batch[sample.point];
      attempt({index}, [&] { add_sample(index, sample, mean, ell); });
    }
  }

  void add_sample(std::size_t index, const FieldSample& sample, const Bound& mean,
                  const Bound& ell) {
    const Question& question = questions_[index];
    const std::optional<Side> side = question.given.side();
    if (sample.on_surface && !side &&
        std::ranges::any_of(question.names, [](const std::string& name) {
          return is_one_of(name, {"Ex", "Ey"});
        })) {
      throw InputError(
          "the point lies on a cylinder's surface, where E jumps: add a column side, with inside "
          "or outside");
    }
    if (sample.on_surface && side.value_or(Side::outside) != sample.side) return;
    const Bound strength = std::max(size_of(sample.ex), size_of(sample.ey));
    hand_out({index},
             with_scales(sample.named(), {.ell = ell, .field = strength, .mean_field = mean}));
  }

  const std::vector<Question>& questions_;
  const Settings& settings_;
  std::vector<Reference> references_;
};

}  // namespace

bool can_answer(const Case& given, const std::string& name) {
  const std::optional<NamedQuantity> named = find_quantity(name);
  if (!named) return false;
  const Needs needs = named->quantity.needs();
  return given.has_lattice() &&
         (needs < Needs::size || given.has("fraction") || given.has("radius")) &&
         (needs < Needs::materials || given.has("eps_in")) &&
         (needs < Needs::point || given.has("at"));
}

std::vector<Reference> compute_references(const std::vector<Question>& questions,
                                          const Settings& settings, const Method& method) {
  const PrecisionScope scope(96);
  return Answerer(questions, settings).run(method);
}

}  // namespace cylperm
