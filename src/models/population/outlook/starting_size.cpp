#include "models/population/outlook/starting_size.hpp"

#include "stage/handoff/total_abundance.hpp"

namespace iruka::internal {

std::string StartingSize::in_words() const {
  if (!draws.empty()) return fmt::format("an earlier fit's draws of abundance (mean {})", rounded(mean));
  return cv > 0 ? fmt::format("a log-normal abundance with mean {} and CV {}", rounded(mean), rounded(cv, 3))
                : rounded(mean) + " animals";
}

StartingSize read_starting_size(const OutlookOptions& options, const Node& file, Record record) {
  if (options.abundance.empty() || options.abundance.number) {
    StartingSize size{flag_or_key(options.abundance.number, file, "abundance", abundance_range).value_or(0),
                      flag_or_key(options.abundance_cv, file, "abundance_cv", cv_range).value_or(0)};
    if (size.mean > 0) record.settle("abundance", size.mean);
    if (size.mean > 0) record.settle("abundance-cv", size.cv);
    warn_unused(record, {{"abundance-cv", options.abundance_cv && size.mean == 0}},
                "there is no --abundance");
    return size;
  }
  if (options.abundance_cv)
    refuse("--abundance-cv is not needed with a result, which carries its own uncertainty. Remove it.");
  TotalAbundance total = read_total_abundance(options.abundance, "--abundance", record);
  return {total.row.mean.value_or(total.row.estimate.value_or(0)), total.row.cv.value_or(0),
          std::move(total.draws)};
}

void require(const StartingSize& size) {
  if (size.mean == 0)
    refuse("--abundance is missing. Give the starting size, as a number or an earlier result.");
}

void warn_if_small(Record record, double size) {
  if (size >= 1000) return;
  warn(record, "small-population",
       "With about {} animals, chance in births and deaths adds to the risk of extinction, and this model "
       "leaves it out. "
       "Use iruka pva.",
       rounded(size));
}

void declare_outlook(OptionSet& set, OutlookOptions& options) {
  set.add("abundance", &options.abundance, "N", "The starting size, as a number or an earlier result")
      .of_animals()
      .or_number(abundance_range)
      .from(abundance_stages())
      .asked_as("Starting abundance");
  set.add("abundance-cv", &options.abundance_cv, "C", "Its coefficient of variation, as a fraction")
      .within(cv_range);
  set.add("horizon", &options.horizon, "YEARS", "The span of the reduction (default three generations)")
      .within(whole_from(1, 1000));
  set.add("years", &options.years, "YEARS", "How far to project")
      .within(whole_from(1, 1000))
      .asked_as("Years to project");
  set.add("threshold", &options.threshold, "A,B", "Report the chance of falling below these sizes")
      .of_animals()
      .within(positive);
}

}  // namespace iruka::internal
