#include "models/population/risk/rows.hpp"

#include "models/population/outlook/red_list_rows.hpp"
#include "stage/rows/figures.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::risk {
namespace {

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

}  // namespace

void add_rows(Result& result, const Data& data, const Fit& fit, const RiskOptions& options) {
  if (const int proper = three_generations(data.life.generation_time());
      10 * std::abs(fit.horizon - proper) > proper) {
    warn(result, "other-horizon",
         "Criterion A4 is read over the {} years of --horizon, but three generations are {} years, so these "
         "are not the Red "
         "List's thresholds.",
         fit.horizon, proper);
  }
  add(result, fit.natural_growth);
  add(result, fit.a4);
  add(result, fit.e);
  if (fit.mature) add_mature_animals(result, *fit.mature);
  add(result, fit.c1);
  if (fit.median_start) warn_if_small(result, *fit.median_start);
  add_grid_rows(result, fit.surface, fit.grid, options);
  const Record record(result);
  record.settle("horizon", std::int64_t{fit.horizon});
  record.settle("mortality-range", fit.grid.mortality);
  record.settle("abundance-range", fit.grid.abundance);
}

}  // namespace iruka::internal::risk
