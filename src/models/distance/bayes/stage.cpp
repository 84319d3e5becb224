#include "stage/options/stage.hpp"

#include <map>

#include "iruka/bayes.hpp"
#include "models/distance/bayes/page.hpp"
#include "models/distance/detection/survey_page.hpp"
#include "models/distance/survey/read_survey.hpp"
#include "models/management/removals/removals.hpp"
#include "numerics/special/special.hpp"
#include "platform/files.hpp"
#include "stage/lookup/lookup.hpp"

namespace iruka::internal::bayes {
namespace {

void check_counts(const Survey& survey, const BayesOptions& options, Result& result) {
  const std::optional<Estimate> test = dispersion_test(survey);
  if (!test) return;
  add(result, *test);
  if (options.counts == "poisson" && test->p_value < 0.05) {
    warn(result, "overdispersed",
         "Counts on lines vary {} times as much as Poisson counts would, so the intervals are too narrow. "
         "Use --counts auto.",
         rounded(test->estimate.value_or(0), 2));
  }
}

// What `settings` says of an option that the prior decides.
constexpr const char* as_in_prior = "as in the prior";

void check_options(const Survey& survey, const BayesOptions& options, Result& result) {
  const BayesOptions usual;
  warn_unused(result, {{"borrow", options.borrow != usual.borrow && options.prior.empty()}},
              "there is no --prior");
  warn_unused(result, {{"block-sd", options.block_sd != usual.block_sd && survey.blocks.size() < 2}},
              "there are not two blocks");
  if (survey.blocks.empty())
    warn_unused(result, {{"counts", options.counts != usual.counts}, {"g0", !options.g0.empty()}},
                survey.name + " has no lines");
}

void warn_of_shrinkage(const Survey& survey, Result& result) {
  if (survey.years().size() < 2) return;
  warn(result, "shrunk",
       "The rates of all years are drawn towards one mean, so the yearly figures understate any change, and "
       "after a "
       "decline the latest abundance and its PBR are too high. Pass this result to iruka trend, which undoes "
       "that.");
}

// The chance of so large a share of the variance of log size between groups of blocks, were all sizes alike.
double chance_of_sizes(const Survey& survey, const std::function<std::string(const Block&)>& group_of) {
  const Vector logs =
      Vector::NullaryExpr(survey.own_count(), [&](Index i) { return std::log(survey.sightings[i].size); });
  const Vector centred = logs.array() - logs.mean();
  std::map<std::string, std::pair<double, double>> groups;  // the sum and the count
  for (Index i = 0; i < logs.size(); ++i) {
    auto& [sum, count] = groups[group_of(survey.blocks[survey.lines[survey.sightings[i].line].block])];
    sum += centred[i];
    ++count;
  }
  double between = 0;
  for (const auto& entry : groups) between += square(entry.second.first) / entry.second.second;
  if (groups.size() < 2 || centred.squaredNorm() < 1e-9) return 1;
  return chi_square_tail(static_cast<double>(logs.size() - 1) * between / centred.squaredNorm(),
                         static_cast<double>(groups.size() - 1));
}

void check_sizes(const Survey& survey, Result& result) {
  for (const char* label : {"year", "stratum"}) {
    if (chance_of_sizes(survey, [&](const Block& block) { return label_of(block.labels(), label); }) > 0.01)
      continue;
    warn(result, "sizes-differ",
         "School sizes differ from one {0} to another, but one mean size serves them all, so their "
         "abundances miss that "
         "difference, and so would a trend. Add --by {0}, or use iruka abundance.",
         label);
  }
}

// Those that the user names; else the prior's own; else both.
std::vector<KeyFunction> keys_for(const BayesOptions& options, const Prior& prior) {
  if (options.key.empty() && prior.key) return {*prior.key};
  std::vector<KeyFunction> keys;
  for (const std::string& code : sorted_distinct(options.key.empty() ? Names{"hn", "hr"} : options.key))
    keys.push_back(parse_key(code));
  return keys;
}

// The file's name alone, unless another prior has the same.
std::string prior_label(const std::vector<Prior>& priors, std::size_t index) {
  const auto stem = [](const Prior& prior) { return file_name(prior.name); };
  const auto alike = [&](const auto& name_of) {
    return std::count_if(priors.begin(), priors.end(),
                         [&](const Prior& other) { return name_of(other) == name_of(priors[index]); }) > 1;
  };
  if (!alike(stem)) return stem(priors[index]);
  return alike([](const Prior& prior) { return prior.name; })
             ? fmt::format("{} {}", priors[index].name, index + 1)
             : priors[index].name;
}

NamedResults fit_models(const BayesSurvey& shared, const std::vector<Prior>& priors,
                        const std::vector<Formula>& formulas, const std::string& group) {
  NamedResults models;
  for (std::size_t p = 0; p < priors.size(); ++p) {
    for (const Formula& formula : formulas) {
      for (const KeyFunction key : keys_for(shared.options, priors[p])) {
        Result model;
        const BayesFit fit = fit_bayes(shared, priors[p], key, formula, model);
        add_bayes_rows(model, shared, fit);
        add_predictive_fit(model, shared, fit);
        present_bayes(model, shared, fit, group);
        models.emplace_back(
            model_name(key_code(key), formula) + (priors.size() > 1 ? ", " + prior_label(priors, p) : ""),
            std::move(model));
      }
    }
  }
  return models;
}

void analyse_tables(const BayesOptions& options, const SurveyTables& tables, Result& result) {
  const std::vector<Formula> formulas = parse_formulas(options.scale, {"1"});
  const Survey survey = read_survey(tables, options, {formulas}, result);
  refuse_undetected(tables.sightings, survey);
  refuse_other_platform(tables.sightings, survey, options);
  if (survey.binned)
    refuse("{} has distances in bins, but bayes needs exact ones. Use iruka abundance.", survey.name);
  if (survey.own_count() == 0)
    give_up(
        "It has no sighting within the strip, so its encounter rate cannot be estimated. Use iruka "
        "abundance.");
  std::vector<Prior> priors;
  for (const Input& input : options.prior)
    priors.push_back(read_prior(input, survey, options, tables.group, result));
  if (priors.empty()) priors.emplace_back();

  BayesSurvey shared{survey, options, ChainPlan(options, options),
                     read_track_line(options, tables.group, result)};
  check_options(survey, options, result);
  stop_if_checking(options, result);
  if (!survey.blocks.empty()) {
    warn_of_shrinkage(survey, result);
    check_sizes(survey, result);
    check_counts(survey, options, result);
    shared.encounters = sample_encounters(survey, parse_block_sd(options.block_sd),
                                          parse_counts(options.counts), shared.plan);
  }
  NamedResults models = fit_models(shared, priors, formulas, tables.group);
  const bool several = models.size() > 1;
  const Labels total = survey.blocks.empty() ? Labels() : survey.totals().back().labels;
  result = on_top_of(
      result,
      choose_model(std::move(models), {{"loo"}, "LOO"},
                   {{{"waic"}, "WAIC"}, {{"abundance", total}, "Abundance"}, {{"pbr", total}, "PBR"}}));
  const bool has_size_model = result.find("school_size") != nullptr;
  warn_unused(result, {{"size", !options.size.empty() && !has_size_model}},
              "there are no school sizes above 1");
  if (options.size.empty() && has_size_model)
    Record(result).settle("size", options.prior.empty() ? "regression" : as_in_prior);
  if (several && survey.has_area)
    result.page.figures.insert(result.page.figures.begin() + 2, comparison_figure(result, total));
  if (options.borrow == "detection" && !options.prior.empty() &&
      result.at("learned", {{"term", "scale:(Intercept)"}}).estimate < 0.5) {
    warn(result, "borrowed-prior",
         "Detection rests mostly on the borrowed prior, and so few sightings cannot check it. If this "
         "species is harder to see, abundance is too low; if easier, too high. Compare with no --prior.");
  }
  if (const double influential = value_of(result, "influential"); several && influential > 0) {
    note(result, "LOO is rough here: the Pareto k of {} is over 0.7. Weigh the models by what you know too.",
         count_of(static_cast<Index>(influential), "observation"));
  }
}

Result analyse(const BayesOptions& options) {
  Result result = analyse_survey(
      options, [&](const SurveyTables& tables, Result& one) { analyse_tables(options, tables, one); });
  check_removal_groups(result, options);
  Record(result).settle("draws", std::int64_t{ChainPlan(options, options).draws()});
  if (options.key.empty())
    Record(result).settle("key", options.prior.empty() ? Names{"hn", "hr"} : Names{as_in_prior});
  if (options.scale.empty()) Record(result).settle("scale", "1");

  return result;
}

void declare(OptionSet& set, BayesOptions& options) {
  declare_survey(set, options, {"hn", "hr"});
  set.find("key").open_as(as_in_prior);
  set.add("prior", &options.prior, "FILE", "A TOML prior, or an abundance or bayes result; repeat to compare")
      .from({"abundance", "bayes"});
  set.add("borrow", &options.borrow, "PARTS", "What to take from the prior").one_of({"all", "detection"});
  set.add("size", &options.size, "MODEL", "The model of school size, by default as in the prior")
      .one_of({"regression", "constant"})
      .open_as(as_in_prior);
  set.add("block-sd", &options.block_sd, "PRIOR",
          "The prior of the SD between blocks: half-normal:S or uniform:S")
      .checked_by(parse_block_sd);
  set.add("counts", &options.counts, "MODEL",
          "The distribution of counts on lines; poisson is that of Kanaji et al. (2023)")
      .one_of({"auto", "poisson", "negbin"});
  declare_track_line(set, options);
  declare_removals(set, options);
  declare_sampler(set, options);
  declare_table(set, options);
}

constexpr StageOf<BayesOptions> stage{
    "bayes",
    "Abundance from few sightings, with priors from earlier surveys",
    "iruka example demo\n  iruka bayes demo/simulated-new-survey.csv --truncation 3 --out results",
    declare,
    analyse,
    "draws.csv detection abundance density models prior-posterior traces"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::bayes

iruka::Result iruka::bayes(const BayesOptions& options) { return internal::bayes::stage(options); }
