#include "models/management/cla/page.hpp"

#include "models/management/catch_rule/options.hpp"
#include "models/management/history/page.hpp"
#include "stage/rows/figures.hpp"
#include "stage/rows/listing.hpp"

namespace iruka::internal::cla {
namespace {

std::string limit_in_words(const Data& data, const Fit& fit) {
  const int last = data.year + years_of_a_limit - 1;
  if (fit.limit * fit.left.front() == 0)
    return fmt::format("no catch from {} to {}, since {}", data.year, last,
                       fit.limit == 0 ? "the stock may be too depleted" : "the last survey is too old");
  if (fit.left.back() == 1)
    return fmt::format("a catch of {} animals a year from {} to {}", limit_text(fit.limit), data.year, last);
  const auto lowest = std::min_element(fit.left.begin(), fit.left.end()) - fit.left.begin();
  return fmt::format("a catch of {} animals in {}, which falls to {} by {} for want of a new survey",
                     limit_text(fit.limit * fit.left.front()), data.year,
                     limit_text(fit.limit * fit.left.back()), data.year + lowest);
}

Listing limit_listing(const Data& data, const Fit& fit) {
  Listing listing{.title = "Catch limits (animals)", .header = {"Block"}, .in_summary = true};
  for (int i = 0; i < years_of_a_limit; ++i) listing.header.push_back(std::to_string(data.year + i));
  const auto add_row = [&](const std::string& name, double share) {
    Names& cells = listing.rows.emplace_back(Names{name});
    for (const double left : fit.left) cells.push_back(limit_text(fit.limit * left * share));
  };
  for (Index b = 0; b < data.shares.size() && data.shares.size() > 1; ++b)
    add_row(data.blocks[b], data.shares[b]);
  add_row("Total", 1);
  return listing;
}

Figure limit_figure(const Fit& fit, const ClaRuleOptions& rule) {
  Panel panel{.x = {.title = "Limit (animals a year)", .from = 0},
              .y = {.title = "Cumulative probability", .from = 0, .to = 1},
              .layers = {line_layer(fit.limits, fit.chances_below)}};
  const auto mark = [&](double limit, double percentile, const std::string& name) {
    const int colour = static_cast<int>(panel.layers.size());
    add_point(panel.layers.emplace_back(points_layer(fmt::format("{}: {}", name, limit_text(limit)), colour)),
              limit, point({}, percentile));
  };
  for (std::size_t i = 0; i < tunings.size(); ++i)
    mark(fit.by_tuning[i], tunings[i].percentile, fmt::format("Tuning {:.2f}", tunings[i].depletion));
  if (!tuning_of(rule))
    mark(fit.limit, percentile_of(rule), fmt::format("Percentile {}", percentile_of(rule)));
  return {"limit",
          "The nominal limit is a percentile of the control law",
          "The curve starts at the chance that the stock is below the protection level. Where that reaches a "
          "tuning's percentile, its limit is 0.",
          {panel}};
}

Figure history_figure(const Data& data, const Fit& fit) {
  Panel stock = stock_panel(fit.sizes, data.surveys, "Abundance (animals)");
  for (const Evidence::Zero& zero : data.evidence.zeros)
    add_point(stock.layers.back(), static_cast<double>(data.first_year + zero.year), point({}, 0));
  std::vector<double> limits;
  for (const double left : fit.left) limits.push_back(fit.limit * left);
  stock.x.to = data.year + years_of_a_limit;
  return {"history",
          "Estimates, catches and the stock as the rule sees it",
          "The rule gives the estimates little weight on purpose, so its band is wide. It is no assessment "
          "of the stock.",
          {stock, catch_panel(stock, {catch_bars(data.first_year, data.evidence.catches, "Catch", grey),
                                      catch_bars(data.year, limits, "Limit", 2)})}};
}

std::string methods(const Data& data, const ClaRuleOptions& rule) {
  return fmt::format(
      "We applied the IWC's Catch Limit Algorithm (Cooke 1999) to {} and the catches up to {}. A "
      "Pella-Tomlinson stock (z = 2) had uniform priors for its productivity μ (0 to {}), its depletion D in "
      "{} (0 to 1) and the bias of the surveys ({} to {}). The log-normal likelihood, with the covariance of "
      "the estimates, had a weight of {}. The nominal limit is the {} quantile of the posterior of {} μ N "
      "max(0, D − {}), found by quadrature. It falls by a fifth for each year by which the last survey is "
      "over {} years old.",
      count_of(data.surveys.size() + std::ssize(data.evidence.zeros), "year's estimate", "years' estimates"),
      data.year - 1, rule.productivity_max, data.year, rule.bias_range[0], rule.bias_range[1], rule.weight,
      percentile_of(rule), rule.slope, rule.protection, rule.phase_out_after);
}

}  // namespace

void add_page(Result& result, const Data& data, const Fit& fit, const ClaRuleOptions& rule) {
  Page& page = result.page;
  const std::string year = std::to_string(data.year);
  page.title = "Catch limit";
  page.period = year;
  page.headline = fmt::format("With {}, the Catch Limit Algorithm allows {}. This is not the IWC's advice.",
                              tuning_in_words(rule), limit_in_words(data, fit));
  note(result,
       "This figure is not the IWC's advice. Its full procedure adds an adjustment for the sex ratio of the "
       "catch, capping of the limits of small areas, a review of the surveys, and trials of each area's "
       "stock structure. None of those is applied here.");
  note(result,
       "The limit is for all deaths that people cause, so bycatch and ship strikes count against it.");
  add_highlight(result, "Catch limit", "catch_limit", {{"year", year}});
  add_highlight(result, "Nominal limit", "nominal_limit");
  add_highlight(result, "Chance of protection", "p_protected");
  page.listings.push_back(limit_listing(data, fit));
  add_listing(result, "The rule's workings, which are no assessment",
              {{"Nominal limit", "nominal_limit"},
               {fmt::format("Chance that depletion is below {}", rule.protection), "p_protected"},
               {"Depletion in " + year, "depletion"},
               {"Productivity (MSY rate)", "productivity"},
               {"Carrying capacity", "carrying_capacity"}},
              Shown::in_summary);
  add_listing(result, "Estimates of the stock", {{"Estimate", "survey"}}, Shown::in_report);
  page.figures = {limit_figure(fit, rule), history_figure(data, fit)};
  page.methods = methods(data, rule);
}

}  // namespace iruka::internal::cla
