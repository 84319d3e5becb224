#include "models/management/depletion/fit.hpp"

#include "models/management/depletion/model.hpp"
#include "models/management/stock/model.hpp"
#include "numerics/importance/importance.hpp"
#include "numerics/parallel/parallel.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::depletion {
namespace {

struct Solved {
  Array capacity;
  Vector log_likelihood;
};

Solved solve_batch(const Data& data, const Matrix& normals) {
  const Parameters parameters(data, normals);
  Eigen::ArrayXXd killed(normals.rows(), data.future - data.first_year);
  for (Index t = 0; t < killed.cols(); ++t)
    killed.col(t) = parameters.killed(data, data.first_year + static_cast<int>(t));
  const Index prior_year = data.prior_year - data.first_year;
  const auto prior_size = [&](const Array& capacity) {
    Stocks stocks(capacity, parameters.r, data.shape);
    for (Index t = 0; t < prior_year; ++t) stocks.advance(killed.col(t));
    return stocks.size;
  };
  Stocks stocks(solve_capacities(prior_size, parameters.size, parameters.size, 1e-7).capacity, parameters.r,
                data.shape);
  Eigen::ArrayXXd sizes(normals.rows(), killed.cols() + 1);
  for (Index t = 0; t < sizes.cols(); ++t) {
    sizes.col(t) = stocks.size;
    if (t < killed.cols()) stocks.advance(killed.col(t));
  }
  // K has too few digits only for a stock that would have fallen to a tiny fraction of an animal.
  const Array miss = (sizes.col(prior_year) / parameters.size - 1).abs();
  return {stocks.capacity, (miss < 1e-3).select(log_likelihood(data, sizes), -infinity)};
}

Solved solve_all(const Data& data, const Matrix& normals, const RunOptions& options) {
  Solved all{Array(normals.rows()), Vector(normals.rows())};
  parallel_runs(normals.rows(), importance_batch, options, "", [&](Index from, Index to) {
    const Solved batch = solve_batch(data, normals.middleRows(from, to - from));
    all.capacity.segment(from, to - from) = batch.capacity;
    all.log_likelihood.segment(from, to - from) = batch.log_likelihood;
  });
  return all;
}

Posterior summarise(Key key, const Array& draws) {
  std::vector<double> list(draws.begin(), draws.end());
  return {draws_row(std::move(key), list), std::move(list)};
}

void follow_years(const Data& data, const Parameters& parameters, const Array& capacity, Fit& fit) {
  Stocks stocks(capacity, parameters.r, data.shape);
  Array lowest = capacity;
  for (int year = data.first_year; year <= data.last_year; ++year) {
    const Labels label{{"year", std::to_string(year)}};
    fit.last_size = summarise({"abundance", label}, stocks.size);
    fit.last_depletion = summarise({"depletion", label}, stocks.size / capacity);
    fit.sizes.push_back(fit.last_size.row);
    fit.depletions.push_back(fit.last_depletion.row);
    lowest = lowest.min(stocks.size);
    const Array killed = parameters.killed(data, year);
    if (year < std::min(data.future, data.last_year)) fit.deaths.push_back(killed.mean());
    stocks.advance(killed);
    stocks.size = stocks.size.max(0);
  }
  fit.lowest = summarise({"lowest_abundance"}, lowest);
}

std::vector<double> median_scales(const Data& data, const std::vector<Estimate>& sizes) {
  const Eigen::ArrayXXd medians = Eigen::ArrayXXd::NullaryExpr(
      1, std::ssize(sizes), [&](Index, Index t) { return estimate_of(sizes[t]); });
  std::vector<double> scales;
  for (const Series& one : data.series)
    scales.push_back(one.index.empty() ? 1
                                       : std::exp(log_scales(
                                             one.surveys, log_residuals(data, one.surveys, medians))(0, 0)));
  return scales;
}

}  // namespace

Fit fit_history(const Data& data, const DepletionOptions& options) {
  const ImportanceSample sample =
      sample_by_importance([&](const Matrix& normals) { return solve_batch(data, normals).log_likelihood; },
                           Parameters::count(data), options.draws, options);
  if (sample.draws.rows() == 0)
    give_up(
        "No stock within --r-range and --abundance-range could have borne these catches. Check the catches, "
        "or widen the ranges.");
  const Parameters parameters(data, sample.draws);
  const Solved solved = solve_all(data, sample.draws, options);
  const auto of_stock = [&](double (Stock::*figure)() const) {
    return Array(solved.capacity.binaryExpr(parameters.r, [&](double k, double r) {
      return (Stock{k, r, data.shape}.*figure)();
    }));
  };
  Fit fit{.r = summarise({"r_max"}, parameters.r),
          .capacity = summarise({"carrying_capacity"}, solved.capacity),
          .msy_level = summarise({"msy_level"}, of_stock(&Stock::msy_level)),
          .msy = summarise({"msy"}, of_stock(&Stock::msy)),
          .prior_size = summarise({}, parameters.size),
          .effective_size = sample.effective_size,
          .proposals = sample.proposals,
          .deviance = -2 * solved.log_likelihood.maxCoeff()};
  follow_years(data, parameters, solved.capacity, fit);
  fit.scales = median_scales(data, fit.sizes);
  return fit;
}

}  // namespace iruka::internal::depletion
