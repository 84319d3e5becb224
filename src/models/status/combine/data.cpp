#include "models/status/combine/data.hpp"

#include <map>
#include <set>

#include "models/status/estimates/covariance_table.hpp"

namespace iruka::internal::combine {
namespace {

constexpr Index most_estimates = 3000;

Terms choose_terms(const BlockEstimates& estimates, bool trend, Record record) {
  Terms terms{block_names(estimates)};
  const Index count = std::ssize(estimates);
  terms.design = {std::ssize(terms.blocks), {}, Matrix(count, 0)};
  Vector closing(count);
  Vector years(count);
  for (Index i = 0; i < count; ++i) {
    terms.design.block_of.push_back(index_of(terms.blocks, estimates[i].block));
    closing[i] = estimates[i].mode == "closing" ? 1 : 0;
    years[i] = trend ? year_of(estimates[i]) : 0;
  }
  if (closing.minCoeff() == 1) {
    warn(record, "one-mode",
         "Every estimate is from closing mode, so the abundances are too. They cannot be converted to "
         "passing mode.");
  } else if (closing.maxCoeff() == 1) {
    terms.mode = terms.append(closing);
    if (terms.mode < 0)
      give_up(
          "No block was surveyed in both modes, so the modes cannot be told from the blocks. Add such a "
          "block, or remove the column 'mode'.");
  }
  if (trend) {
    terms.last_year = years.maxCoeff();
    terms.middle_year = (years.minCoeff() + years.maxCoeff()) / 2;
    terms.slope = terms.append(years.array() - terms.middle_year);
    if (terms.slope < 0)
      give_up(
          "The years cannot be told from the blocks and modes, so there is no trend to fit. Remove --trend.");
  }
  return terms;
}

EffectGroups effect_groups(const BlockEstimates& estimates, const std::string& effect) {
  std::map<std::tuple<std::string, std::string, Index>, std::vector<Index>> by_key;
  for (Index i = 0; i < std::ssize(estimates); ++i)
    by_key[{estimates[i].block, estimates[i].year, effect == "block-year" ? 0 : i}].push_back(i);
  EffectGroups groups;
  for (auto& entry : by_key) groups.push_back(std::move(entry.second));
  return groups;
}

void check_estimates(const BlockEstimates& estimates, const CombineOptions& options) {
  if (std::ssize(estimates) > most_estimates)
    refuse("There are {} estimates, and combine takes at most {}. Divide them with --by.", estimates.size(),
           most_estimates);
  refuse_repeats(estimates, &BlockEstimate::labels);
  std::map<std::string, std::set<std::string>> years;
  for (const BlockEstimate& estimate : estimates) {
    if (estimate.year.empty()) year_of(estimate);
    if (estimate.estimate == 0)
      give_up("{}: an estimate of 0 has no logarithm. Use iruka trend, which takes zeros.", estimate.place);
    if (estimate.cv == 0 && options.covariance.empty())
      refuse("{}: the CV is 0. Give the estimate's sampling error, however small.", estimate.place);
    years[estimate.block].insert(options.effect == "estimate" ? estimate.place : estimate.year);
  }
  if (std::all_of(years.begin(), years.end(), [](const auto& block) { return block.second.size() == 1; })) {
    give_up(
        "No block was surveyed twice, in different years, so the additional variance cannot be estimated. "
        "Add another year's estimates.");
  }
}

// Each shared error takes a column, so with many the whole covariance costs less.
bool can_stay_apart(const LogErrors& errors) {
  return 4 * errors.shared.cols() <= errors.own.size() && errors.own.allFinite() && errors.own.minCoeff() > 0;
}

Matrix given_covariance(const BlockEstimates& estimates, const CombineOptions& options, Record record) {
  return read_covariance(options.covariance, options, estimates,
                         !options.by.empty() || !options.where.empty(), record);
}

}  // namespace

Data read_data(BlockEstimates estimates, const CombineOptions& options, Record record) {
  check_estimates(estimates, options);
  Data data{.terms = choose_terms(estimates, options.trend, record),
            .logs = Vector(estimates.size()),
            .groups = effect_groups(estimates, options.effect),
            .errors = log_errors(estimates),
            .one_a_year = effect_groups(estimates, "block-year").size() == estimates.size()};
  if (data.terms.freedom() < 1)
    give_up(
        "The model has as many terms as there are estimates, so none is left for the additional variance. "
        "Remove --trend, or add estimates.");
  for (Index i = 0; i < data.logs.size(); ++i) data.logs[i] = std::log(estimates[i].estimate);
  data.estimates = std::move(estimates);
  if (options.covariance.empty() && can_stay_apart(data.errors)) return data;
  data.factor = cholesky(options.covariance.empty() ? data.errors.covariance()
                                                    : given_covariance(data.estimates, options, record));
  if (!data.factor) fail("The covariance of the estimates is not positive definite. Check their CVs.");
  return data;
}

}  // namespace iruka::internal::combine
