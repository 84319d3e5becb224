#include "models/population/project/data.hpp"

#include "stage/tables/text_file.hpp"

namespace iruka::internal::project {
namespace {

void check_mortality_options(const ProjectOptions& options, const BorrowedLife& life) {
  if (options.mortality && options.bycatch)
    refuse("Give either --mortality, as a yearly rate, or --bycatch, as a number of animals; not both.");
  if (options.bycatch_cv > 0 && !options.bycatch) refuse("--bycatch-cv needs --bycatch. Give both.");
  if (options.target_ratio != 1 && !options.target_age)
    refuse("--target-ratio needs --target-age. Give both.");
  if (options.target_age > life.max_age())
    refuse("--target-age is {}, which is past max_age, {}.", options.target_age.value_or(0), life.max_age());
  if (!options.vary.empty())
    refuse(
        "--vary is for a mortality result. With a life history each trial draws its own survival; remove "
        "it.");
}

}  // namespace

LifeData read_life_data(const ProjectOptions& options, Record record) {
  const Node file = read_document(options.file, record);
  BorrowedLife life(file, options, record);
  check_mortality_options(options, life);
  StartingSize start = read_starting_size(options, file, record);
  require(start);
  if (options.bycatch >= start.mean)
    refuse("--bycatch is {}, which is the whole population of {}. Give the animals killed in a year.",
           options.bycatch.value_or(0), rounded(start.mean));
  if (!options.mortality && !options.bycatch)
    note(record, "Neither --mortality nor --bycatch is given, so there are no human-caused deaths.");

  OutlookPlan plan = plan_outlook(options, life.summary(), record);
  warn_unused(record, {{"target-age", options.target_age && options.target_ratio == 1}},
              "there is no --target-ratio");
  return {std::move(life), std::move(start), std::move(plan)};
}

DeclineData read_decline_data(const ProjectOptions& options, Record record) {
  if (options.mortality || options.bycatch || options.target_age || options.max_age ||
      options.first_reproduction || options.calving_interval) {
    refuse(
        "A mortality result has its own mortality and no ages, so the options for a life history do not "
        "apply. Remove them, or project from the life history.");
  }
  Decline decline = read_decline(options.file, options.abundance.empty(), record);
  StartingSize start = read_starting_size(options, Node(), record);
  warn_unused(record, {{"bycatch-cv", options.bycatch_cv > 0}, {"target-ratio", options.target_ratio != 1}},
              "a mortality result has its own mortality, and no ages");
  LifeSummary life = decline.growth.life;
  if (options.generation_time) life.generation_time = options.generation_time;
  const Vary vary = options.vary == "none" ? Vary::none : options.vary == "year" ? Vary::year : Vary::trial;
  return {std::move(decline), std::move(start), vary, plan_outlook(options, life, record)};
}

const char* name_of(Vary vary) { return vary == Vary::none ? "none" : vary == Vary::year ? "year" : "trial"; }

}  // namespace iruka::internal::project
