#pragma once

#include <functional>

#include "cylperm/write/document.hpp"

// Rows that are written one at a time, so that a long table is never held as text.

namespace cylperm {

using Sink = std::function<void(std::string_view)>;

struct RowStream {
  struct Entry {
    ResultRow row;
    /// Its inputs as decimals, which only CSV has.
    Record copies;
  };

  std::size_t count;
  std::function<Entry(std::size_t)> entry;
  /// Rows that between them have every column.
  std::vector<std::size_t> samples;
};

void write_csv(const RowStream& rows, const Sink& sink);
void write_text(const RowStream& rows, const Sink& sink);
/// The document, and then the rows as its last list.
void write_json(const Document& document, const std::string& list_name, const RowStream& rows,
                const Sink& sink);

/// Many rows in little memory: each is one string, and their names are kept once.
class RowStore {
 public:
  void add(RowStream::Entry entry);

  /// The store must outlive it.
  RowStream stream() const;

 private:
  struct Packed {
    std::size_t shape;
    std::string texts;
    std::vector<Fact> facts;
  };

  /// Rows without their texts, and the first that had each.
  std::vector<RowStream::Entry> shapes_;
  std::vector<std::size_t> samples_;
  std::map<std::string, std::size_t> shape_of_;
  std::vector<Packed> rows_;
};

}  // namespace cylperm
