#include "stage/handoff/detection_function.hpp"

#include "stage/handoff/earlier.hpp"
#include "stage/handoff/shared_errors.hpp"
#include "stage/lookup/lookup.hpp"

namespace iruka::internal {
namespace {

void add_terms(Result& result, const char* name, const Coefficients& coefficients) {
  if (coefficients.terms.empty()) return;
  if (result.find("coefficient", {{"term", coefficients.terms[0]}}) == nullptr) {
    add_coefficients(result, name, coefficients);
  } else {
    add_term_covariance(result, name, coefficients.terms, coefficients.covariance);
  }
}

// A fact for each variable, with a line for each level or end.
void add_extents(Result& result, const Extents& extents) {
  for (const Extent& extent : extents) {
    const Labels labels{{"term", extent.variable}};
    if (extent.levels.empty())
      add_fact(result, "scale_range", fmt::format("{}\n{}", extent.lowest, extent.highest), labels);
    else
      add_fact(result, "scale_levels", join(extent.levels, "\n"), labels);
  }
}

Extents read_extents(const Result& result) {
  Extents extents;
  for (const Fact& fact : result.facts) {
    const std::string variable = label_of(fact.labels, "term");
    const Names lines = split(fact.value, '\n');
    if (fact.quantity == "scale_levels") extents.push_back({variable, lines});
    if (fact.quantity == "scale_range" && lines.size() == 2)
      extents.push_back(
          {variable, {}, parse_number(lines[0]).value_or(0), parse_number(lines[1]).value_or(0)});
  }
  return extents;
}

}  // namespace

Errors TermErrors::of(const Names& some) const {
  std::vector<Loadings> rows;
  for (const std::string& term : some) {
    Loadings& loadings = rows.emplace_back();
    const Index row = index_of(terms, term);
    for (Index k = 0; row >= 0 && k < std::ssize(errors.sources); ++k) {
      if (errors.loadings(row, k) != 0) loadings[errors.sources[k]] = errors.loadings(row, k);
    }
  }
  return Errors::gather(rows);
}

void hand_on(Result& result, const DetectionFunction& detection) {
  add_terms(result, "detection", detection.coefficients);
  add_shared_errors(result, coefficient_keys(detection.errors.terms), detection.errors.errors);
  add_fact(result, "key", detection.key);
  add_fact(result, "scale", detection.scale);
  add_extents(result, detection.extents);
}

void hand_on(Result& result, const SizeRegression& size) {
  add_terms(result, "size", size.coefficients);
  if (size.goes_with_covariates) add_fact(result, "size_link", "covariates");
}

EarlierDetection read_detection(const Input& input, const std::string& group, Record record) {
  Names doubts{"not-converged", "on-bound", "flat-curve", "spike", "no-information"};
  Names answered = encounter_warnings();
  answered.insert(answered.end(), doubts.begin(), doubts.end());
  answered.emplace_back("few-sightings");  // the prior is then wide
  const auto fit = load_analysis(input, "--prior", {"abundance", "bayes"}, group, record, answered);
  std::erase_if(doubts, [&](const std::string& code) { return !has_warning(*fit, code); });

  const Coefficients detection = coefficients_of(*fit, "detection");
  const Coefficients size = coefficients_of(*fit, "size");
  Names terms = detection.terms;
  terms.insert(terms.end(), size.terms.begin(), size.terms.end());
  std::vector<Loadings> rows;
  for (const Key& key : coefficient_keys(terms)) rows.push_back(loadings_of(*fit, key));
  return {{fact_of(*fit, "key"),
           fact_of(*fit, "scale"),
           detection,
           {terms, Errors::gather(rows)},
           read_extents(*fit)},
          {size, !fact_of(*fit, "size_link").empty()},
          fact_of(*fit, "distance_unit"),
          doubts};
}

}  // namespace iruka::internal
