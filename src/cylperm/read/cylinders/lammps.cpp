// The dumps of LAMMPS, and its data files of the styles sphere and atomic.

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/cylinders/frames.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/lines.hpp"

namespace cylperm {
namespace {

/// The entries as they are written.
struct SimulationBox {
  Entries x;
  Entries y;
  std::string tilt = "0";
  /// A dump gives the bounds around a tilted box, and a data file the box itself.
  bool encloses_tilt = false;
  bool periodic = true;

  bool is_known() const { return x.size() > 1 && y.size() > 1; }
  std::string height() const { return fmt::format("({})-({})", y[1], y[0]); }
  std::string width() const {
    return fmt::format("({})-({}){}", x[1], x[0], encloses_tilt ? "-abs(" + tilt + ")" : "");
  }
  std::string left() const {
    return encloses_tilt && tilt.starts_with('-') ? fmt::format("({})-({})", x[0], tilt) : x[0];
  }
};

class LammpsReader {
 public:
  LammpsReader(const ReadOptions& options, const Vocabulary& vocabulary)
      : options_(options), vocabulary_(vocabulary) {}

  void read_dump_line(const Line& line, const Entries& words) {
    if (words.front() == "ITEM:") {
      if (section_.starts_with("ITEM: ATOMS")) throw_second_frame(line.number);
      section_ = line.text;
      if (section_.starts_with("ITEM: ATOMS")) open({words.begin() + 2, words.end()});
    } else if (section_.starts_with("ITEM: ATOMS")) {
      add_row(line, words);
    } else if (section_.starts_with("ITEM: NUMBER OF ATOMS")) {
      frame_.count = words.front();
    } else if (section_.starts_with("ITEM: BOX BOUNDS") && box_.y.empty()) {
      box_.periodic = section_.find("pp pp") < section_.size() &&
                      section_.find("abc") == std::string_view::npos;
      box_.encloses_tilt = box_.encloses_tilt || (box_.x.empty() && words.size() == 3);
      if (box_.x.empty() && words.size() == 3) box_.tilt = words[2];
      (box_.x.empty() ? box_.x : box_.y) = words;
    }
  }

  void read_data_line(const Line& line, const Entries& words) {
    if (is_letter(words.front().front())) {
      section_ = line.text;
      if (words.front() != "Atoms") return;
      if (!block_.table.headings.empty()) throw_second_frame(line.number);
      if (words.back() == "sphere") {
        return open({"id", "type", "diameter", "density", "x", "y", "z"});
      }
      if (words.back() == "atomic") return open({"id", "type", "x", "y", "z"});
      if (!options_.headings.empty()) return open({});
      throw InputError(fmt::format(
          "line {}: the style of the atoms is not sphere or atomic; name their columns, as in {}",
          line.number, vocabulary_.options().columns.with("id,type,diameter,density,x,y,z")));
    }
    if (section_.starts_with("Atoms")) {
      // Three counts of periods may follow.
      const bool images = words.size() == block_.table.headings.size() + 3;
      return add_row(line, {words.begin(), words.end() - (images ? 3 : 0)});
    }
    if (words.back() == "atoms") frame_.count = words.front();
    if (words.back() == "xhi") box_.x = words;
    if (words.back() == "yhi") box_.y = words;
    if (words.back() == "yz") box_.tilt = words.front();
  }

  Frame finish() {
    if (block_.table.rows.empty()) throw InputError("it is a file of LAMMPS without atoms");
    if (box_.is_known() && box_.periodic) {
      frame_.box = Lattice{box_.width(), fmt::format("({})+({})*i", box_.tilt, box_.height())};
    }
    unscale();
    // The names are those of LAMMPS, whose "mu" is a dipole. Only a type may stand for a material.
    for (const std::string& heading : block_.table.headings) {
      if (heading != "type") block_.harmless.insert(heading);
    }
    frame_.sheet.blocks.push_back(std::move(block_));
    return std::move(frame_);
  }

 private:
  void open(const Entries& headings) {
    block_.table.headings = options_.headings.empty() ? headings : options_.headings;
  }

  void add_row(const Line& line, Entries entries) {
    if (entries.size() != block_.table.headings.size()) {
      throw InputError(fmt::format("line {}: the row has {} entries and the header {}", line.number,
                                   entries.size(), block_.table.headings.size()));
    }
    block_.table.add({line.number, std::move(entries)});
  }

  /// The first of the forms that the file has becomes x and y.
  void unscale() {
    Entries& headings = block_.table.headings;
    const auto position = [&](const std::string& name) {
      return static_cast<std::size_t>(std::ranges::find(headings, name) - headings.begin());
    };
    for (const std::string form : {"", "u", "s", "su"}) {
      const std::size_t x = position("x" + form);
      const std::size_t y = position("y" + form);
      if (std::max(x, y) == headings.size() || (form.starts_with('s') && !box_.is_known())) {
        continue;
      }
      headings[x] = "x";
      headings[y] = "y";
      if (!form.starts_with('s')) return;
      for (TextRow& row : block_.table.rows) {
        row.entries[x] = fmt::format("({})+({})*({})+({})*({})", box_.left(), row.entries[x],
                                     box_.width(), row.entries[y], box_.tilt);
        row.entries[y] = fmt::format("({})+({})*({})", box_.y[0], row.entries[y], box_.height());
      }
      return;
    }
  }

  const ReadOptions& options_;
  const Vocabulary& vocabulary_;
  std::string_view section_;
  SimulationBox box_;
  Block block_;
  Frame frame_;
};

}  // namespace

std::optional<Frame> read_lammps(std::string_view text, const ReadOptions& options,
                                 const Vocabulary& vocabulary) {
  const bool dump =
      text.starts_with("ITEM: ") || text.find("\nITEM: ATOMS") != std::string_view::npos;
  if (!dump && (text.find(" xlo xhi") == std::string_view::npos ||
                text.find("\nAtoms") == std::string_view::npos)) {
    return std::nullopt;
  }
  LammpsReader reader(options, vocabulary);
  for (const Line& line : lines_of(text)) {
    if (is_layout(line.text) || comment_mark_length(line.text) > 0) continue;
    const Entries words =
        split_line(
            starts_with_number(line.text) ? line.text.substr(0, line.text.find('#')) : line.text,
            blank_delimiter)
            .entries;
    if (words.empty() || words.front().empty()) continue;
    if (dump) {
      reader.read_dump_line(line, words);
    } else {
      reader.read_data_line(line, words);
    }
  }
  return reader.finish();
}

}  // namespace cylperm
