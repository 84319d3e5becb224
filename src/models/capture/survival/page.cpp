#include "models/capture/survival/page.hpp"

#include "models/capture/rates/page.hpp"
#include "stage/rows/figures.hpp"
#include "stage/rows/wording.hpp"

namespace iruka::internal::survival {
namespace {

std::string headline(std::vector<Estimate> rates, const Names& occasions) {
  if (rates.empty()) return "Under this model survival cannot be told from recapture.";
  const std::pair<std::string, std::string> later{since_marking, "later"};
  std::string subject =
      contains(rates[0].labels, later) ? "Yearly survival of the animals that stay" : "Yearly survival";
  if (parse_number(occasions[0]) > 1000) subject += " in " + span_of_years(occasions);
  for (Estimate& row : rates) std::erase(row.labels, later);
  if (rates.size() == 1) return fmt::format("{} is {}.", subject, in_words(rates[0]));
  const auto [least, most] = extremes_of(pointers_to(rates));
  return fmt::format("{} runs from {}, where {}, to {}, where {}.", subject, estimate_text(*least),
                     conditions_in_words(least->labels), estimate_text(*most),
                     conditions_in_words(most->labels));
}

}  // namespace

void add_page(Result& result, const Histories& histories, const Fit& fit) {
  Page& page = result.page;
  const std::vector<Listing> comparison = std::exchange(page.listings, {});
  const std::string model = model_in_words(fit.comparison.models[0].name);
  const std::vector<Estimate> residents = residents_survival(fit.answer);
  page.title = "Survival";
  page.headline = headline(residents, histories.occasions);
  add_range_highlights(result, "Survival", pointers_to(residents));
  add_highlight(result, "Recapture", "recapture");
  add_highlight(result, "Animals identified", "animals");
  add_listing(result, fit.comparison.averaged ? "Averaged over the models" : model,
              {{"Survival", "survival"},
               {"Recapture", "recapture"},
               {"Their product", "survival_times_recapture"},
               {"Transients among new animals", "transient_share"}},
              Shown::in_summary);
  capture::add_fit_listings(result, {"Releases", "releases"}, comparison);
  const auto panel = [&](const char* quantity, const char* title) {
    return capture::rate_panel(capture::rows_for(capture::reported(fit.answer, quantity)), title, histories);
  };
  capture::add_rates_figure(
      result, {panel("survival", "Yearly survival"), panel("recapture", "Chance of recapture")});
  page.methods = fmt::format(
      "We fitted the Cormack–Jolly–Seber model to the histories of {} animals over {} occasions, by "
      "maximum likelihood with logit links (Lebreton et al. 1992).{} {} had s{}. "
      "Survival is apparent: leaving the area for good counts as death. Intervals are Wald on the logit "
      "scale. Fit was checked by TEST2 and TEST3.",
      rounded(histories.animals()), histories.occasions.size(), page.methods,
      fit.comparison.averaged ? "The best" : "It", model.substr(1));
}

}  // namespace iruka::internal::survival
