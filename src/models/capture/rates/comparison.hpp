// Several models of the same histories: their order by AICc or QAICc, and the figures to report.
#pragma once

#include "models/capture/rates/capture_tests.hpp"
#include "models/capture/rates/quantity.hpp"

namespace iruka::internal::capture {

struct ModelFit {
  bool converged = true;
  double log_likelihood = NAN, parameters = 0;  // the first is NaN for an estimator that has none
  Quantities quantities;
  std::vector<Estimate> products;  // of the last survival and recapture, where those are confounded
  std::vector<Estimate> coefficients;
  std::vector<std::pair<std::string, Names>> dropped_terms;  // of each formula
  std::string flaw;  // why it must be left out, though it has a likelihood
  std::string name;
};

struct Criterion {
  double sample_size = 0;
  const char* units = "";       // of that, as in "releases"
  std::optional<double> c_hat;  // by which variances are multiplied

  [[nodiscard]] double aicc(const ModelFit& model, double divisor = 1) const;
  // QAICc where there is a c-hat.
  [[nodiscard]] double score(const ModelFit& model) const { return aicc(model, c_hat.value_or(1)); }
  // Gives up on a model with too many.
  void check_parameters(Index count) const;
};

struct Comparison {
  Criterion criterion;
  std::vector<ModelFit> models;  // the best first
  Names failures;                // the others, and why they are left out
  bool averaged = false;

  // The best model's figures, or the average.
  [[nodiscard]] Quantities answer() const;
};

// A model that fails, has no answer or has a flaw is left out.
Comparison compare(const Names& names, const std::function<ModelFit(Index)>& fit, const Criterion& criterion,
                   const SurvivalOptions& options);

void check_c_hat(const std::string& text);
// What --c-hat comes to.
std::optional<double> chosen_c_hat(const SurvivalOptions& options, const std::optional<Estimate>& tested,
                                   Record record);

}  // namespace iruka::internal::capture
