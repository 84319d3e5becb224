// A mark-recapture model, fitted or published, evaluated on the track line for classes of conditions.
#pragma once

#include "iruka/options.hpp"
#include "stage/handoff/shared_errors.hpp"

namespace iruka::internal::correct {

struct ConditionClass {
  std::string name;
  Labels covariates;
};

// From "good:beaufort=2,size=1".
ConditionClass parse_class(const std::string& text);

class G0Model {
 public:
  G0Model(const Input& input, const std::string& group, Result& result);

  // Refuses classes with a level that the model does not know.
  void check(const std::vector<ConditionClass>& classes, Result& result) const;

  struct Value {
    double g0;
    Vector gradient;  // by the coefficients
  };

  // `platform` is "1", "2" or "either".
  [[nodiscard]] Value at(const ConditionClass& conditions, const std::string& platform) const;
  [[nodiscard]] const Coefficients& coefficients() const { return coefficients_; }
  // The errors of a g(0) whose CV the user sets. They still go by the names of the fit's.
  [[nodiscard]] Loadings stated_errors(const std::string& platform, double cv) const;

 private:
  [[nodiscard]] Value for_observer(ConditionClass conditions, const char* observer) const;
  [[nodiscard]] Names levels_in_terms(const std::string& covariate) const;
  void check_levels(const std::string& covariate, const Names& values, Result& result) const;

  std::string name_;
  std::shared_ptr<const Result> fit_;  // null for a published model
  Coefficients coefficients_;
  Labels levels_;  // of the factors; a published model does not list them
};

}  // namespace iruka::internal::correct
