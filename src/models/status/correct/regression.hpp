// A mark-recapture model, fitted or published, and its terms on the track line in classes of conditions.
#pragma once

#include "models/status/correct/classes.hpp"
#include "stage/handoff/g0_fit.hpp"

namespace iruka::internal::correct {

class Regression {
 public:
  Regression(const Input& input, const std::string& group, Record record);

  // Refuses classes with a level that the model does not know.
  void check(const std::vector<ConditionClass>& classes, Record record) const;

  // The value of each term, for each observer that `platform` takes in: it is "1", "2" or "either".
  [[nodiscard]] std::vector<Vector> terms(const ConditionClass& conditions,
                                          const std::string& platform) const;
  [[nodiscard]] const Coefficients& coefficients() const { return fit_.model.coefficients; }
  // The errors of a g(0) whose CV the user sets. They still go by the names of the fit's.
  [[nodiscard]] Loadings stated_errors(const std::string& platform, double cv) const;

 private:
  [[nodiscard]] Vector observer_terms(ConditionClass conditions, const std::string& observer) const;
  [[nodiscard]] Names levels_in_terms(const std::string& covariate) const;
  void check_levels(const std::string& covariate, const Names& values, Record record) const;

  std::string name_;
  bool published_;
  G0Fit fit_;  // a published model has only its coefficients
};

}  // namespace iruka::internal::correct
