#include "models/distance/bayes/prior_covariates.hpp"

namespace iruka::internal::bayes {
namespace {

// For a prior that has only terms. The survey's first level is taken for its baseline, unless it has a term.
// Empty if the prior has no term of this factor.
Names guess_levels(const Prior& prior, const Extent& here) {
  const Names& terms = prior.detection.terms;
  const auto of_factor = [&](const std::string& term) {
    return term.find(":" + here.variable) != std::string::npos;
  };
  if (std::none_of(terms.begin(), terms.end(), of_factor)) return {};
  Names levels{""};
  for (const std::string& level : here.levels) {
    const auto of_level = [&](const std::string& term) { return has_level(term, here.variable + level); };
    if (std::any_of(terms.begin(), terms.end(), of_level))
      levels.push_back(level);
    else if (level == here.levels[0])
      levels[0] = level;
  }
  return levels;
}

Extent match_factor(const Prior& prior, const Extent& here, CovariateMatch& match) {
  const Extent* known = find_extent(prior.extents, here.variable);
  Extent both{here.variable, known != nullptr ? known->levels : guess_levels(prior, here)};
  if (both.levels.empty()) return here;
  if (known == nullptr && !both.levels[0].empty())
    match.guessed_baselines.push_back(here.variable + both.levels[0]);
  for (const std::string& level : here.levels) {
    if (contains(both.levels, level)) continue;
    both.levels.push_back(level);
    match.new_levels.push_back(here.variable + level);
  }
  return both;
}

// Whether some value is out by half the prior's range, or none is within it.
bool is_far_out(const Variable& variable, const Extent& here, const Extent& known) {
  const auto on_scale = [&](double x) {
    return variable.transform == Variable::Transform::log ? std::log(x) : x;
  };
  const double margin = (on_scale(known.highest) - on_scale(known.lowest)) / 2;
  return on_scale(here.lowest) < on_scale(known.lowest) - margin ||
         on_scale(here.highest) > on_scale(known.highest) + margin || here.highest < known.lowest ||
         here.lowest > known.highest;
}

Extent match_number(const Prior& prior, const Variable& variable, const Extent& here, CovariateMatch& match) {
  const Extent* known = find_extent(prior.extents, here.variable);
  if (known == nullptr || !known->levels.empty()) return here;
  if (is_far_out(variable, here, *known)) match.far_out.push_back({here, *known});
  return {here.variable, {}, std::min(here.lowest, known->lowest), std::max(here.highest, known->highest)};
}

void warn_of_unused_terms(Record record, const Prior& prior, const Names& unused) {
  Names covariates;
  Names others;
  for (const std::string& term : unused) (is_covariate(term) ? covariates : others).push_back(term);
  if (!covariates.empty())
    warn(record, "prior-terms",
         "The prior {} has {}, which this model lacks, so its intercept applies as if those were 0, and "
         "abundance may be several times out. Give the survey the prior's columns and levels, and match any "
         "--scale to it; or fit the prior again without them.",
         prior.name, list_in_words(covariates));
  if (!others.empty())
    warn(record, "prior-terms",
         "The prior {} has {}, which this model lacks, so the rest applies as if those were 0. Match --key "
         "and --size to the prior.",
         prior.name, list_in_words(others));
}

}  // namespace

CovariateMatch match_covariates(const Prior& prior, const Formula& formula, const Covariates& covariates) {
  CovariateMatch match;
  const Extents own = extents_of(formula, covariates);
  for (std::size_t v = 0; v < own.size(); ++v)
    match.extents.push_back(own[v].levels.empty() ? match_number(prior, formula.variables[v], own[v], match)
                                                  : match_factor(prior, own[v], match));
  return match;
}

void warn_of_match(Record record, const Prior& prior, const CovariateMatch& match, const Names& unused) {
  warn_of_unused_terms(record, prior, unused);
  if (!match.new_levels.empty())
    warn(record, "prior-terms",
         "The prior {} knows nothing of {}, so detection there rests on this survey's sightings. If a level "
         "is one of the prior's, spell it as the prior does.",
         prior.name, list_in_words(match.new_levels));
  if (!match.guessed_baselines.empty() && prior.scale.empty())
    note(record, "The intercept of the prior {} is taken to be that of {}.", prior.name,
         list_in_words(match.guessed_baselines));
  else if (!match.guessed_baselines.empty())
    warn(record, "prior-terms",
         "The prior {} does not name the level that its intercept belongs to, so that is taken to be {}. If "
         "it is another, abundance may be far out: run that fit again, and it will say.",
         prior.name, list_in_words(match.guessed_baselines));
  for (const auto& [here, known] : match.far_out)
    warn(
        record, "prior-terms",
        "The values behind {} run from {} to {} here, but from {} to {} in the prior {}, whose slope may not "
        "hold so far. Check their unit, and look for a code that means no value.",
        in_quotes(here.variable), exact(here.lowest), exact(here.highest), exact(known.lowest),
        exact(known.highest), prior.name);
}

}  // namespace iruka::internal::bayes
