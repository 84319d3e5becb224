#include "iruka/combine.hpp"

#include <map>
#include <numeric>
#include <set>

#include "core/figures.hpp"
#include "core/listing.hpp"
#include "inference/intervals.hpp"
#include "status/covariance_table.hpp"
#include "status/reml.hpp"
#include "status/stages.hpp"

namespace iruka {
namespace {

constexpr Index most_estimates = 3000;

std::pair<std::string, Names> parse_area(const std::string& text) {
  const auto [name, blocks] = split_once(text, '=').value_or(std::pair{"", ""});
  if (name.empty() || blocks.empty())
    refuse("--area is {}. Write it as in --area FGH=F+G+H.", in_quotes(text));
  return {name, split(blocks, '+')};
}

// A column for each block, then for the closing mode and the trend where the model has them.
struct Terms {
  Names blocks;
  Matrix design;
  Index mode = -1, slope = -1;
  double middle_year = 0;

  // The new column's place, or -1 if the others already explain it.
  Index append(const Vector& column) {
    design.conservativeResize(Eigen::NoChange, design.cols() + 1);
    design.rightCols(1) = column;
    return generalised_inverse(product(design.transpose(), design)).rank == design.cols() ? design.cols() - 1
                                                                                          : -1;
  }
};

Terms choose_terms(const BlockEstimates& estimates, bool trend, Result& result) {
  Terms terms{block_names(estimates)};
  const Index count = std::ssize(estimates);
  terms.design = Matrix::Zero(count, std::ssize(terms.blocks));
  Vector closing(count);
  Vector years(count);
  for (Index i = 0; i < count; ++i) {
    terms.design(i, index_of(terms.blocks, estimates[i].block)) = 1;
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
    terms.middle_year = (years.minCoeff() + years.maxCoeff()) / 2;
    terms.slope = terms.append(years.array() - terms.middle_year);
    if (terms.slope < 0)
      give_up(
          "The years cannot be told from the blocks and modes, so there is no trend to fit. Remove --trend.");
  }
  return terms;
}

// Z Z': which estimates share an effect.
Matrix shared_effects(const BlockEstimates& estimates, const std::string& effect) {
  Matrix effects = Matrix::Identity(std::ssize(estimates), std::ssize(estimates));
  for (Index i = 0; i < effects.rows() && effect == "block-year"; ++i) {
    for (Index j = 0; j < effects.rows(); ++j)
      effects(i, j) =
          estimates[i].block == estimates[j].block && estimates[i].year == estimates[j].year ? 1 : 0;
  }
  return effects;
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

Matrix sampling_covariance(const BlockEstimates& estimates, const CombineOptions& options, Result& result) {
  const LogErrors errors = log_errors(estimates);
  if (options.covariance.empty())
    return product(errors.shared, errors.shared.transpose()) + Matrix(errors.own.cwiseAbs2().asDiagonal());
  if (!errors.sources.empty())
    refuse("The estimates carry their own covariance, which --covariance would discard. Remove it.");
  return read_covariance(options.covariance, options, estimates,
                         !options.by.empty() || !options.where.empty(), result);
}

void add_sum(Result& result, const std::string& name, const std::vector<Index>& blocks,
             const Reml::Fit& fit) {
  const Vector mu = fit.beta(blocks);
  const auto [sum, se] = sum_of_blocks(mu, fit.covariance(blocks, blocks));
  const double median = mu.array().exp().sum();
  add(result, normal_row({"log_abundance", {{"stratum", name}}}, std::log(median), se / median));
  add(result, lognormal_row({"abundance", {{"stratum", name}}}, sum, se));
}

void add_abundances(Result& result, const Names& blocks, const Reml::Fit& fit, const Names& areas) {
  std::vector<Index> all(blocks.size());
  std::iota(all.begin(), all.end(), 0);
  for (const Index b : all) add_sum(result, blocks[b], {b}, fit);
  for (const std::string& text : areas) {
    const auto [name, members] = parse_area(text);
    if (name == "Total" || result.find("abundance", {{"stratum", name}}) != nullptr)
      refuse("--area {} has the name of a block, another area or the total. Rename it.", in_quotes(name));
    std::vector<Index> places;
    for (const std::string& member : members) {
      if (!contains(blocks, member)) refuse("--area {}: {}", name, unknown_name("block", member, blocks));
      if (contains(places, index_of(blocks, member)))
        refuse("--area {} has the block {} twice. Name it once.", name, in_quotes(member));
      places.push_back(index_of(blocks, member));
    }
    add_sum(result, name, places, fit);
  }
  add_sum(result, "Total", all, fit);
}

void add_ratio(Result& result, const char* quantity, Index term, const Reml::Fit& fit) {
  if (term < 0) return;
  const double se = std::sqrt(fit.covariance(term, term));
  const Estimate on_log_scale = normal_row({}, fit.beta[term], se);
  Estimate row = point({quantity}, std::exp(fit.beta[term]));
  row.cv = se;
  row.se = se * std::exp(fit.beta[term]);
  row.lower = std::exp(on_log_scale.lower.value_or(NAN));
  row.upper = std::exp(on_log_scale.upper.value_or(NAN));
  add(result, row);
}

void add_variance(Result& result, const Reml& model, const Reml::Fit& fit, Index freedom) {
  const auto [lower, upper] = model.interval(fit);
  for (const auto& [quantity, power] : {std::pair{"additional_sd", 1}, {"additional_variance", 2}}) {
    Estimate row = point({quantity}, std::pow(fit.sd, power));
    row.lower = std::pow(lower, power);
    row.upper = std::pow(upper, power);
    add(result, row);
  }
  if (fit.sd == 0)
    warn(result, "on-bound",
         "The additional variance is estimated at its bound of 0, so the abundances have sampling error "
         "alone. An SD up to {} also fits.",
         rounded(upper, 2));
  if (freedom < 30) {
    warn(result, "few-repeats",
         "The additional variance rests on {}, and the intervals take it as known, so they may be too "
         "narrow. iruka trend carries its uncertainty.",
         count_of(freedom, "degree of freedom", "degrees of freedom"));
  }
}

Figure estimates_figure(const Result& result, const BlockEstimates& estimates, const Names& blocks) {
  constexpr Index most_panels = 24;
  Figure figure{"estimates", "Estimates and their block means",
                "Whiskers are the 95% intervals of sampling error. The dashed line is the block's combined "
                "estimate, in passing mode where both were used."};
  for (Index b = 0; b < std::min(most_panels, std::ssize(blocks)); ++b) {
    Panel panel{.title = blocks[b],
                .x = {.title = "Year"},
                .y = {.title = "Abundance (animals)", .from = 0},
                .layers = {points_layer(estimates[0].mode.empty() ? "Estimate" : "Passing"),
                           points_layer("Closing", 1)}};
    Names years;
    for (const BlockEstimate& one : estimates) {
      if (one.block == blocks[b]) years.push_back(one.year);
    }
    panel.x.categories = sorted_distinct(years);
    for (const BlockEstimate& one : estimates) {
      const bool closing = one.mode == "closing";
      const double nudge = one.mode.empty() ? 0 : closing ? 0.15 : -0.15;
      if (one.block == blocks[b])
        add_point(panel.layers[closing ? 1 : 0],
                  static_cast<double>(index_of(panel.x.categories, one.year)) + nudge, one.row());
    }
    std::erase_if(panel.layers, [](const Layer& layer) { return layer.x.empty(); });
    panel.layers.push_back(
        horizontal_rule(value_of(result, "abundance", {{"stratum", blocks[b]}}), "Block mean"));
    figure.panels.push_back(std::move(panel));
  }
  if (std::ssize(blocks) > most_panels)
    figure.caption += fmt::format(" The first {} blocks are shown.", most_panels);
  return figure;
}

Figure profile_figure(const Reml& model, const Reml::Fit& fit, double upper) {
  Layer profile = line_layer(evenly_spaced(0, 1.3 * upper, 60), {}, "Profile");
  for (const double sd : profile.x) profile.y.push_back(model.at(sd).log_likelihood - fit.log_likelihood);
  const Panel panel{
      .x = {.title = "Additional SD (log scale)", .from = 0},
      .y = {.title = "Log-likelihood less its maximum", .from = -5, .to = 0.5},
      .layers = {profile, horizontal_rule(-1.92, "95% limit"), vertical_rule(fit.sd, "Estimate", 1)}};
  return {"profile",
          "Profile of the additional SD",
          "The 95% interval is where the restricted likelihood is above the dashed limit.",
          {panel}};
}

void present(Result& result, const Terms& terms, const CombineOptions& options) {
  result.page.title = "Combined abundance";
  result.page.headline =
      fmt::format("The combined abundance{} is {}, with an additional SD between years of {}.",
                  options.trend ? " in " + exact(terms.middle_year) : "",
                  in_words(result.at("abundance", total_label()), "animals"),
                  rounded(value_of(result, "additional_sd"), 3));
  add_highlight(result, "Abundance", "abundance", total_label());
  add_highlight(result, "Additional SD", "additional_sd");
  add_listing(result, "Abundance", {{"", "abundance"}}, Shown::in_summary);
  add_listing(result, "Model",
              {{"Additional SD", "additional_sd"},
               {"Additional variance", "additional_variance"},
               {"Closing / passing", "mode_ratio"},
               {"Yearly growth", "growth"}},
              Shown::in_summary);
  add_listing(result, "Log abundance", {{"", "log_abundance"}}, Shown::in_report);
  result.page.methods = fmt::format(
      "Log estimates were modelled as a mean for each block{}{}, a normal effect of each {}, and sampling "
      "error (Kitakado et al. 2007). The variance of that effect was fitted by restricted maximum "
      "likelihood, "
      "with a profile interval. Block means are generalised least-squares estimates, and were converted to "
      "abundance with the log-normal correction.",
      terms.mode < 0 ? "" : ", a ratio of closing to passing mode", options.trend ? ", a common trend" : "",
      options.effect == "estimate" ? "estimate" : "block and year");
}

void analyse_estimates(const BlockEstimates& estimates, const CombineOptions& options, Result& result) {
  check_estimates(estimates, options);
  const Terms terms = choose_terms(estimates, options.trend, result);
  const Index freedom = terms.design.rows() - terms.design.cols();
  if (freedom < 1)
    give_up(
        "The model has as many terms as there are estimates, so none is left for the additional variance. "
        "Remove --trend, or add estimates.");
  const std::optional<Matrix> factor = cholesky(sampling_covariance(estimates, options, result));
  if (!factor) fail("The covariance of the estimates is not positive definite. Check their CVs.");
  Vector logs(estimates.size());
  for (Index i = 0; i < logs.size(); ++i) logs[i] = std::log(estimates[i].estimate);

  const Reml model(logs, terms.design, shared_effects(estimates, options.effect), *factor);
  if (std::abs(model.at(10).log_likelihood - model.at(0).log_likelihood) < 1e-6)
    give_up(
        "The additional variance cannot be told from the other terms. Remove --trend, or add another year's "
        "estimates.");
  const Reml::Fit fit = model.best();
  add_variance(result, model, fit, freedom);
  add_ratio(result, "mode_ratio", terms.mode, fit);
  add_ratio(result, "growth", terms.slope, fit);
  add_abundances(result, terms.blocks, fit, options.area);
  present(result, terms, options);
  result.page.figures = {estimates_figure(result, estimates, terms.blocks),
                         profile_figure(model, fit, result.at("additional_sd").upper.value_or(5))};
}

Result analyse(const CombineOptions& options) {
  return analyse_blocks(options.files, options,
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
  set.add("trend", &options.trend, "", "Add a common trend about the middle year");
  declare_table(set, options);
}

constexpr StageOf<CombineOptions> stage{
    "combine", "One abundance from several years, with additional variance",
    "iruka example brydes-whales\n  iruka combine brydes-whales/estimates.csv --area West=1W+1E", declare,
    analyse};

}  // namespace

Result combine(const CombineOptions& options) { return stage(options); }

Stage combine_stage() { return stage.erased(); }

}  // namespace iruka
