#include "core/figures.hpp"
#include "core/listing.hpp"
#include "demography/leslie.hpp"
#include "demography/stages.hpp"
#include "inference/intervals.hpp"
#include "inference/parallel.hpp"

namespace iruka {
namespace {

// The figures by age come from this many trials at most, which bounds the memory.
constexpr Index most_kept = 20'000;

const std::vector<Key>& by_age_keys() {
  static const std::vector<Key> keys{{"survival"},
                                     {"stable_age"},
                                     {"reproductive_value"},
                                     {"expected_offspring"},
                                     {"elasticity", {{"rate", "survival"}}},
                                     {"elasticity", {{"rate", "fertility"}}}};
  return keys;
}

// The quantities of by_age_keys, one after another.
Vector by_age(const Leslie& matrix, double growth) {
  const Index ages = matrix.survival.size();
  const Vector stable = matrix.stable_ages(growth);
  const Vector value = matrix.future_offspring(growth);
  // The elasticity of the element from age j to age i is a_ij v_i w_j / (growth v'w) (Caswell 2001).
  const Vector flow = matrix.survival.cwiseProduct(stable) / (growth * value.dot(stable));
  Vector next_value = Vector::Zero(ages);
  next_value.head(ages - 1) = value.tail(ages - 1);
  // Equation 2-3-4 counts from the end of the age's own year.
  const Vector expected = matrix.future_offspring(1).cwiseQuotient(matrix.survival);
  Vector all(6 * ages);
  all << matrix.survival, stable, value, expected, flow.cwiseProduct(next_value),
      flow.cwiseProduct(matrix.calves);
  return all;
}

Panel age_panel(const Result& result, const char* quantity, const char* title) {
  return {.x = {.title = "Age (years)"},
          .y = {.title = title, .from = 0},
          .layers = fan_layers(rows_of(result, quantity), "age", "Median")};
}

Figure elasticity_figure(const Result& result) {
  Panel panel{.x = {.title = "Age (years)"},
              .y = {.title = "Elasticity of growth", .from = 0},
              .layers = fan_layers(rows_of(result, "elasticity", {{"rate", "survival"}}), "age", "Survival")};
  for (Layer& layer :
       fan_layers(rows_of(result, "elasticity", {{"rate", "fertility"}}), "age", "Fertility", 1))
    panel.layers.push_back(std::move(layer));
  return {"elasticity",
          "Which rates matter most",
          "The relative change in growth for a small relative change in each element of the matrix. In each "
          "trial they sum to 1.",
          {panel}};
}

void present(Result& result, const BorrowedLife& life) {
  Page& page = result.page;
  page.title = "Natural growth";
  page.headline = fmt::format("Without human-caused deaths, the population grows by a factor of {} a year.",
                              in_words(result.at("growth")));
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
                      .layers = {density_histogram(result.draws[0].values, "Trials"),
                                 vertical_rule(value_of(result, "growth"), "Median")}};
  page.figures = {{"growth", "Natural growth", "Each trial has its own survival rates.", {density}},
                  elasticity_figure(result),
                  {"ages",
                   "The life table",
                   "Reproductive value discounts later calves by the growth rate; expected offspring does "
                   "not. Both count female calves.",
                   {age_panel(result, "survival", "Yearly survival"),
                    age_panel(result, "stable_age", "Share of the stable population"),
                    age_panel(result, "reproductive_value", "Reproductive value"),
                    age_panel(result, "expected_offspring", "Expected offspring")}}};
}

Result analyse(const GrowthOptions& options) {
  Result result;
  const BorrowedLife life(read_document(options.file, result), options, result);
  stop_if_checking(options, result);
  const Index ages = life.max_age() + 1;
  std::vector<double> growths(options.trials);
  Matrix kept(std::min<Index>(options.trials, most_kept), std::ssize(by_age_keys()) * ages);
  parallel_runs(options.trials, 250, options, "Trials", [&](Index from, Index to) {
    const BorrowedLife own = life;  // NOLINT(performance-unnecessary-copy-initialization): see `draw`
    for (Index trial = from; trial < to; ++trial) {
      Random random(options.seed, Stream::survival, trial);
      const Leslie matrix = own.draw(random);
      growths[trial] = matrix.growth();
      if (trial < kept.rows()) kept.row(trial) = by_age(matrix, growths[trial]);
    }
  });

  add(result, draws_row({"growth"}, growths));
  add(result, share_row({"p_decline"},
                        static_cast<double>(std::count_if(growths.begin(), growths.end(),
                                                          [](double growth) { return growth < 1; })),
                        options.trials));
  std::vector<Estimate> rows(kept.cols());
  parallel_for(kept.cols(), options, "", [&](Index column) {
    const Key& key = by_age_keys()[column / ages];
    rows[column] = draws_row({key.quantity, key.labels + Labels{{"age", std::to_string(column % ages)}}},
                             to_list(kept.col(column)));
  });
  for (Estimate& row : rows) add(result, std::move(row));
  result.draws.push_back({{"growth"}, 1, std::move(growths)});
  add_fact(result, "generation_time", exact(life.generation_time()));
  add_fact(result, "mature_share", exact(life.mature_share()));
  present(result, life);
  return result;
}

void declare(OptionSet& set, GrowthOptions& options) { declare_leslie(set, options); }

constexpr StageOf<GrowthOptions> stage{"growth",
                                       "Natural growth, from a life history with borrowed survival",
                                       "iruka example finless-porpoise\n  iruka growth "
                                       "finless-porpoise/porpoise.toml --sweep first-reproduction=5,6,7",
                                       declare,
                                       analyse,
                                       "draws.csv growth elasticity ages"};

}  // namespace

Result growth(const GrowthOptions& options) { return stage(options); }

Stage growth_stage() { return stage.erased(); }

}  // namespace iruka
