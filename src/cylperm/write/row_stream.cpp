#include "cylperm/write/row_stream.hpp"

#include <utility>

namespace cylperm {
namespace {

/// Calls visit(name, text) for each text of the entry but its facts.
template <class Visit>
void for_each_text(RowStream::Entry& entry, Visit visit) {
  for (Field& input : entry.row.inputs) visit(input.name, input.text);
  for (NamedValue& named : entry.row.values) {
    for (std::string* part : {&named.value.re, &named.value.im, &named.value.error}) {
      visit(named.name, *part);
    }
  }
  for (Field& copy : entry.copies) visit(copy.name, copy.text);
}

// Only an escape in JSON could bring one into a text, and no format of ours could show it.
constexpr char end_mark = '\0';

}  // namespace

void RowStore::add(RowStream::Entry entry) {
  std::string names;
  std::string texts;
  for_each_text(entry, [&](const std::string& name, std::string& text) {
    std::erase(text, end_mark);
    (names += name) += end_mark;
    (texts += std::exchange(text, {})) += end_mark;
  });
  for (const Fact& fact : entry.row.facts) (names += fact.name) += end_mark;
  texts.shrink_to_fit();
  const auto [shape, is_new] = shape_of_.try_emplace(std::move(names), shapes_.size());
  rows_.push_back({shape->second, std::move(texts), std::move(entry.row.facts)});
  if (!is_new) return;
  samples_.push_back(rows_.size() - 1);
  shapes_.push_back(std::move(entry));
}

RowStream RowStore::stream() const {
  const auto unpacked = [this](std::size_t index) {
    const Packed& packed = rows_[index];
    RowStream::Entry entry = shapes_[packed.shape];
    entry.row.facts = packed.facts;
    const char* next = packed.texts.data();
    for_each_text(entry, [&](const std::string& /*name*/, std::string& text) {
      next += (text = next).size() + 1;
    });
    return entry;
  };
  return {rows_.size(), unpacked, samples_};
}

}  // namespace cylperm
