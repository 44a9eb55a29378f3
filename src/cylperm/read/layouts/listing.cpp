#include "cylperm/read/layouts/listing.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/text.hpp"
#include "cylperm/read/columns/evidence.hpp"
#include "cylperm/read/text/matrix_text.hpp"

namespace cylperm {
namespace {

/// Three rows of three that have no name and no symmetry are likelier a table without a header.
bool has_shape_of_tensor(const Assignment& assignment) {
  const std::vector<Entries>& rows = assignment.value;
  const bool square =
      std::ranges::all_of(rows, [&](const Entries& row) { return row.size() == rows.size(); });
  return square && (rows.size() == 2 ||
                    (rows.size() == 3 && (!assignment.name.empty() || rows[0][2] == rows[2][0])));
}

/// The heading of one entry of a tensor that has this name; empty if the name is of no tensor.
std::optional<std::string> entry_heading(const std::string& name, const std::string& axes,
                                         const Vocabulary& vocabulary) {
  const std::size_t cut = std::min(name.find_first_of("/(["), name.size());
  const std::string own = std::string(trimmed(name.substr(0, cut))) + "_" + axes +
                          (cut < name.size() ? " " + name.substr(cut) : "");
  if (const auto entry = vocabulary.meaning_of(own); entry && entry->column.name == "eps_" + axes) {
    return vocabulary.is_label(name) ? std::nullopt : std::optional(own);
  }
  const std::optional<Meaning> whole = vocabulary.meaning_of(name);
  if (!whole || !whole->by_option || whole->column.name != "eps_xx") return std::nullopt;
  return "eps_" + axes + (whole->per_host ? "/eps_ex" : "");
}

/// A list, across or down; empty for a matrix.
Entries list_of(const Assignment& assignment) {
  if (assignment.value.size() == 1) return assignment.value.front();
  Entries list;
  for (const Entries& row : assignment.value) {
    if (row.size() != 1) return {};
    list.push_back(row.front());
  }
  return list;
}

/// Its numbers may still stand in one text, as a pair [a, b] does.
std::string packed_values(const Assignment& assignment, const Gradient& gradient) {
  return with_context(fmt::format("line {}", assignment.line), [&] {
    return packed(gradient.in_order(assignment.is_single() ? matrix_in(assignment.text())
                                                           : assignment.value));
  });
}

class RowGatherer {
 public:
  RowGatherer(const Vocabulary& vocabulary, Unanswered unanswered, Sheet& sheet)
      : vocabulary_(vocabulary), unanswered_(unanswered), sheet_(sheet) {}

  void take(const Assignment& assignment) {
    const std::optional<Meaning> meaning = meaning_of(assignment, vocabulary_);
    Listed next{assignment.line, assignment.name, list_of(assignment),
                !meaning               ? Role::own
                : meaning->is_result() ? Role::result
                                       : Role::input};
    if (meaning && meaning->gradient) {
      next.entries = {packed_values(assignment, *meaning->gradient)};
    }
    if (next.entries.empty() && vocabulary_.is_label(next.name)) {
      return sheet_.pass_over(next.line, "your own");
    }
    if (next.entries.empty() || next.name.empty()) return leave_out(next);
    if (const auto earlier = std::ranges::find(row_, next.name, &Listed::name);
        earlier != row_.end()) {
      const bool log = unanswered_ == Unanswered::is_dropped;
      if (log && next.role == Role::input && next.entries == earlier->entries) return;
      if (has(Role::result) || (!log && next.role != Role::own)) {
        end_row();
      } else {
        if (!log) leave_out(*earlier);
        row_.erase(earlier);
      }
    }
    row_.push_back(std::move(next));
  }

  bool finish() {
    end_row();
    if (first_result_.empty()) return false;
    for (Block& block : blocks_) {
      if (block.table.headings.back().empty()) block.table.headings.back() = first_result_;
      sheet_.blocks.push_back(std::move(block));
    }
    return true;
  }

 private:
  enum class Role { input, result, own };
  struct Listed {
    long line;
    std::string name;
    Entries entries;
    Role role;
  };

  bool has(Role role) const { return std::ranges::count(row_, role, &Listed::role) > 0; }

  void leave_out(const Listed& listed) {
    sheet_.warn(listed.line, "has numbers that were not used" +
                                 (listed.name.empty() ? "" : ": " + excerpt(listed.name)));
  }

  std::string advice_on_list(const std::string& name) const {
    const std::optional<Meaning> meaning = vocabulary_.meaning_of(name);
    const std::string each = meaning ? meaning->column.name + "_each" : "";
    if (!Gradient::named(each)) return {};
    return "; if that has a value for each cylinder, give " +
           vocabulary_.options().column.with(name + "=" + each);
  }

  void end_row() {
    if (has(Role::result) || (has(Role::input) && unanswered_ == Unanswered::fails)) {
      complete_row();
      add_rows();
    } else if (unanswered_ == Unanswered::fails) {
      for (const Listed& listed : row_) leave_out(listed);
    }
    row_.clear();
  }

  void complete_row() {
    for (const Listed& input : inputs_) {
      if (std::ranges::count(row_, input.name, &Listed::name) == 0) row_.push_back(input);
    }
    inputs_ = row_;
    std::erase_if(inputs_, [](const Listed& listed) { return listed.role != Role::input; });
    const auto result = std::ranges::find(row_, Role::result, &Listed::role);
    if (result != row_.end() && first_result_.empty()) first_result_ = result->name;
    // Its heading is known once any row has a result.
    if (result == row_.end()) row_.push_back({0, {}, {""}, Role::result});
  }

  void add_rows() {
    const long line = row_.front().line;
    std::size_t count = 1;
    std::string advice;
    for (const Listed& listed : row_) {
      if (listed.role != Role::own) count = std::max(count, listed.entries.size());
      if (listed.entries.size() > 1 && advice.empty()) advice = advice_on_list(listed.name);
    }
    std::erase_if(row_, [&](const Listed& listed) {
      const bool fits = listed.entries.size() == count ||
                        (listed.entries.size() == 1 && listed.role != Role::result) ||
                        listed.name.empty();
      if (!fits && listed.role != Role::own) {
        throw InputError(fmt::format("line {}: {} has {} values, and a list beside it {}{}",
                                     listed.line, excerpt(listed.name), listed.entries.size(),
                                     count, advice));
      }
      if (!fits) leave_out(listed);
      return !fits;
    });

    Entries headings;
    for (const Listed& listed : row_) headings.push_back(listed.name);
    if (blocks_.empty() || blocks_.back().table.headings != headings) {
      blocks_.push_back({{headings, {}}});
    }
    for (std::size_t index = 0; index < count; ++index) {
      TextRow row{line, {}};
      for (const Listed& listed : row_) {
        row.entries.push_back(listed.entries[index % listed.entries.size()]);
      }
      blocks_.back().table.add(std::move(row));
    }
  }

  const Vocabulary& vocabulary_;
  Unanswered unanswered_;
  Sheet& sheet_;
  std::vector<Listed> inputs_;
  std::vector<Listed> row_;
  std::string first_result_;
  std::vector<Block> blocks_;
};

}  // namespace

std::optional<Meaning> meaning_of(const Assignment& assignment, const Vocabulary& vocabulary) {
  std::optional<Meaning> meaning = vocabulary.meaning_of(assignment.name);
  if (!meaning) meaning = vocabulary.meaning_of(assignment.name, FirstIndex::zero);
  return meaning ? borne_out(*meaning, {assignment.text()}) : std::nullopt;
}

void spread_tensors(std::vector<Assignment>& assignments, const Vocabulary& vocabulary) {
  std::vector<const Assignment*> unnamed;
  bool has_result = false;
  for (const Assignment& each : assignments) {
    const std::optional<Meaning> meaning = meaning_of(each, vocabulary);
    const bool tensor = has_shape_of_tensor(each) && !(meaning && meaning->gradient);
    has_result = has_result || (tensor ? entry_heading(each.name, "xx", vocabulary).has_value()
                                       : meaning && meaning->is_result());
    // "conductivity matrix" is not the host here.
    const bool other = (meaning && meaning->column.name == "eps_in") ||
                       vocabulary.is_label(each.name) || names_another_value(each.name);
    if (tensor && !other) unnamed.push_back(&each);
  }
  if (has_result) unnamed.clear();
  if (unnamed.size() > 1) {
    const std::string& name = unnamed.front()->name;
    throw InputError(fmt::format(
        "lines {} and {} each start a matrix; {}", unnamed[0]->line, unnamed[1]->line,
        name.empty()
            ? "write k_eff = before the tensor"
            : "name the tensor, as in " + vocabulary.options().column.with(name + "=eps_xx")));
  }

  std::vector<Assignment> spread;
  for (const Assignment& each : assignments) {
    if (!has_shape_of_tensor(each) ||
        (!entry_heading(each.name, "xx", vocabulary) && std::ranges::count(unnamed, &each) == 0)) {
      spread.push_back(each);
      continue;
    }
    for (std::size_t i = 0; i < each.value.size(); ++i) {
      for (std::size_t j = 0; j < each.value.size(); ++j) {
        const std::string axes{"xyz"[i], "xyz"[j]};
        spread.push_back({each.line,
                          entry_heading(each.name, axes, vocabulary).value_or("eps_" + axes),
                          {{each.value[i][j]}}});
      }
    }
  }
  assignments = std::move(spread);
}

bool add_listing(const std::vector<Assignment>& assignments, const Vocabulary& vocabulary,
                 Unanswered unanswered, Sheet& sheet) {
  RowGatherer gatherer(vocabulary, unanswered, sheet);
  for (const Assignment& assignment : assignments) gatherer.take(assignment);
  return gatherer.finish();
}

}  // namespace cylperm
