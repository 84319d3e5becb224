#include "models/population/project/page.hpp"

namespace iruka::internal::project {

std::string methods(const LifeData& data, const ProjectOptions& options) {
  return fmt::format(
      "{} Each trial started from {} at its stable ages, and survival was lowered by {}{}. There is no "
      "density dependence or demographic chance.",
      data.life.methods(), data.start.in_words(),
      options.bycatch ? fmt::format("a constant rate, that of {} deaths in the first year", *options.bycatch)
                      : "a yearly mortality of " + exact(options.mortality.value_or(0)),
      options.target_ratio == 1 ? ""
                                : fmt::format(", with {} times the others' rate at age {}",
                                              options.target_ratio, options.target_age.value_or(0)));
}

std::string methods(const DeclineData& data, const ProjectOptions& options) {
  return fmt::format(
      "In each of {} trials abundance changed by a yearly factor that was {} (Hashimoto 2015).",
      rounded(options.trials),
      data.vary == Vary::none    ? "the posterior median of the mortality fit"
      : data.vary == Vary::trial ? "drawn once from the posterior of the mortality fit"
                                 : "drawn each year from the posterior of the mortality fit");
}

void note_scenario(Record record, const DeclineData& data) {
  record.settle("vary", name_of(data.vary));
  if (data.vary != Vary::trial)
    note(record,
         "With --vary {} most of the uncertainty about growth is left out, so the fan is narrower than what "
         "is known.",
         name_of(data.vary));
  if (data.decline.abundance) note(record, "Year 0 is {}.", data.decline.year);
}

}  // namespace iruka::internal::project
