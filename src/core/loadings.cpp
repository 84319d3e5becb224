#include "core/loadings.hpp"

namespace iruka {

std::string error_source(std::string_view kind, const std::vector<double>& defining_figures) {
  std::uint64_t hash = 0xcbf29ce484222325;  // FNV-1a
  for (const double figure : defining_figures) {
    for (const char c : fmt::format("{:.10g},", figure))
      hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  }
  return fmt::format("{}:{:016x}", kind, hash);
}

Names error_parts(const std::string& source, Index count) {
  Names parts;
  for (Index k = 1; k <= count; ++k) parts.push_back(fmt::format("{}:{}", source, k));
  return parts;
}

Loadings loadings_of(const Result& result, const Key& row) {
  Loadings loadings;
  for (const SharedError& error : result.shared_errors) {
    if (const Index at = index_of(error.rows, row); at >= 0) loadings[error.source] += error.loadings[at];
  }
  return loadings;
}

double variance_of(const Loadings& loadings) {
  double variance = 0;
  for (const auto& entry : loadings) variance += entry.second * entry.second;
  return variance;
}

}  // namespace iruka
