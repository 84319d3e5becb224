// The errors that a row shares with others, by the names of their sources.
#pragma once

#include <map>

#include "core/results.hpp"

namespace iruka {

// For each source, the error that it gives the row: relative, or absolute for a coefficient.
using Loadings = std::map<std::string, double>;

// A name for an error that depends only on the figures that define it, so that two steps which use the
// same g(0) know that they share its error.
std::string error_source(std::string_view kind, const std::vector<double>& defining_figures);
// The names of its independent parts.
Names error_parts(const std::string& source, Index count);

Loadings loadings_of(const Result& result, const Key& row);
double variance_of(const Loadings& loadings);

}  // namespace iruka
