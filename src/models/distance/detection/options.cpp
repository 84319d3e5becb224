#include "models/distance/detection/options.hpp"

#include "models/distance/detection/curve_search.hpp"

namespace iruka::internal {

void declare_min_shape(OptionSet& set, double& min_shape) {
  set.add("min-shape", &min_shape, "X", "The least shape that the hazard-rate may have").within({0.25, 20});
}

void declare_curve(OptionSet& set, double& left, std::vector<double>& bins, std::string& adjust) {
  set.add("left", &left, "X", "Drop sightings nearer than X").within(not_negative);
  set.add("bins", &bins, "0,A,B", "Fit to the intervals between these edges").within(not_negative);
  set.add("adjust", &adjust, "SERIES",
          "Adjustment terms: cos, herm or poly, chosen by AIC or given as in cos:2,3")
      .checked_by(parse_adjustment);
}

void declare_model_choice(OptionSet& set, std::string& model_choice) {
  set.add("model-choice", &model_choice, "HOW",
          "Whether, under 60 sightings, intervals allow for the choice of model")
      .one_of({"carry", "ignore"});
}

void settle_curve(Record record, const SurveyOptions& options, const std::string& adjust) {
  if (options.key.empty()) record.settle("key", Names{"hn", "hr"});
  if (options.scale.empty()) record.settle("scale", "1");
  if (adjust.empty()) record.settle("adjust", "none");
}

}  // namespace iruka::internal
