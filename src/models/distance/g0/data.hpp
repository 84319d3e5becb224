// Reads a double-platform survey: each sighting once, with who saw it.
#pragma once

#include "iruka/g0.hpp"
#include "models/distance/survey/read_survey.hpp"
#include "numerics/linear/matrix.hpp"

namespace iruka::internal::g0 {

struct Data {
  Survey survey;
  // These have a value for each sighting as platform 1 met it, and then for each as platform 2 did.
  Vector detected;
  Covariates conditions;  // those of the mark-recapture formulas; `distance` and `observer` among them
  std::vector<Formula> scale, mark_recapture;

  [[nodiscard]] double duplicates() const;
  [[nodiscard]] bool seen_by(int platform, Index i) const {
    return detected[platform * survey.count() + i] > 0;
  }
};

Data read_data(const SurveyTables& tables, const G0Options& options, Record record);

bool is_distance(std::string_view column);
bool is_observer(std::string_view column);

}  // namespace iruka::internal::g0
