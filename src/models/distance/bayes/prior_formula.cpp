#include "models/distance/bayes/prior_formula.hpp"

#include "base/errors.hpp"

namespace iruka::internal::bayes {
namespace {

// A file has only its terms. Those of numbers make a formula; those of a factor name no column.
Formula given_formula(const Prior& prior) {
  Names terms;
  for (const std::string& term : prior.detection.terms) {
    if (is_covariate(term)) terms.push_back(term.substr(term.find(':') + 1));
  }
  if (terms.empty()) terms = {"1"};
  try {
    return parse_formula(prior.scale.empty() ? join(terms, " + ") : prior.scale);
  } catch (const Error&) {
    return parse_formula("1");
  }
}

bool has_values(const SurveyTables& tables, const std::string& name) {
  const Frame& frame = tables.sightings.has(name) ? tables.sightings : tables.lines;
  const std::optional<Column> column = frame.peek(name);
  return column && std::any_of(frame.rows().begin(), frame.rows().end(),
                               [&](Index row) { return !column->missing(row); });
}

}  // namespace

Formula formula_of(const Prior& prior, const SurveyTables& tables) {
  Formula given = given_formula(prior);
  Names kept;
  for (const Term& term : given.terms) {
    Names usable;
    for (const Index v : term) {
      if (has_values(tables, given.variables[v].column)) usable.push_back(given.variables[v].text());
    }
    if (usable.size() == term.size()) kept.push_back(join(usable, ":"));
  }
  if (kept.size() == given.terms.size()) return given;
  return parse_formula(kept.empty() ? "1" : join(kept, " + "));
}

}  // namespace iruka::internal::bayes
