// With one mortality M at all ages, a trial's size is N (growth (1 - M))^t. So each trial has a mortality at
// which it just meets a criterion, and one set of trials serves every point.
#include "stage/options/stage.hpp"

#include "iruka/risk.hpp"
#include "models/population/life/leslie.hpp"
#include "models/population/outlook/red_list.hpp"
#include "models/population/outlook/starting_size.hpp"
#include "numerics/parallel/parallel.hpp"
#include "numerics/special/quantile.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/rows/figures.hpp"
#include "stage/rows/listing.hpp"
#include "stage/tables/text_file.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::risk {
namespace {

// The mortality that leaves this fraction of the animals after so many years.
double mortality_leaving(double fraction, int years, double growth) {
  return std::max(0.0, 1 - std::pow(fraction, 1.0 / years) / growth);
}

// The mortality at which a category of criterion E is first met.
double mortality_for_extinction(const Category& category, const std::vector<double>& growths,
                                const std::vector<double>& starts, double generation_time) {
  const int years = category.extinction_span.years(generation_time);
  std::vector<double> critical(starts.size());
  for (std::size_t i = 0; i < starts.size(); ++i)
    critical[i] = starts[i] < extinction_threshold
                      ? 0
                      : mortality_leaving(extinction_threshold / starts[i], years, growths[i]);
  return quantile(critical, category.extinction);
}

// Criterion D, and the thresholds of those categories of C1 for which the population is small enough.
void add_size_criteria(Result& result, const BorrowedLife& life, double size, double growth) {
  const double mature = add_mature_animals(result, size, life.mature_share());
  for (const Category& category : categories) {
    if (mature >= category.small) continue;
    add(result, point({"mortality_threshold", {{"criterion", "C1"}, {"category", category.name}}},
                      mortality_leaving(1 - category.decline,
                                        category.decline_span.years(life.generation_time()), growth)));
  }
  warn_if_small(result, size);
}

class Surface {
 public:
  Surface(std::vector<double> sorted_growths, int years)
      : growths_(std::move(sorted_growths)), years_(years) {}

  // The trials that fall below the threshold.
  [[nodiscard]] double count(double mortality, double start, double threshold) const {
    const double least_growth =
        start < threshold ? HUGE_VAL : std::pow(threshold / start, 1.0 / years_) / (1 - mortality);
    return static_cast<double>(std::lower_bound(growths_.begin(), growths_.end(), least_growth) -
                               growths_.begin());
  }
  [[nodiscard]] double trials() const { return static_cast<double>(growths_.size()); }

 private:
  std::vector<double> growths_;
  int years_;
};

struct Grid {
  std::vector<double> mortality, abundance;  // the two ends of each
};

Grid choose_grid(const RiskOptions& options, const Result& result, double start) {
  for (const auto& [name, range] :
       {std::pair{"mortality", &options.mortality_range}, {"abundance", &options.abundance_range}}) {
    if (!range->empty() && (range->size() != 2 || range->front() >= range->back()))
      refuse("--{}-range needs two values, the smaller first.", name);
  }
  const double percent =
      std::floor(100 * value_of(result, "mortality_threshold", {{"criterion", "A4"}, {"category", "VU"}}));
  const double size = start > 0 ? 2 * std::pow(10, std::ceil(std::log10(start))) : 10'000;
  return {options.mortality_range.empty() ? std::vector{percent / 100, std::min(1.0, (percent + 10) / 100)}
                                          : options.mortality_range,
          options.abundance_range.empty() ? std::vector{0.0, size} : options.abundance_range};
}

void add_grid_rows(Result& result, const Surface& surface, const Grid& grid, const RiskOptions& options) {
  const auto label = [](double value) {
    return exact(parse_number(fmt::format("{:.10g}", value)).value_or(0));
  };
  for (const double threshold : options.threshold) {
    for (const double start : evenly_spaced(grid.abundance[0], grid.abundance[1], 21)) {
      for (const double mortality :
           start > 0 ? evenly_spaced(grid.mortality[0], grid.mortality[1], 21) : std::vector<double>()) {
        const Labels labels{{"threshold", exact(threshold)},
                            {"years", std::to_string(options.years)},
                            {"mortality", label(mortality)},
                            {"abundance", label(start)}};
        add(result,
            share_row({"p_extinct", labels}, surface.count(mortality, start, threshold), surface.trials()));
      }
    }
  }
}

Figure surface_figure(const Surface& surface, const Grid& grid, const RiskOptions& options, double start) {
  Figure figure{"risk", fmt::format("Chance of extinction within {} years", options.years),
                "Every point uses the same trials. From left to right, the contours mark chances of 10%, "
                "20%, 50% and 90%."};
  for (const double threshold : options.threshold) {
    const double least = std::max(grid.abundance[0], grid.abundance[1] / 100);
    Layer layer{.kind = Layer::Kind::grid,
                .label = "Chance",
                .x = evenly_spaced(grid.mortality[0], grid.mortality[1], 51),
                .y = evenly_spaced(least, grid.abundance[1], 50),
                .levels = {0.1, 0.2, 0.5, 0.9}};
    for (const double size : layer.y) {
      for (const double mortality : layer.x)
        layer.value.push_back(surface.count(mortality, size, threshold) / surface.trials());
    }
    Panel panel{.title = fmt::format("Fewer than {} animals", rounded(threshold)),
                .x = {"Human-caused mortality (a year)", grid.mortality[0], grid.mortality[1]},
                .y = {"Starting size (animals)", grid.abundance[0], grid.abundance[1]},
                .layers = {layer}};
    if (start > grid.abundance[0] && start < grid.abundance[1])
      panel.layers.push_back(horizontal_rule(start, "This population", 0));
    figure.panels.push_back(std::move(panel));
  }
  return figure;
}

Figure reduction_figure(const Result& result, const Grid& grid, int horizon) {
  const Estimate& growth = result.at("natural_growth");
  const std::vector<double> mortalities = evenly_spaced(0, grid.mortality[1], 80);
  const auto curve = [&](std::optional<double> factor) {
    std::vector<double> reductions;
    for (const double mortality : mortalities)
      reductions.push_back(1 - std::pow(factor.value_or(1) * (1 - mortality), horizon));
    return reductions;
  };
  Panel panel{.x = {.title = "Human-caused mortality (a year)"},
              .y = {fmt::format("Reduction over {} years", horizon), 0, 1},
              .layers = {band_layer(mortalities, curve(growth.upper), curve(growth.lower), "95% interval"),
                         line_layer(mortalities, curve(growth.estimate), "Median")}};
  for (std::size_t i = 0; i < categories.size(); ++i)
    panel.layers.push_back(
        horizontal_rule(categories[i].reduction, categories[i].name, static_cast<int>(i) + 1));
  return {"reduction",
          "Reduction against mortality",
          "A category of criterion A4 is met where the median crosses its line.",
          {panel}};
}

void present(Result& result, const BorrowedLife& life, int horizon) {
  const auto threshold = [&](const char* category) {
    return percent(value_of(result, "mortality_threshold", {{"criterion", "A4"}, {"category", category}}));
  };
  result.page.title = "Mortality thresholds";
  result.page.headline = fmt::format(
      "Under criterion A4, a yearly human-caused mortality of {} makes the population Vulnerable, {} "
      "Endangered and {} Critically Endangered.",
      threshold("VU"), threshold("EN"), threshold("CR"));
  for (const char* criterion : {"A4", "E"})
    add_highlight(result, fmt::format("Mortality for VU ({})", criterion), "mortality_threshold",
                  {{"criterion", criterion}, {"category", "VU"}});
  add_listing(result, "The yearly mortality at which each category is first met",
              {{"", "mortality_threshold"}}, Shown::in_summary);
  const bool has_size = result.find("mature_animals") != nullptr;
  result.page.headline += red_list_verdict(result, has_size ? Names{"A4", "C1", "D", "E"} : Names{"A4"});
  add_red_list_notes(result);
  result.page.methods =
      life.methods() + fmt::format(
                           " Mortality was the same at all ages. Criterion A4 uses the median reduction over "
                           "{} years, and criterion E a generation of {} years and fewer than 2 animals.",
                           horizon, rounded(life.generation_time(), 3));
}

Result analyse(const RiskOptions& options) {
  Result result;
  const Node file = read_document(options.file, result);
  const BorrowedLife life(file, options, result);
  const StartingSize start = read_starting_size(options, file, result);
  if (start.mean == 0)
    note(result, "Criteria C1, D and E depend on the starting size. Give --abundance for them.");
  stop_if_checking(options, result);
  std::vector<double> growths(options.trials);
  std::vector<double> starts(start.mean > 0 ? options.trials : 0);
  parallel_runs(options.trials, 250, options, "Trials", [&](Index from, Index to) {
    const BorrowedLife own = life;  // NOLINT(performance-unnecessary-copy-initialization): see `draw`
    for (Index trial = from; trial < to; ++trial) {
      Random rates(options.seed, Stream::survival, trial);
      Random random(options.seed, Stream::trial, trial);
      growths[trial] = own.draw(rates).growth();
      if (!starts.empty()) starts[trial] = start.draw(random);
    }
  });

  const int horizon = options.horizon.value_or(three_generations(life.generation_time()));
  if (const int proper = three_generations(life.generation_time());
      10 * std::abs(horizon - proper) > proper) {
    warn(result, "other-horizon",
         "Criterion A4 is read over the {} years of --horizon, but three generations are {} years, so these "
         "are not the Red "
         "List's thresholds.",
         horizon, proper);
  }
  std::vector<double> sorted = growths;
  std::vector<double> by_extinction(starts.empty() ? 0 : categories.size());
  // The sort is the longest job, so it comes first.
  parallel_for(1 + std::ssize(by_extinction), options, "", [&](Index job) {
    if (job == 0) return sort_draws(sorted);
    by_extinction[job - 1] =
        mortality_for_extinction(categories[job - 1], growths, starts, life.generation_time());
  });
  add(result, sorted_draws_row({"natural_growth"}, sorted));
  for (const Category& category : categories)
    add(result, point({"mortality_threshold", {{"criterion", "A4"}, {"category", category.name}}},
                      mortality_leaving(1 - category.reduction, horizon, sorted_quantile(sorted, 0.5))));
  for (std::size_t i = 0; i < by_extinction.size(); ++i)
    add(result, point({"mortality_threshold", {{"criterion", "E"}, {"category", categories[i].name}}},
                      by_extinction[i]));
  if (!starts.empty()) add_size_criteria(result, life, quantile(starts, 0.5), sorted_quantile(sorted, 0.5));
  const Grid grid = choose_grid(options, result, start.mean);
  const Surface surface(std::move(sorted), options.years);
  add_grid_rows(result, surface, grid, options);
  present(result, life, horizon);
  result.page.figures = {surface_figure(surface, grid, options, start.mean),
                         reduction_figure(result, grid, horizon)};
  Record(result).settle("horizon", std::int64_t{horizon});
  Record(result).settle("mortality-range", grid.mortality);
  Record(result).settle("abundance-range", grid.abundance);
  return result;
}

void declare(OptionSet& set, RiskOptions& options) {
  declare_leslie(set, options);
  declare_outlook(set, options);
  set.add("mortality-range", &options.mortality_range, "A,B", "The least and greatest mortality of the grid")
      .within(probability);
  set.add("abundance-range", &options.abundance_range, "A,B",
          "The least and greatest starting size of the grid")
      .within({0, 1e9});
}

constexpr StageOf<RiskOptions> stage{
    "risk",
    "The mortality at which each Red List category is met",
    "iruka example finless-porpoise\n  iruka risk finless-porpoise/porpoise.toml --abundance 187",
    declare,
    analyse,
    "risk reduction"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::risk

iruka::Result iruka::risk(const RiskOptions& options) { return internal::risk::stage(options); }
