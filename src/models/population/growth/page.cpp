#include "models/population/growth/page.hpp"

#include "stage/rows/figures.hpp"
#include "stage/rows/listing.hpp"

namespace iruka::internal::growth {
namespace {

Panel age_panel(const std::vector<Estimate>& rows, const char* title) {
  return {.x = {.title = "Age (years)"},
          .y = {.title = title, .from = 0},
          .layers = fan_layers(pointers_to(rows), "age", "Median")};
}

Figure elasticity_figure(const Fit& fit) {
  Panel panel{.x = {.title = "Age (years)"},
              .y = {.title = "Elasticity of growth", .from = 0},
              .layers = fan_layers(pointers_to(fit.survival_elasticity), "age", "Survival")};
  for (Layer& layer : fan_layers(pointers_to(fit.fertility_elasticity), "age", "Fertility", 1))
    panel.layers.push_back(std::move(layer));
  return {"elasticity",
          "Which rates matter most",
          "The relative change in growth for a small relative change in each element of the matrix. In each "
          "trial they sum to 1.",
          {panel}};
}

}  // namespace

void add_page(Result& result, const BorrowedLife& life, const Fit& fit) {
  Page& page = result.page;
  page.title = "Natural growth";
  page.headline = fmt::format("Without human-caused deaths, the population changes by a factor of {} a year.",
                              in_words(fit.growth.row));
  page.methods = life.methods() + " Growth is the root of the Euler–Lotka equation.";
  add_highlight(result, "Growth", "growth");
  add_listing(result, "Growth", {{"Yearly growth factor", "growth"}, {"Chance of decline", "p_decline"}},
              Shown::in_summary);
  add_wide_listing(result, "By age",
                   {{"Survival", "survival"},
                    {"Stable share", "stable_age"},
                    {"Reproductive value", "reproductive_value"},
                    {"Expected offspring", "expected_offspring"}});
  const Panel density{.x = {.title = "Yearly growth factor"},
                      .y = {.title = "Probability density", .from = 0},
                      .layers = {density_histogram(fit.growth.draws, "Trials"),
                                 vertical_rule(estimate_of(fit.growth.row), "Median")}};
  page.figures = {{"growth", "Natural growth", "Each trial has its own survival rates.", {density}},
                  elasticity_figure(fit),
                  {"ages",
                   "The life table",
                   "Reproductive value discounts later calves by the growth rate; expected offspring does "
                   "not. Both count female calves.",
                   {age_panel(fit.survival, "Yearly survival"),
                    age_panel(fit.stable_age, "Share of the stable population"),
                    age_panel(fit.reproductive_value, "Reproductive value"),
                    age_panel(fit.expected_offspring, "Expected offspring")}}};
}

}  // namespace iruka::internal::growth
