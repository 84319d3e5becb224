#include "stage/handoff/track_line.hpp"

#include <cmath>

namespace iruka::internal {
namespace {

std::string value_source(double g0, double cv) { return error_parts(error_source("g0", {g0, cv}), 1)[0]; }

}  // namespace

void declare_track_line(OptionSet& set, TrackLineOptions& options) {
  set.add("g0", &options.g0, "X", "Divide by this g(0): a number, or a g0 result")
      .or_number({0, 1, true})
      .from({"g0"})
      .asked_as("Chance of detection on the line, g(0)");
  set.add("g0-cv", &options.g0_cv, "C", "The CV of g(0), as a fraction")
      .within({0, 3})
      .asked_as("CV of a typed g(0)");
  set.add("platform", &options.platform, "WHOSE", "Whose g(0) applies").one_of({"1", "2", "either"});
}

// The errors of the fit's coefficients keep their names, which `correct --model` also gives them. The rest
// comes from the mix of conditions among the sightings.
TrackLine fitted_track_line(const G0Fit& fit, const std::string& platform, std::optional<double> cv) {
  const auto& [row, errors] = fit.mean(platform);
  const double own_cv = row.cv.value_or(0);
  TrackLine line{row.estimate.value_or(1), cv.value_or(own_cv)};
  for (Index k = 0; k < std::ssize(errors.sources); ++k) {
    if (errors.sources[k].starts_with("g0:")) line.errors[errors.sources[k]] = errors.loadings(0, k);
  }
  if (line.errors.empty() || own_cv == 0)
    return {line.g0, line.cv, {{value_source(line.g0, line.cv), line.cv}}};
  for (auto& error : line.errors) error.second *= -line.cv / own_cv;
  line.errors[value_source(line.g0, own_cv)] =
      std::sqrt(std::max(0.0, line.cv * line.cv - variance_of(line.errors)));
  return line;
}

TrackLine read_track_line(const TrackLineOptions& options, const std::string& group, Record record) {
  warn_unused(record, {{"platform", options.platform != "1" && (options.g0.empty() || options.g0.number)}},
              "it picks the g(0) of a g0 result, and --g0 gives none");
  if (options.g0.empty()) {
    if (options.g0_cv) refuse("--g0-cv needs --g0. Give both.");
    return {};
  }
  if (const std::optional<double> number = options.g0.number) {
    if (!options.g0_cv && *number < 1)
      warn(record, "g0-without-cv",
           "g(0) is taken as exactly known, so the intervals are too narrow. Give its CV with --g0-cv.");
    const double cv = options.g0_cv.value_or(0);
    return {*number, cv, {{value_source(*number, cv), cv}}};
  }
  const G0Fit fit = read_g0_fit(options.g0, "--g0", group, record);
  const Estimate& row = fit.mean(options.platform).row;
  if (!row.cv && !options.g0_cv)
    refuse("The g(0) in {} has no CV. Use a simpler model, or give --g0-cv.", options.g0.name);
  if (!(row.estimate > 1e-3)) refuse("The g(0) in {} is next to 0. Use a simpler model.", options.g0.name);
  return fitted_track_line(fit, options.platform, options.g0_cv);
}

}  // namespace iruka::internal
