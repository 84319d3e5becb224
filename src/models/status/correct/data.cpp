#include "models/status/correct/data.hpp"

#include "models/status/correct/model.hpp"
#include "models/status/correct/regression.hpp"

namespace iruka::internal::correct {
namespace {

bool platforms_alike(const Regression& regression, const std::vector<ConditionClass>& classes) {
  const Point<double> beta = span_of(regression.coefficients().mean);
  return std::all_of(classes.begin(), classes.end(), [&](const ConditionClass& one) {
    return g0_of_class(beta, regression.terms(one, "1")) == g0_of_class(beta, regression.terms(one, "2"));
  });
}

ClassModel read_model(const BlockEstimates& estimates, const CorrectOptions& options,
                      const std::string& group, Record record) {
  const Regression regression(options.model, group, record);
  const std::vector<ConditionClass> classes = choose_classes(options.classes, estimates[0]);
  regression.check(classes, record);
  ClassModel model{regression.coefficients()};
  for (const ConditionClass& one : classes) {
    model.names.push_back(one.name);
    model.terms.push_back(regression.terms(one, options.platform));
  }
  warn_unused(record, {{"platform", options.platform == "2" && platforms_alike(regression, classes)}},
              "the model gives both platforms the same g(0)");
  model.shares = class_shares(estimates, classes);
  if (options.g0_cv) model.stated_errors = regression.stated_errors(options.platform, *options.g0_cv);
  return model;
}

}  // namespace

void check_options(const CorrectOptions& options) {
  if (options.model.empty() == options.g0.empty())
    refuse("Give either --model, with a --class for each class of conditions, or one value with --g0.");
  if (options.model.empty() && !options.classes.empty())
    refuse("--class needs --model. With --g0, one value serves all rows.");
}

Data read_data(BlockEstimates estimates, const CorrectOptions& options, const std::string& group,
               Record record) {
  refuse_repeats(estimates, &BlockEstimate::labels);
  if (estimates[0].corrected)
    refuse(
        "{} is already corrected for g(0), or comes from recapture and needs no correction. Use a result "
        "from before any.",
        options.file.name);
  Data data{std::move(estimates)};
  if (options.model.empty()) {
    data.value = read_track_line(options, group, record);
  } else {
    data.model = read_model(data.estimates, options, group, record);
  }
  return data;
}

}  // namespace iruka::internal::correct
