#include "stage/handoff/g0_fit.hpp"

#include "stage/handoff/earlier.hpp"
#include "stage/handoff/shared_errors.hpp"
#include "stage/lookup/lookup.hpp"

namespace iruka::internal {

const MeanG0& G0Fit::mean(const std::string& platform) const {
  const auto found = means.find(platform);
  if (found == means.end()) refuse("The fit has no g(0) for platform {}. Run iruka g0 again.", platform);
  return found->second;
}

Key g0_key(const std::string& platform) { return {"g0", {{"platform", platform}}}; }

void hand_on(Result& result, const G0Regression& model) {
  add_coefficients(result, "mr", model.coefficients);
  add_fact(result, "mr", model.formula);
  for (const auto& [covariate, level] : model.levels)
    add_fact(result, "level", level, {{"covariate", covariate}});
}

void hand_on(Result& result, const MeanG0& mean) {
  add(result, mean.row);
  add_shared_errors(result, {mean.row}, mean.errors);
}

G0Fit read_g0_fit(const Input& input, std::string_view role, const std::string& group, Record record) {
  const auto result = load_analysis(input, role, {"g0"}, group, record, encounter_warnings());
  G0Fit fit{{fact_of(*result, "mr"), coefficients_of(*result, "mr")}};
  for (const SharedError& error : result->shared_errors)
    fit.model.coefficients.steady |= former_source(error.source).starts_with("g0:");
  for (const Fact& fact : result->facts) {
    if (fact.quantity == "level")
      fit.model.levels.emplace_back(label_of(fact.labels, "covariate"), fact.value);
  }
  for (const char* platform : {"1", "2", "either"}) {
    const Key key = g0_key(platform);
    if (const Estimate* row = result->find(key.quantity, key.labels))
      fit.means[platform] = {*row, Errors::gather({loadings_of(*result, *row)})};
  }
  return fit;
}

}  // namespace iruka::internal
