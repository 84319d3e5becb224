#include "models/distance/bayes/prior_formula.hpp"

#include "base/errors.hpp"

namespace iruka::internal::bayes {
namespace {

constexpr std::string_view scale_prefix = "scale:";

bool is_covariate(const std::string& term) {
  return term.starts_with(scale_prefix) && term != "scale:(Intercept)";
}

// A file has only its terms. Those of numbers make a formula; those of a factor name no column.
std::optional<Formula> given_formula(const Prior& prior) {
  Names terms;
  for (const std::string& term : prior.detection.terms) {
    if (is_covariate(term)) terms.push_back(term.substr(scale_prefix.size()));
  }
  if (terms.empty()) return std::nullopt;
  try {
    return parse_formula(prior.scale.empty() ? join(terms, " + ") : prior.scale);
  } catch (const Error&) {
    return std::nullopt;
  }
}

bool has_values(const SurveyTables& tables, const std::string& name) {
  const Frame& frame = tables.sightings.has(name) ? tables.sightings : tables.lines;
  const std::optional<Column> column = frame.peek(name);
  return column && std::any_of(frame.rows().begin(), frame.rows().end(),
                               [&](Index row) { return !column->missing(row); });
}

// As "scale:seaRough" is of "sea", where the formula is the prior's own.
bool is_level(const std::string& term, const Prior& prior, const Formula& formula) {
  return is_covariate(term) && formula.text == prior.scale;
}

}  // namespace

Formula formula_of(const Prior& prior, const SurveyTables& tables) {
  const std::optional<Formula> formula = given_formula(prior);
  const Names columns = formula ? formula->columns() : Names{};
  const bool usable = std::all_of(columns.begin(), columns.end(),
                                  [&](const std::string& name) { return has_values(tables, name); });
  return formula && usable ? *formula : parse_formula("1");
}

void warn_of_unused_terms(Record record, const Prior& prior, const Names& unused, const Formula& formula) {
  Names levels;
  Names covariates;
  Names others;
  for (const std::string& term : unused)
    (is_level(term, prior, formula) ? levels : is_covariate(term) ? covariates : others).push_back(term);
  if (!levels.empty())
    warn(record, "prior-terms",
         "The prior {} has {}, which no sighting here has. That does no harm unless this survey spells its "
         "levels otherwise: they would be taken for the prior's first level, or for new ones.",
         prior.name, list_in_words(levels));
  if (!covariates.empty())
    warn(record, "prior-terms",
         "The prior {} has {}, which this model lacks, so its intercept applies as if those were 0, and "
         "abundance may be several times out. Give the survey those columns and name them in --scale, or fit "
         "the prior again without them.",
         prior.name, list_in_words(covariates));
  if (!others.empty())
    warn(record, "prior-terms",
         "The prior {} has {}, which this model lacks, so the rest applies as if those were 0. Match --key "
         "and "
         "--size to the prior.",
         prior.name, list_in_words(others));
}

}  // namespace iruka::internal::bayes
