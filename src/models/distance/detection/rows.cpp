#include "models/distance/detection/rows.hpp"

#include "stage/rows/rows.hpp"

namespace iruka::internal {
namespace {

void warn_of_shape(Record record, const DetectionFit& fit, const std::string& name) {
  const CurveDoubts& doubts = fit.doubts;
  if (doubts.flat)
    warn(record, "flat-curve",
         "The fit {} is flat: sightings do not thin out with distance, so its error is poorly known. Try a "
         "wider truncation, or --key unif.",
         name);
  if (doubts.flat_at)
    warn(record, "no-information",
         "The fit {} is flat at {}: those sightings say nothing about the scale. Merge levels, or drop the "
         "covariate.",
         name, describe(*doubts.flat_at));
  warn_of_spike(record, fit.name(), doubts.spike, fit.curve.lifted);
  if (doubts.rises)
    warn(record, "not-monotone",
         "The fit {} rises with distance somewhere. Use fewer adjustments, or none with covariates.", name);
}

}  // namespace

void warn_of_models(Record record, const Names& keys, double min_shape, const Names& failures) {
  warn_unused(record, {{"min-shape", min_shape != 1 && !keys.empty() && !contains(keys, "hr")}},
              "only the hazard-rate has a shape");
  for (const std::string& failure : failures)
    warn(record, "model-failed", "A model was left out. {}", failure);
}

void warn_of_spike(Record record, const std::string& model, bool spike, bool lifted) {
  const std::string name = in_quotes(model);
  if (spike)
    warn(record, "spike",
         "The fit {} has a spike at zero, so abundance may be far too high. Look for distances rounded to 0; "
         "try --bins or --key hn.",
         name);
  if (!spike && lifted)
    warn(record, "spike",
         "The fit {} would make a spike of the distances that are exactly 0, so it was fitted with them "
         "moved among their nearest neighbours. If they were rounded, try --bins.",
         name);
}

void warn_of_doubts(Record record, const DetectionFit& fit) {
  const std::string name = in_quotes(fit.name());
  if (!fit.curve.optimum.converged)
    warn(record, "not-converged", "The fit {} did not converge. Use a simpler model.", name);
  warn_of_shape(record, fit, name);
  for (const std::string& term : fit.doubts.on_bound)
    warn(record, "on-bound",
         "The fit {} has {} on a bound, so its errors are unreliable. Use a simpler model, or --key hn.",
         name, term);
  if (const Names& dropped = fit.data->design.dropped(); !dropped.empty())
    warn(record, "not-identified",
         "The fit {} leaves out {}, which the sightings cannot tell from the other terms.", name,
         list_in_words(dropped));
  if (fit.doubts.undetermined)
    warn(record, "not-identified",
         "The fit {} has parameters that the distances do not determine, so its errors are unreliable. Use a "
         "simpler model.",
         name);
  for (const Level& level : fit.doubts.thin_levels)
    warn(record, "no-information", "The fit {} has only {} at {}. Merge levels, or drop the covariate.", name,
         count_of(std::ssize(level.sightings), "sighting"), describe(level.labels));
}

void add_goodness_of_fit(Result& result, const GoodnessOfFit& goodness, const std::string& model) {
  const std::optional<Estimate>& test = goodness.test;
  if (!test) return;
  add(result, *test);
  if (const double p = test->p_value.value_or(1); p < 0.05)
    warn(result, "poor-fit",
         "The fit {} does not match the distances well (p = {:.2g}). Look at its figure; try another key, "
         "truncation or covariate.",
         in_quotes(model), p);
}

}  // namespace iruka::internal
