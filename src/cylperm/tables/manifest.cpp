#include "cylperm/tables/manifest.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "cylperm/read/text/split.hpp"
#include "cylperm/tables/tables.hpp"

namespace cylperm {

std::string manifest_of(const std::vector<std::string>& tables) {
  nlohmann::ordered_json manifest{
      {"format", format_version},
      {"conventions",
       {{"inputs",
         "lattice, tau, period1, period2, fraction, radius, eps_in, eps_ex and at are exact "
         "expressions; an empty cell is not an input"},
        {"copies",
         "NAME_re, NAME_im and NAME_decimal of an input are copies to 17 digits; Inf is a perfect "
         "conductor"},
        {"values",
         "NAME_re + i NAME_im lies within NAME_error of the true value; a bound where the table is "
         "proven"},
        {"digits",
         "each error is at most 10^-digits times the scale: the largest in-plane entry of a "
         "tensor, the larger component of a field, max(1, |value|) for a sum or ratio"},
        {"lattice",
         "full periods, 1 and tau unless both are given; oblique is tau = exp(3 pi i/8); results "
         "are in the frame and unit of the periods"},
        {"sums",
         "Sk is the sum of (ell/P)^(2k) over the lattice points P other than 0, ell the shortest "
         "of them; etaj is zeta(periodj/2)"},
        {"tensor",
         "<D> = eps <E>; either sign of loss is taken as given, and the result has the same "
         "convention"},
        {"field", "E = -grad u, u(0) = 0, with a cylinder centred on 0"},
        {"difficulty",
         "easy, moderate, hard or extreme: how far a double-precision code has to go beyond the "
         "textbook case"}}}};
  for (std::size_t index = 0; index < tables.size(); ++index) {
    const ReferenceTable& table = reference_tables().at(index);
    manifest["tables"].push_back({{"file", table.file_name()},
                                  {"description", table.description},
                                  {"digits", table.digits},
                                  {"proven", table.proven},
                                  {"rows", std::ranges::count(tables[index], '\n') - 1},
                                  {"columns", split_line(tables[index], ',').entries}});
  }
  if (tables.size() == first_release_tables) {
    // Its fields were the same numbers, but not yet proven.
    manifest["tables"].back().update(
        {{"description",
          "The potential and the field for a unit mean field along x. The errors are estimates."},
         {"proven", false}});
  }
  return manifest.dump(1) + '\n';
}

bool is_first_release(std::string_view manifest) {
  const auto json = nlohmann::json::parse(manifest, nullptr, false);
  return json.is_object() && json.contains("tables") &&
         json["tables"].size() == first_release_tables;
}

}  // namespace cylperm
