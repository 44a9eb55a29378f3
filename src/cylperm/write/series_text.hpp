#pragma once

#include <string>

#include "cylperm/series/series.hpp"
#include "cylperm/write/document.hpp"

namespace cylperm {

enum class Notation { plain, latex };

/// The coefficient of one power of h, as in "9*alpha^4*S2^4 + 7*alpha^2*S4^2";
/// "0" if there is none.
std::string format_coefficient(const std::vector<SeriesTerm>& terms, long h_power,
                               Notation notation = Notation::plain);

/// A row for each term, with the name of its series.
std::vector<ResultRow> to_rows(const Series<SeriesTerm>& series);
std::vector<ResultRow> to_rows(const Series<NumericTerm>& series);

/// λ and μ, a line for each power of h.
std::string format_series(const Series<SeriesTerm>& series, long order, Notation notation);
std::string format_series(const Series<NumericTerm>& series, long order, Notation notation);

}  // namespace cylperm
