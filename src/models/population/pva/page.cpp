#include "models/population/pva/page.hpp"

#include "models/population/outlook/page.hpp"
#include "stage/rows/figures.hpp"

namespace iruka::internal::pva {
namespace {

std::string methods(const PvaLife& life, const StartingSize& start, int trials) {
  Names additions;
  if (life.carrying_capacity)
    additions.push_back("a carrying capacity of " + rounded(*life.carrying_capacity));
  if (!life.catastrophes.empty())
    additions.push_back(
        count_of(std::ssize(life.catastrophes), "kind of catastrophe", "kinds of catastrophe"));
  if (!life.removals.empty()) additions.emplace_back("removals");
  if (life.dependent_years > 0)
    additions.push_back("calves that depend on their mother for " + count_of(life.dependent_years, "year"));
  if (!life.fitted.animals.empty())
    additions.emplace_back("survival drawn for each trial from a capture–recapture fit");
  return fmt::format(
      "We ran {} trials of an individual-based model (Hashimoto 2015), each from {} at the stable ages and "
      "sexes. Mating was {}, females bred from age {} to {} with a yearly chance of {}, "
      "and the rates varied between years as beta distributions, with one quantile for all mortality "
      "rates.{} Extinction is one sex left.",
      rounded(trials), start.in_words(), life.monogamous ? "monogamous" : "polygynous",
      life.span.first_reproduction, life.span.max_age, life.breeding.mean,
      additions.empty() ? "" : fmt::format(" The model had {}.", list_in_words(additions)));
}

}  // namespace

void add_page(Result& result, const Data& data, const Fit& fit, int trials) {
  result.page.title = "Population viability";
  result.page.methods = methods(data.life, data.start, trials);
  add_outlook_page(result, fit.outlook);
}

Figure scenarios_figure(const ScenarioSizes& scenarios) {
  Panel panel{.x = {.title = "Years from the start"}, .y = {.title = "Abundance (animals)", .from = 0}};
  for (std::size_t i = 0; i < scenarios.size(); ++i) {
    for (Layer& layer :
         fan_layers(pointers_to(scenarios[i].second), "year", scenarios[i].first, static_cast<int>(i)))
      panel.layers.push_back(std::move(layer));
  }
  return {"scenarios", "The scenarios side by side", "Medians, with the central 95% of the trials.", {panel}};
}

}  // namespace iruka::internal::pva
