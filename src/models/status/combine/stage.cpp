#include "stage/options/stage.hpp"

#include <map>
#include <set>

#include "iruka/combine.hpp"
#include "models/status/combine/covariance_table.hpp"
#include "models/status/combine/fit.hpp"
#include "models/status/estimates/read_blocks.hpp"

namespace iruka::internal::combine {
namespace {

constexpr Index most_estimates = 3000;

Terms choose_terms(const BlockEstimates& estimates, bool trend, Result& result) {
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
    warn(result, "one-mode",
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

Matrix sampling_covariance(const BlockEstimates& estimates, const LogErrors& errors,
                           const CombineOptions& options, Result& result) {
  if (options.covariance.empty())
    return product(errors.shared, errors.shared.transpose()) + Matrix(errors.own.cwiseAbs2().asDiagonal());
  if (!errors.sources.empty())
    refuse("The estimates carry their own covariance, which --covariance would discard. Remove it.");
  return read_covariance(options.covariance, options, estimates,
                         !options.by.empty() || !options.where.empty(), result);
}

ModelOf models_of(const BlockEstimates& estimates, const CombineOptions& options, Result& result) {
  const Vector logs =
      Vector::NullaryExpr(std::ssize(estimates), [&](Index i) { return std::log(estimates[i].estimate); });
  const EffectGroups groups = effect_groups(estimates, options.effect);
  const LogErrors errors = log_errors(estimates);
  // Each shared error takes a column, so with many the whole covariance costs less.
  const bool few_shared = 4 * errors.shared.cols() <= logs.size();
  if (options.covariance.empty() && few_shared && errors.own.allFinite() && errors.own.minCoeff() > 0)
    return [=](const Terms& terms) {
      return Reml(whiten(logs, terms.design, groups, errors.own, errors.shared));
    };
  std::optional<Matrix> factor = cholesky(sampling_covariance(estimates, errors, options, result));
  if (!factor) fail("The covariance of the estimates is not positive definite. Check their CVs.");
  return [=, lower = std::move(*factor)](const Terms& terms) {
    return Reml(whiten(logs, terms.design, groups, lower));
  };
}

// What the blocks' means leave of a column.
Vector within_blocks(const BlockDesign& design, const Vector& column) {
  Vector sums = Vector::Zero(design.blocks);
  Vector counts = sums;
  for (Index i = 0; i < column.size(); ++i) {
    sums[design.block_of[i]] += column[i];
    ++counts[design.block_of[i]];
  }
  return column - sums.cwiseQuotient(counts)(design.block_of);
}

// Says which years the mean is over.
void date_mean(Result& result, const BlockEstimates& estimates) {
  Names years;
  for (const BlockEstimate& estimate : estimates) years.push_back(estimate.year);
  years = sorted_distinct(years);
  add_fact(result, "years", years.size() == 1 ? years[0] : years.front() + " to " + years.back());
}

void analyse_estimates(const BlockEstimates& estimates, const CombineOptions& options, Result& result) {
  check_estimates(estimates, options);
  const Terms terms = choose_terms(estimates, options.trend, result);
  if (terms.freedom() < 1)
    give_up(
        "The model has as many terms as there are estimates, so none is left for the additional variance. "
        "Remove --trend, or add estimates.");
  const ModelOf model_of = models_of(estimates, options, result);
  stop_if_checking(options, result);
  const Reml model = model_of(terms);
  if (std::abs(model.log_likelihood(10) - model.log_likelihood(0)) < 1e-6)
    give_up(
        "The additional variance cannot be told from the other terms. Remove --trend, or add another year's "
        "estimates.");
  const CombinedFit fit{terms, model, model.best()};
  const bool same_effects = effect_groups(estimates, "block-year").size() == estimates.size();
  warn_unused(result, {{"effect", options.effect == "estimate" && same_effects}},
              "no block has two estimates in one year");
  add_combined_rows(result, fit, options);
  check_combined(result, estimates, terms, model_of);
  date_mean(result, estimates);
  present_combined(result, estimates, fit, options);
}

Result analyse(const CombineOptions& options) {
  if (options.shared_cv > 0 && !options.covariance.empty())
    refuse("--covariance already says what the estimates share. Remove --shared-cv.");
  BlockReading reading = BlockReading::of(options);
  reading.ordered_years = options.trend;
  return analyse_blocks(options.files, reading,
                        [&](const BlockEstimates& estimates, const std::string&, Result& result) {
                          analyse_estimates(estimates, options, result);
                        });
}

void declare(OptionSet& set, CombineOptions& options) {
  set.add("file", &options.files, "FILE", "Estimates by block and year: tables, or earlier results")
      .from(block_stages())
      .positional();
  set.add("covariance", &options.covariance, "FILE", "The covariance of the log estimates, labelled by id");
  set.add("area", &options.area, "NAME=A+B", "A sum of blocks to report").checked_by(parse_area);
  set.add("effect", &options.effect, "UNIT", "What has an additional error of its own")
      .one_of({"block-year", "estimate"});
  set.add("trend", &options.trend, "", "Add a common trend, and report the last year too");
  set.add("method", &options.method, "NAME", "paper has the sums and intervals of Kitakado et al. (2007)")
      .one_of({"corrected", "paper"});
  declare_block_reading(set, options);
}

constexpr StageOf<CombineOptions> stage{
    "combine",
    "One abundance from several years, with additional variance",
    "iruka example brydes-whales\n  iruka combine brydes-whales/estimates.csv --area West=1W+1E",
    declare,
    analyse,
    "estimates profile"};

}  // namespace

Index Terms::append(const Vector& column) {
  Vector rest = within_blocks(design, column);
  for (const Vector& earlier : basis) rest -= earlier.dot(rest) * earlier;
  if (!(rest.squaredNorm() > 1e-10 * column.squaredNorm())) return -1;
  basis.push_back(rest.normalized());
  design.others.conservativeResize(Eigen::NoChange, design.others.cols() + 1);
  design.others.rightCols(1) = column;
  return design.size() - 1;
}

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::combine

iruka::Result iruka::combine(const CombineOptions& options) { return internal::combine::stage(options); }
