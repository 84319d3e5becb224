#include "models/capture/rates/page.hpp"

#include "models/capture/rates/terms.hpp"
#include "stage/rows/figures.hpp"
#include "stage/rows/wording.hpp"

namespace iruka::internal::capture {

TimeAxis::TimeAxis(Names occasions)
    : occasions_(std::move(occasions)), axis_{.title = "Occasion", .plain = true} {
  const auto all = [&](const auto& holds) {
    return std::all_of(occasions_.begin(), occasions_.end(), holds);
  };
  const auto year_of = [](const std::string& one) {
    return 1970 + in_years(parse_date(one).either().value_or(Date()));
  };
  const bool numeric = all([](const std::string& one) { return parse_number(one).has_value(); });
  // Dates within a few years would leave an axis of years without ticks.
  const bool dated = !numeric &&
                     all([](const std::string& one) { return parse_date(one).either().has_value(); }) &&
                     year_of(occasions_.back()) - year_of(occasions_[0]) > 3;
  for (const std::string& one : occasions_)
    places_.push_back(numeric ? parse_number(one).value_or(0)
                      : dated ? year_of(one)
                              : static_cast<double>(places_.size() + 1));
  if (places_[0] > 1000) axis_.title = "Year";
}

Panel rate_panel(const std::vector<Estimate>& rates, const char* title, const Histories& histories) {
  constexpr Index most_series = 6;
  const TimeAxis time(histories.occasions);
  Panel panel{.x = time.axis(), .y = {.title = title, .from = 0, .to = 1}};
  Names series;
  std::vector<Layer> points;
  for (const Estimate& row : rates) {
    Labels others = row.labels;
    std::erase_if(others, [&](const auto& label) {
      return label.first == "time" || has_covariate(histories.by_occasion, label.first);
    });
    const std::string name = conditions_in_words(others);
    if (!contains(series, name)) {
      if (std::ssize(series) == most_series) continue;
      points.push_back(points_layer(name, static_cast<int>(series.size())));
      series.push_back(name);
    }
    const int colour = static_cast<int>(index_of(series, name));
    if (const std::string occasion = label_of(row.labels, "time"); !occasion.empty()) {
      add_point(points[colour], time.place(occasion) + 0.12 * colour, row);
      continue;
    }
    Layer level;
    for (const double end : {time.places().front(), time.places().back()}) add_point(level, end, row);
    panel.layers.push_back(band_layer(level.x, level.lower, level.upper, "", colour));
    panel.layers.push_back(line_layer(level.x, level.y, name, colour));
  }
  std::copy_if(points.begin(), points.end(), std::back_inserter(panel.layers),
               [](const Layer& layer) { return !layer.x.empty(); });
  return panel;
}

void add_rates_figure(Result& result, std::vector<Panel> panels) {
  std::erase_if(panels, [](const Panel& panel) { return panel.layers.empty(); });
  if (panels.empty()) return;
  result.page.figures.push_back({"rates", "Survival and recapture",
                                 "Bands and whiskers are 95% intervals. Survival is per year, and is drawn "
                                 "at the start of its interval.",
                                 std::move(panels)});
}

void add_fit_listings(Result& result, Item sample_size, const std::vector<Listing>& comparison) {
  add_listing(result, "Data and fit",
              {{"Animals", "animals"},
               std::move(sample_size),
               {"Parameters", "parameters"},
               {"AICc", "aicc"},
               {"QAICc", "qaicc"},
               {"c-hat", "c_hat"}},
              Shown::in_summary_as_diagnostic);
  result.page.listings.insert(result.page.listings.end(), comparison.begin(), comparison.end());
  add_listing(result, "Goodness of fit (chi-square)", {{"", "fit_test"}}, Shown::as_diagnostic);
  add_listing(result, "Coefficients", {{"", "coefficient"}}, Shown::as_diagnostic);
}

}  // namespace iruka::internal::capture
