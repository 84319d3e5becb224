#include "io/track_line.hpp"

#include "io/earlier.hpp"

namespace iruka {

void declare_track_line(OptionSet& set, TrackLineOptions& options) {
  set.add("g0", &options.g0, "X", "Divide by this g(0): a number, or a g0 result")
      .or_number({0, 1, true})
      .from({"g0"});
  set.add("g0-cv", &options.g0_cv, "C", "The CV of g(0), as a fraction").within({0, 3});
  set.add("platform", &options.platform, "WHOSE", "Whose g(0) applies").one_of({"1", "2", "either"});
}

void pass_on_separation(const Result& g0_fit, const std::string& name, Result& result) {
  if (has_warning(g0_fit, "separation")) {
    warn(result, "separation",
         "The g(0) fit in {} shows separation, so its errors are too small. Use a simpler model, or give "
         "--g0-cv.",
         name);
  }
}

TrackLine read_track_line(const TrackLineOptions& options, const std::string& group, Result& result) {
  if (options.g0.empty()) {
    if (options.g0_cv) refuse("--g0-cv needs --g0. Give both.");
    return {};
  }
  if (const std::optional<double> number = options.g0.number) {
    if (!options.g0_cv && *number < 1)
      warn(result, "g0-without-cv",
           "g(0) is taken as exactly known, so the intervals are too narrow. Give its CV with --g0-cv.");
    return {*number, options.g0_cv.value_or(0)};
  }
  const auto fit = load_analysis(options.g0, "--g0", {"g0"}, group, result);
  const Estimate& row = fit->at("g0", {{"platform", options.platform}});
  pass_on_separation(*fit, options.g0.name, result);
  if (!row.cv && !options.g0_cv)
    refuse("The g(0) in {} has no CV. Use a simpler model, or give --g0-cv.", options.g0.name);
  if (!(row.estimate > 1e-3)) refuse("The g(0) in {} is next to 0. Use a simpler model.", options.g0.name);
  return {row.estimate.value_or(1), options.g0_cv.value_or(row.cv.value_or(0))};
}

}  // namespace iruka
