#include "models/population/outlook/rows.hpp"

#include "models/population/outlook/red_list_rows.hpp"

namespace iruka::internal {
namespace {

void add_red_list(Result& result, const Outlook& outlook) {
  const OutlookPlan& plan = outlook.trials.plan;
  add_verdict(result, *outlook.a4);
  if (std::string_view(outlook.a4_over_three_generations) != outlook.a4->category) {
    warn(result, "other-horizon",
         "Criterion A4 is read over the {} years of --horizon. Over three generations, which are {} years, "
         "its category is {}.",
         plan.horizon, three_generations(*plan.life.generation_time), outlook.a4_over_three_generations);
  }
  add_verdict(result, *outlook.e);
  add_mature_animals(result, outlook.mature);
  add_verdict(result, *outlook.c1);
  add(result, outlook.reduction_bands);
  add_red_list_notes(result);
}

}  // namespace

void add_outlook_rows(Result& result, const Outlook& outlook) {
  const OutlookPlan& plan = outlook.trials.plan;
  add(result, outlook.reduction);
  for (std::size_t i = 0; i < outlook.falls.size(); ++i) {
    add(result, outlook.falls[i].chances);
    const Estimate& time = outlook.falls[i].time;
    if (time.lower) add(result, time);
    if (!time.estimate)
      note(result,
           "Most trials keep {} animals or more for all {} years, so there is no median time to fall below "
           "that.",
           rounded(plan.thresholds[i]), plan.length);
  }
  if (outlook.one_sex) add(result, outlook.one_sex->chances);
  add(result, outlook.sizes);
  if (plan.life.generation_time)
    add_red_list(result, outlook);
  else
    add_mature_animals(result, outlook.mature);
}

}  // namespace iruka::internal
