#include "models/status/trend/bootstrap.hpp"

#include "models/status/estimates/resampler.hpp"
#include "models/status/trend/laplace.hpp"
#include "numerics/parallel/parallel.hpp"
#include "numerics/random/random.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/rows/rows.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::trend {
namespace {

// The user's, or else the first year with most blocks.
int reference_year(const TrendData& data, const TrendOptions& options) {
  if (options.reference_year) {
    if (!contains(data.years, *options.reference_year))
      give_up("--reference-year is {}, which has no survey. Choose a surveyed year.",
              *options.reference_year);
    return *options.reference_year;
  }
  std::vector<int> blocks(data.years.size());
  for (const Index year : data.year_of) ++blocks[year];
  return data.years[std::max_element(blocks.begin(), blocks.end()) - blocks.begin()];
}

Matrix as_counts(const TrendData& data, const Vector& values) {
  Matrix counts = Matrix::Constant(data.block_count(), data.year_count(), NAN);
  for (Index i = 0; i < values.size(); ++i) counts(data.block_of[i], data.year_of[i]) = std::round(values[i]);
  return counts;
}

// False if the fit did not converge.
bool fit_set(const TrendData& data, const Matrix& counts, Index row, TrendDraws& draws) {
  // A block that is always zero has a share of zero, and then no bearing on the rest.
  std::vector<Index> occupied;
  for (Index j = 0; j < counts.rows(); ++j) {
    if ((counts.row(j).array() > 0).any()) occupied.push_back(j);
  }
  if (occupied.empty()) return false;
  Vector offsets(data.year_count());
  for (Index y = 0; y < offsets.size(); ++y) offsets[y] = data.years[y] - draws.reference_year;
  TrendLikelihood likelihood(counts(occupied, Eigen::all), offsets);
  const Optimum optimum = likelihood.fit(data.growth_range[0], data.growth_range[1]);
  if (!optimum.converged) return false;

  const Index blocks = std::ssize(occupied);
  draws.log_reference[row] = likelihood.log_reference();
  draws.slope[row] = optimum.at[blocks];
  draws.sd[row] = std::exp(optimum.at[blocks + 1]);
  for (Index y = 0; y < offsets.size(); ++y) {
    const Vector shares = likelihood.shares(y);
    for (Index j = 0; j < blocks; ++j) draws.shares(row, y * counts.rows() + occupied[j]) = shares[j];
  }
  return true;
}

void add_rows(Result& result, const TrendData& data, const TrendDraws& draws, Index sets) {
  const auto keep = [&](const Key& key, const Vector& values) {
    add(result, draws_row(key, to_list(values)));
    result.draws.push_back({key, 1, to_list(values)});
  };
  const Vector growth = draws.growth(data.from, data.to);
  keep({"growth"}, growth);
  if ((data.block_means().array() > 0).count() > 1) keep({"additional_sd"}, draws.sd);
  for (const int year : {data.from, data.to})
    keep({"abundance", total_label() + Labels{{"year", std::to_string(year)}}}, draws.total(year));

  const Index fitted = growth.size();
  const Index on_bound =
      (growth.array() < data.growth_range[0] + 1e-7 || growth.array() > data.growth_range[1] - 1e-7).count();
  add(result, point({"sets"}, static_cast<double>(fitted)));
  add(result, point({"failed_sets"}, static_cast<double>(sets - fitted)));
  add(result, share_row({"growth_on_bound"}, static_cast<double>(on_bound), static_cast<double>(fitted)));
  add(result, point({"reference_year"}, draws.reference_year));
  if (fitted < sets)
    warn(result, "failed-replicates",
         "{} of {} sets had no converged fit and are left out. Compare with --method bayes.", sets - fitted,
         sets);
  if (on_bound * 20 > fitted) {
    warn(result, "growth-on-bound",
         "In {} of the sets the growth rate is at an end of its range, {} to {}, so the intervals and the "
         "chances of decline depend on that range. Compare with --method bayes.",
         percent(value_of(result, "growth_on_bound")), data.growth_range[0], data.growth_range[1]);
  }
}

}  // namespace

TrendDraws bootstrap_trend(const TrendData& data, const TrendOptions& options, Result& result) {
  if (std::ssize(data.estimates) == data.block_count())
    give_up(
        "No block was surveyed twice, so the estimates say nothing about a trend. Add another year's, or use "
        "--method bayes for the abundance.");
  const Index sets = options.draws.value_or(default_sets);
  TrendDraws draws{static_cast<double>(reference_year(data, options)), Vector(sets), Vector(sets),
                   Vector(sets), Matrix::Zero(sets, data.block_count() * data.year_count())};
  const Resampler resampler(data.estimates);
  std::vector<char> converged(sets);
  parallel_for(sets, options, "Fitting sets", [&](Index set) {
    Random random(options.seed, Stream::bootstrap, set);
    converged[set] = static_cast<char>(fit_set(data, as_counts(data, resampler.draw(random)), set, draws));
  });
  std::vector<Index> kept;
  for (Index set = 0; set < sets; ++set) {
    if (converged[set] != 0) kept.push_back(set);
  }
  if (std::ssize(kept) * 2 < sets)
    fail("Only {} of {} sets had a converged fit. Use --method bayes.", kept.size(), sets);
  draws = {draws.reference_year, draws.log_reference(kept), draws.slope(kept), draws.sd(kept),
           draws.shares(kept, Eigen::all)};
  add_rows(result, data, draws, sets);
  check_replicates(result, sets, "--draws");
  return draws;
}

}  // namespace iruka::internal::trend
