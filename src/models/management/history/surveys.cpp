#include "models/management/history/surveys.hpp"

#include <map>

#include "models/status/estimates/covariance_table.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal {
namespace {

constexpr Index most_block_estimates = 2000;

// Those above 0, in an order that does not depend on that of the rows.
BlockEstimates positive_estimates(BlockEstimates estimates) {
  std::erase_if(estimates, [](const BlockEstimate& one) { return one.estimate == 0; });
  std::sort(estimates.begin(), estimates.end(), [](const BlockEstimate& a, const BlockEstimate& b) {
    return std::pair(year_of(a), a.block) < std::pair(year_of(b), b.block);
  });
  if (std::ssize(estimates) > most_block_estimates)
    refuse(
        "There are {} estimates of one stock, and the most is {}. Add up each year's blocks, or divide them "
        "with --by.",
        estimates.size(), most_block_estimates);
  return estimates;
}

Matrix stated_covariance(const BlockEstimates& estimates) {
  for (const BlockEstimate& one : estimates) {
    if (one.cv == 0) refuse("{}: the CV is 0. Give the estimate's sampling error, however small.", one.place);
  }
  return log_errors(estimates).covariance();
}

// Covariances add on the natural scale, where that of two log-normals is N N' (exp(Sigma) - 1).
Surveys sums_by_year(const BlockEstimates& estimates, const Matrix& log_covariance) {
  Surveys sums;
  for (const BlockEstimate& one : estimates) {
    if (!contains(sums.years, year_of(one))) sums.years.push_back(year_of(one));
  }
  Matrix parts = Matrix::Zero(std::ssize(sums.years), std::ssize(estimates));
  for (Index i = 0; i < parts.cols(); ++i)
    parts(index_of(sums.years, year_of(estimates[i])), i) = estimates[i].estimate;
  sums.estimates = parts.rowwise().sum();
  parts.array().colwise() /= sums.estimates.array();
  sums.covariance = sandwich(parts, log_covariance.unaryExpr([](double one) {
                      return std::expm1(one);
                    })).unaryExpr([](double one) { return std::log1p(one); });
  return sums;
}

}  // namespace

Estimate Surveys::row(Index i) const {
  return lognormal_row({"survey", {{"year", std::to_string(years[i])}}}, estimates[i],
                       estimates[i] * std::sqrt(std::expm1(covariance(i, i))));
}

Matrix Surveys::whitening() const {
  const std::optional<Matrix> factor = cholesky(covariance);
  if (!factor) fail("The covariance of the estimates is not positive definite. Check their CVs.");
  return solve_lower(*factor, Matrix::Identity(size(), size()));
}

void check_blocks(const BlockEstimates& estimates, Record record) {
  std::map<int, Names> surveyed;
  for (const BlockEstimate& one : estimates) surveyed[year_of(one)].push_back(one.block);
  refuse_repeats(estimates, [](const BlockEstimate& one) {
    return Labels{{"block", one.block}, {"year", one.year}};
  });
  const Names blocks = block_names(estimates);
  for (const auto& [year, own] : surveyed) {
    Names lacking;
    for (const std::string& block : blocks) {
      if (!contains(own, block)) lacking.push_back(in_quotes(block));
    }
    if (!lacking.empty() && contains(blocks, "All"))
      give_up(
          "Some estimates are of named blocks and some are not, so the year {} seems to lack {}. If they are "
          "of the same waters, give every table a column 'block', with the same names.",
          year, list_in_words(lacking));
    if (!lacking.empty())
      give_up(
          "The year {0} has no estimate of the block {1}, so its blocks do not add up to the stock. Leave "
          "the year out with --where 'year!={0}', or the block out of every year. If one survey took several "
          "years, give its blocks one year in a table, with --shared-cv for the error that they share.",
          year, list_in_words(lacking, "or"));
  }
  check_modes(record, estimates);
}

Surveys add_blocks(const BlockEstimates& estimates, const CatchOptions& options, bool are_all,
                   Record record) {
  const BlockEstimates above_zero = positive_estimates(estimates);
  if (above_zero.empty())
    give_up("Every estimate is zero, so nothing shows how large the stock is. Check --where and --by.");
  if (!options.covariance.empty()) {
    const bool may_have_others =
        !are_all || above_zero.size() < estimates.size() || !options.by.empty() || !options.where.empty();
    return sums_by_year(above_zero,
                        read_covariance(options.covariance, options, above_zero, may_have_others, record));
  }
  if (above_zero.size() > 1 && !any_shared_error(above_zero))
    note(record,
         "The errors of the estimates are taken to be independent. If they share one, as from g(0), the "
         "stock will seem better known than it is: give --shared-cv or --covariance.");
  return sums_by_year(above_zero, stated_covariance(above_zero));
}

Surveys index_surveys(const BlockEstimates& estimates) {
  refuse_repeats(estimates, [](const BlockEstimate& one) {
    return Labels{{"series", one.series}, {"year", one.year}};
  });
  const BlockEstimates above_zero = positive_estimates(estimates);
  return sums_by_year(above_zero, stated_covariance(above_zero));
}

}  // namespace iruka::internal
