#include "models/management/cla/rows.hpp"

#include "models/management/catch_rule/options.hpp"
#include "stage/rows/rows.hpp"

namespace iruka::internal::cla {
namespace {

void check_limit(Record record, const Data& data, const Fit& fit, const ClaRuleOptions& rule) {
  if (!fit.converged)
    warn(record, "not-converged",
         "Even on the finest grid the limit is not known to 0.1%. That happens where it is all but 0, or the "
         "estimates have tiny CVs: check them.");
  if (fit.limit == 0) {
    warn(record, "protected",
         "The limit is 0, since the chance that the stock is below {} of its carrying capacity is {}, which "
         "reaches the rule's percentile of {}.",
         rule.protection, rounded(fit.p_protected, 3), percentile_of(rule));
  } else if (fit.left.back() < 1) {
    warn(record, "phased-out",
         "The last survey was in {}, so from {} on the limit falls by a fifth each year, to 0 in {}. A new "
         "survey restores it.",
         data.last_survey, data.last_survey + rule.phase_out_after + 1,
         data.last_survey + rule.phase_out_after + 5);
  }
}

// The rule lets the surveys' bias be anything down to 0. Precise estimates that the catches did not dent then
// speak of a vast stock, of which the surveys saw little.
void check_share_taken(Record record, const Data& data, const Fit& fit, const ClaRuleOptions& rule) {
  const double last = data.surveys.estimates[data.surveys.size() - 1];
  if (fit.limit <= last * rule.productivity_max / 2) return;
  warn(record, "high-limit",
       "The limit is {} of the estimate for {}, which is more than such a stock is likely to bear. Where CVs "
       "are small, the rule can infer that the surveys missed most of the stock. Check the estimates, and "
       "that their CVs hold all their error.",
       percent(fit.limit / last), data.surveys.years.back());
}

}  // namespace

void add_rows(Result& result, const Data& data, const Fit& fit, const ClaRuleOptions& rule) {
  add(result, point({"nominal_limit"}, fit.limit));
  for (int i = 0; i < years_of_a_limit; ++i) {
    const Labels year{{"year", std::to_string(data.year + i)}};
    add(result, point({"catch_limit", year}, fit.limit * fit.left[i]));
    for (Index b = 0; b < data.shares.size() && data.shares.size() > 1; ++b)
      add(result, point({"catch_limit", year + Labels{{"stratum", data.blocks[b]}}},
                        fit.limit * fit.left[i] * data.shares[b]));
  }
  add(result, point({"p_protected"}, fit.p_protected));
  add(result, {fit.depletion, fit.productivity, fit.capacity});
  for (Index i = 0; i < data.surveys.size(); ++i) add(result, data.surveys.row(i));
  check_limit(result, data, fit, rule);
  check_share_taken(result, data, fit, rule);
}

}  // namespace iruka::internal::cla
