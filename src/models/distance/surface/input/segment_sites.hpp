// Reads what a survey's table says of each segment.
#pragma once

#include "models/distance/surface/input/sites.hpp"
#include "models/distance/survey/effort.hpp"

namespace iruka::internal::surface {

class SegmentReader {
 public:
  explicit SegmentReader(const SurveyTables& tables);

  // Without the covariates of the terms. `scale` are the formulas of detection.
  [[nodiscard]] Segments read(const Survey& survey, const std::vector<Formula>& scale) const;
  // Refuses a column that lacks one value for some segment.
  [[nodiscard]] Covariate required(const Formula& formula, const std::string& name) const;

 private:
  // A value for each segment from one for each row, and a row at which that fails, or -1.
  [[nodiscard]] std::pair<Covariate, Index> collapse(Covariate of_rows) const;
  [[nodiscard]] std::vector<Position> positions() const;
  [[nodiscard]] Covariates scale_covariates(const Survey& survey, const std::vector<Formula>& formulas) const;
  [[nodiscard]] Covariates other_conditions(const Covariates& scale) const;
  [[noreturn]] void reject(const Column& column, Index row) const;

  const Frame& frame_;
  const Effort& effort_;
  std::vector<Index> order_, of_stretch_;  // the stretch that each segment is, and the reverse
};

// The same values, with the levels of `like`. Those that `like` does not have are NaN.
Covariate recoded(Covariate covariate, const Covariate& like, bool as_factor);
// Whether the formulas make a factor of it.
bool is_factor(const std::vector<Formula>& formulas, const std::string& name);

}  // namespace iruka::internal::surface
