#include "models/capture/survival/page.hpp"

#include "stage/rows/figures.hpp"
#include "stage/rows/listing.hpp"
#include "stage/rows/wording.hpp"

namespace iruka::internal::survival {
namespace {

// A series for each set of labels, across the occasions. A rate that does not change is a line with a band.
Panel rate_panel(const Rates& rates, const char* title, const Names& occasions) {
  constexpr Index most_series = 6;
  // Occasions that are named by words or dates go by their number.
  const bool numeric = std::all_of(occasions.begin(), occasions.end(),
                                   [](const std::string& one) { return parse_number(one).has_value(); });
  const auto place = [&](const std::string& occasion) {
    return numeric ? parse_number(occasion).value_or(0)
                   : static_cast<double>(index_of(occasions, occasion) + 1);
  };
  Panel panel{.x = {.title = place(occasions[0]) > 1000 ? "Year" : "Occasion", .plain = true},
              .y = {.title = title, .from = 0, .to = 1}};
  Names series;
  std::vector<Layer> points;
  for (const Estimate* row : pointers_to(rates.rows)) {
    Labels others = row->labels;
    std::erase_if(others, [](const auto& label) { return label.first == "time"; });
    const std::string name = conditions_in_words(others);
    if (!contains(series, name)) {
      if (std::ssize(series) == most_series) continue;
      points.push_back(points_layer(name, static_cast<int>(series.size())));
      series.push_back(name);
    }
    const int colour = static_cast<int>(index_of(series, name));
    if (const std::string time = label_of(row->labels, "time"); !time.empty()) {
      add_point(points[colour], place(time) + 0.12 * colour, *row);
      continue;
    }
    Layer level;
    for (const std::string& end : {occasions.front(), occasions.back()}) add_point(level, place(end), *row);
    panel.layers.push_back(band_layer(level.x, level.lower, level.upper, "", colour));
    panel.layers.push_back(line_layer(level.x, level.y, name, colour));
  }
  std::copy_if(points.begin(), points.end(), std::back_inserter(panel.layers),
               [](const Layer& layer) { return !layer.x.empty(); });
  return panel;
}

std::string headline(const std::vector<const Estimate*>& rates, const Names& occasions) {
  const bool dated = parse_number(occasions[0]) > 1000;
  const std::string when = dated ? " in " + span_of_years(occasions) : "";
  if (rates.empty()) return "Under this model survival cannot be told from recapture.";
  if (rates.size() == 1) return fmt::format("Yearly survival{} is {}.", when, in_words(*rates[0]));
  const auto [least, most] = extremes_of(rates);
  return fmt::format("Yearly survival{} runs from {}, where {}, to {}, where {}.", when,
                     estimate_text(*least), conditions_in_words(least->labels), estimate_text(*most),
                     conditions_in_words(most->labels));
}

Figure rates_figure(const ModelFit& model, const Names& occasions) {
  Figure figure{"rates",
                "Survival and recapture",
                "Bands and whiskers are 95% intervals. Survival is per year, and is drawn at the start of "
                "its interval.",
                {rate_panel(model.survival.rates, "Yearly survival", occasions),
                 rate_panel(model.recapture.rates, "Chance of recapture", occasions)}};
  std::erase_if(figure.panels, [](const Panel& panel) { return panel.layers.empty(); });
  return figure;
}

}  // namespace

void add_page(Result& result, const Histories& histories, const ModelFit& chosen) {
  Page& page = result.page;
  const std::vector<Listing> comparison = std::exchange(page.listings, {});
  page.title = "Survival";
  page.headline = headline(pointers_to(chosen.survival.rates.rows), histories.occasions);
  add_range_highlights(result, "Survival", pointers_to(chosen.survival.rates.rows));
  add_highlight(result, "Recapture", "recapture");
  add_highlight(result, "Animals identified", "animals");
  add_listing(
      result, model_in_words(chosen.name),
      {{"Survival", "survival"}, {"Recapture", "recapture"}, {"Their product", "survival_times_recapture"}},
      Shown::in_summary);
  add_listing(result, "Data and fit",
              {{"Animals", "animals"},
               {"Releases", "releases"},
               {"Parameters", "parameters"},
               {"AICc", "aicc"},
               {"c-hat", "c_hat"}},
              Shown::in_summary_as_diagnostic);
  page.listings.insert(page.listings.end(), comparison.begin(), comparison.end());
  add_listing(result, "Goodness of fit (chi-square)", {{"", "fit_test"}}, Shown::as_diagnostic);
  add_listing(result, "Coefficients", {{"", "coefficient"}}, Shown::as_diagnostic);
  Figure figure = rates_figure(chosen, histories.occasions);
  if (!figure.panels.empty()) page.figures.push_back(std::move(figure));
  page.methods = fmt::format(
      "We fitted the Cormack–Jolly–Seber model to the histories of {} animals over {} occasions, by "
      "maximum likelihood with logit links (Lebreton et al. 1992).{} It had {}. "
      "Survival is apparent: leaving the area for good counts as death. Intervals are Wald on the logit "
      "scale. Fit was checked by TEST2 and TEST3.",
      rounded(histories.animals()), histories.occasions.size(), page.methods,
      "s" + model_in_words(chosen.name).substr(1));
}

}  // namespace iruka::internal::survival
