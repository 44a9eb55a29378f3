#include "cylperm/read/layouts/listing.hpp"

#include "cylperm/numeric/text.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/split.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm {
namespace {

constexpr std::string_view plus_or_minus = " \u00B1 ";

/// Where the last word starts.
std::size_t last_word(std::string_view text) { return text.find_last_of(" \t,;(") + 1; }

/// A unit or a remark, as opposed to a further entry, which may even be a quoted empty one.
bool is_remark(const std::string& word) {
  return word.ends_with(')') || word.ends_with(']') ||
         (!word.empty() && is_letter(word.back()) && !starts_with_number(word));
}

/// The value at the front of the text, without a unit or other words after it.
std::string value_in(std::string_view text) {
  text = trimmed(text.substr(0, text.find(plus_or_minus)));
  while (text.ends_with(',') || text.ends_with(';')) {
    text = trimmed(text.substr(0, text.size() - 1));
  }
  if (try_expression(std::string(text))) return std::string(text);
  const Entries words =
      join_parts_of_numbers(split_line(text, blank_delimiter, Brackets::protect).entries);
  // Further numbers would be lost, so they stay and make the value unreadable.
  if (words.empty() || (words.size() > 1 && !is_remark(words[1]))) return std::string(text);
  const std::string& first = words.front();
  return first.substr(0, first.find_last_not_of(first.starts_with('(') ? ",;" : ",;)") + 1);
}

/// What `entry` writes above the values at a point: "At 0.4, on the surface, outside:".
Record point_in(std::string_view line) {
  const std::size_t side = line.rfind(", ");
  if (!line.starts_with("At ") || !line.ends_with("side:") || side == std::string_view::npos) {
    return {};
  }
  const std::size_t end = std::min(line.find(", on the surface"), side);
  return {{"at", std::string(line.substr(3, end - 3))},
          {"side", std::string(line.substr(side + 2, line.size() - side - 3))}};
}

}  // namespace

Record assignments_in(std::string_view line, const Vocabulary& vocabulary) {
  constexpr std::size_t longest = 1 << 22;
  Record found;
  if (line.size() > longest) return found;
  line.remove_prefix(comment_mark_length(line));
  std::size_t sign = line.find_first_of("=:");
  std::string_view name = trimmed(line.substr(0, sign));
  if (!vocabulary.meaning_of(name)) name.remove_prefix(last_word(name));
  while (sign != std::string_view::npos) {
    line.remove_prefix(sign + 1);
    sign = line.find_first_of("=:");
    const std::string_view between = trimmed(line.substr(0, sign));
    const std::size_t next = sign == std::string_view::npos ? between.size() : last_word(between);
    const std::optional<Meaning> meaning = vocabulary.meaning_of(name);
    if (meaning && next > 0) {
      const std::string value = value_in(between.substr(0, next));
      const bool fits = meaning->is_result() || is_numberlike(value) || is_lattice_name(value) ||
                        try_expression(value) || meaning->column.name == "side";
      if (fits) found.push_back({std::string(name), value});
    }
    name = between.substr(next);
  }
  return found;
}

bool Listing::is_ours(std::string_view line) {
  return line.find(plus_or_minus) != std::string_view::npos &&
         line.find_first_of(",;=|") == std::string_view::npos &&
         recognise_column(line.substr(0, line.find(' ')));
}

Record Listing::entries_in(std::string_view line) const {
  if (Record point = point_in(line); !point.empty()) return point;
  if (Record assigned = assignments_in(line, vocabulary_); !assigned.empty()) return assigned;

  line = trimmed(line);
  const std::size_t end = line.find_first_of(" \t,;");
  if (end == std::string_view::npos) return {};
  const Entries entries = split_line(line, line[end], Brackets::protect).entries;
  const std::optional<Meaning> meaning = vocabulary_.meaning_of(entries.front());
  if (!meaning || entries.size() < 2) return {};
  if (has_parts_ && entries.size() > 2) {
    return {{entries[0] + "_re", entries[1]}, {entries[0] + "_im", entries[2]}};
  }
  const std::string value = entries.size() == 2 ? entries[1] : value_in(line.substr(end + 1));
  const bool fits = is_numberlike(value) || is_lattice_name(value) || try_expression(value) ||
                    meaning->is_result();
  return fits ? Record{{entries[0], value}} : Record();
}

bool Listing::take(const Line& line) {
  const std::string lower = lower_case(line.text);
  if (lower.starts_with("name,re,im")) return has_parts_ = true;
  const Record entries = entries_in(line.text);
  for (const NamedEntry& entry : entries) {
    if (find(row_, entry.name) != nullptr) end_row();
    if (row_.empty()) first_line_ = line.number;
    row_.push_back(entry);
  }
  return !entries.empty();
}

bool Listing::has_result(const Record& record) const {
  return std::ranges::any_of(record, [&](const NamedEntry& entry) {
    const auto meaning = vocabulary_.meaning_of(entry.name);
    return meaning && meaning->is_result();
  });
}

void Listing::end_row() {
  Record whole = std::exchange(row_, {});
  if (whole.empty()) return;
  for (const NamedEntry& input : earlier_inputs_) {
    if (find(whole, input.name) == nullptr) whole.push_back(input);
  }
  earlier_inputs_ = whole;
  std::erase_if(earlier_inputs_, [&](const NamedEntry& entry) { return has_result({entry}); });
  for (const NamedEntry& entry : whole) {
    if (first_result_.empty() && has_result({entry})) first_result_ = entry.name;
  }
  // Its heading is known once a later row has a result.
  if (!has_result(whole)) whole.emplace_back();

  Entries headings;
  TextRow row{first_line_, {}};
  for (NamedEntry& entry : whole) {
    headings.push_back(std::move(entry.name));
    row.entries.push_back(std::move(entry.text));
  }
  if (blocks_.empty() || blocks_.back().table.headings != headings) {
    blocks_.push_back({{headings, {}, {}}});
  }
  blocks_.back().table.add(std::move(row));
}

bool Listing::finish(std::vector<Block>& blocks, bool is_log) {
  end_row();
  std::erase_if(blocks_, [&](const Block& block) {
    return block.table.headings.back().empty() && (is_log || first_result_.empty());
  });
  for (Block& block : blocks_) {
    if (block.table.headings.back().empty()) block.table.headings.back() = first_result_;
  }
  std::ranges::move(blocks_, std::back_inserter(blocks));
  return !blocks_.empty();
}

}  // namespace cylperm
