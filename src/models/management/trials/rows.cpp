#include "models/management/trials/rows.hpp"

#include "stage/rows/rows.hpp"

namespace iruka::internal::trials {
namespace {

void check_outcome(Record record, const Outcome& outcome) {
  const TrialsOptions& options = outcome.scenario.options;
  const std::string trial = outcome.scenario.name.empty() ? "" : outcome.scenario.name + ": ";
  if (outcome.tuned && outcome.tuned->on_bound) {
    warn(record, "on-bound", "{}{} --{} {}, the {} that is tried. {}", trial,
         outcome.meets() ? "The objective is met even with" : "The objective is missed even with",
         options.tune, exact(outcome.tuned->value), outcome.meets() ? "largest" : "least",
         outcome.meets() ? "So that is a limit of the search, and not of the stock."
                         : "Allow more --years, or lower the objective.");
  }
  const double gap = std::abs(estimate_of(outcome.bound) - options.objective);
  if (!outcome.tuned && gap < 2 * outcome.bound.mcse.value_or(0))
    warn(record, "few-replicates",
         "{}The rule is so near its objective that another seed could give the other answer. Raise --trials.",
         trial);
}

}  // namespace

const Outcome& hardest(const std::vector<Outcome>& outcomes) {
  const auto ease = [](const Outcome& one) {
    return std::pair(one.tuned ? one.tuned->value : 0,
                     estimate_of(one.bound) - one.scenario.options.objective);
  };
  return *std::min_element(outcomes.begin(), outcomes.end(),
                           [&](const Outcome& a, const Outcome& b) { return ease(a) < ease(b); });
}

Labels labels_of(const Outcome& outcome, const std::vector<Outcome>& outcomes) {
  return outcomes.size() == 1 ? Labels() : Labels{{"trial", std::to_string(&outcome - outcomes.data())}};
}

void add_rows(Result& result, const std::vector<Outcome>& outcomes) {
  for (const Outcome& outcome : outcomes) {
    std::vector<Estimate> rows{outcome.final_depletion, outcome.bound, outcome.p_objective,
                               outcome.lowest_depletion, outcome.mean_removals};
    if (outcome.tuned) rows.insert(rows.begin(), point({"tuned"}, outcome.tuned->value));
    rows.insert(rows.end(), outcome.depletions.begin(), outcome.depletions.end());
    for (Estimate& row : rows) row.labels = labels_of(outcome, outcomes) + row.labels;
    add(result, rows);
    check_outcome(result, outcome);
  }
  const Outcome& worst = hardest(outcomes);
  if (worst.tuned && outcomes.size() > 1) add(result, point({"tuned"}, worst.tuned->value));
  const TrialsOptions& options = worst.scenario.options;
  if (const double tail = std::min(options.probability, 1 - options.probability);
      options.trials * tail < 9.99)
    warn(result, "few-replicates",
         "With {}, the bound rests on under ten of them. Raise --trials to {:.0f} or more.",
         count_of(options.trials, "trial"), std::ceil(9.99 / tail));
}

}  // namespace iruka::internal::trials
