#include "models/distance/bayes/fit.hpp"

#include <map>
#include <numeric>

#include "models/distance/encounter/dispersion.hpp"
#include "models/distance/encounter/options.hpp"
#include "numerics/special/special.hpp"
#include "platform/files.hpp"

namespace iruka::internal::bayes {
namespace {

// The chance of so large a share of the variance of log size between groups of blocks, were all sizes alike.
double chance_of_sizes(const Survey& survey, const std::function<std::string(const Block&)>& group_of) {
  const Vector logs = to_vector(survey.own_sizes()).array().log();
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

Names sizes_differ_by(const Survey& survey) {
  Names labels{"year", "stratum"};
  std::erase_if(labels, [&](const std::string& label) {
    return chance_of_sizes(survey, [&](const Block& block) { return label_of(block.labels(), label); }) >
           0.01;
  });
  return labels;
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

void summarise(Candidate& model, const Data& data, const EncounterDraws& encounters,
               const BayesOptions& options) {
  const ChainPlan plan(options, options);
  model.quantities = quantities_of(data, model.chains, encounters, parse_counts(options.counts), plan);
  model.learning = compare_with_prior(model.chains.given, model.chains.prior, model.quantities.moments);
  model.predictive = predictive_fit(data.survey, model.chains, encounters, plan);
  const CurveFit curve = central_curve(model.chains);
  model.goodness = goodness_of_fit(data.survey, curve);
  model.spike = has_spike(curve.kernel, curve.optimum.at);
  if (!data.survey.has_area) return;
  for (const AreaQuantities& area : model.quantities.areas) {
    const double n_min = minimum_abundance(span_of(area.animals->draws));
    model.limits.push_back(removal_limit(area.animals->key.labels, n_min, options, data.group));
  }
}

std::vector<Index> ranking_of(const std::vector<Candidate>& candidates) {
  std::vector<Index> ranking(candidates.size());
  std::iota(ranking.begin(), ranking.end(), 0);
  const auto loo = [&](Index m) { return estimate_of(candidates[m].predictive.loo); };
  std::stable_sort(ranking.begin(), ranking.end(), [&](Index a, Index b) { return loo(a) < loo(b); });
  return ranking;
}

}  // namespace

Fit fit_posteriors(const Data& data, const BayesOptions& options) {
  const Survey& survey = data.survey;
  Fit fit{.dispersion = dispersion_test(survey)};
  EncounterDraws encounters;
  if (!survey.blocks.empty()) {
    fit.sizes_differ_by = sizes_differ_by(survey);
    encounters = sample_encounters(survey, parse_block_sd(options.block_sd), parse_counts(options.counts),
                                   ChainPlan(options, options));
  }
  for (std::size_t p = 0; p < data.priors.size(); ++p) {
    const std::string suffix = data.priors.size() > 1 ? ", " + prior_label(data.priors, p) : "";
    for (const Formula& formula : data.formulas[p]) {
      for (const KeyFunction key : keys_for(options, data.priors[p])) {
        Candidate model{model_name(key_code(key), formula) + suffix,
                        run_chains(survey, options, data.priors[p], key, formula)};
        summarise(model, data, encounters, options);
        fit.candidates.push_back(std::move(model));
      }
    }
  }
  fit.ranking = ranking_of(fit.candidates);
  return fit;
}

}  // namespace iruka::internal::bayes
