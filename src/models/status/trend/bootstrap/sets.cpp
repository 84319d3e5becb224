#include "models/status/trend/bootstrap/sets.hpp"

#include "models/status/estimates/resampler.hpp"
#include "models/status/trend/bootstrap/kernel.hpp"
#include "numerics/parallel/parallel.hpp"
#include "numerics/random/random.hpp"

namespace iruka::internal::trend {
namespace {

// The user's, or else the first year with most blocks.
int reference_year(const Data& data, const TrendOptions& options) {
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

Matrix as_counts(const Data& data, const Vector& values) {
  Matrix counts = Matrix::Constant(data.block_count(), data.year_count(), NAN);
  for (Index i = 0; i < values.size(); ++i) counts(data.block_of[i], data.year_of[i]) = std::round(values[i]);
  return counts;
}

// False if the fit did not converge.
bool fit_set(const Data& data, const Matrix& counts, Index row, TrendDraws& draws) {
  // A block that is always zero has a share of zero, and then no bearing on the rest.
  std::vector<Index> occupied;
  for (Index j = 0; j < counts.rows(); ++j) {
    if ((counts.row(j).array() > 0).any()) occupied.push_back(j);
  }
  if (occupied.empty()) return false;
  Vector offsets(data.year_count());
  for (Index y = 0; y < offsets.size(); ++y) offsets[y] = data.years[y] - draws.reference_year;
  LaplaceKernel likelihood(counts(occupied, Eigen::all), offsets);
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

}  // namespace

TrendDraws bootstrap_trend(const Data& data, const TrendOptions& options) {
  if (std::ssize(data.estimates) == data.block_count())
    give_up(
        "No block was surveyed twice, so the estimates say nothing about a trend. Add another year's, or use "
        "--method bayes for the abundance.");
  const Index sets = set_count(options);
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
  return {draws.reference_year, draws.log_reference(kept), draws.slope(kept), draws.sd(kept),
          draws.shares(kept, Eigen::all)};
}

}  // namespace iruka::internal::trend
