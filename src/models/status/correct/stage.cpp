#include "stage/options/stage.hpp"

#include "models/status/correct/classes.hpp"
#include "models/status/correct/page.hpp"
#include "models/status/correct/rows.hpp"
#include "models/status/estimates/group_rows.hpp"

namespace iruka::internal::correct {
namespace {

Result analyse(const CorrectOptions& options) {
  check_options(options);
  BlockReading reading = BlockReading::of(options);
  reading.classes = !options.model.empty();
  const auto analyse_group = [&](BlockEstimates estimates, const std::string& group, Result& result) {
    const Data data = read_data(std::move(estimates), options, group, result);
    stop_if_checking(options, result);
    const Fit fit = correct_estimates(data, options);
    add_rows(result, fit);
    add_page(result, fit, options);
  };
  return analyse_blocks({options.file}, reading, analyse_group);
}

void declare(OptionSet& set, CorrectOptions& options) {
  set.add("file", &options.file, "FILE", "Estimates made with g(0) = 1: a table, or an earlier result")
      .from({"abundance", "bayes"})
      .positional()
      .asked_as("Estimates");
  set.add("model", &options.model, "FILE", "A g0 result, or published coefficients in TOML")
      .from({"g0"})
      .asked_as("Fitted model of g(0)");
  set.add("class", &options.classes, "NAME:X=V",
          "A class of conditions and its covariates, as in good:beaufort=2")
      .checked_by(parse_class);
  declare_track_line(set, options);
  set.add("offset", &options.offset, "X", "Subtract this from each g(0)").within({-1, 1});
  set.add("additional-cv", &options.additional_cv, "C", "A further CV for each estimate, as a fraction")
      .within({0, 3});
  declare_block_reading(set, options);
}

constexpr StageOf<CorrectOptions> stage{
    "correct",
    "Correct earlier estimates for animals missed on the track line",
    "iruka example brydes-whales\n  iruka correct brydes-whales/estimates.csv --g0 0.672 --g0-cv 0.25",
    declare,
    analyse,
    "draws.csv correction",
    "What are the estimates, corrected for missed animals?"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::correct

iruka::Result iruka::correct(const CorrectOptions& options) { return internal::correct::stage(options); }
