// What is simulated: the options with nothing left open, and Wade's changes to them.
#pragma once

#include "iruka/trials.hpp"
#include "models/management/stock/model.hpp"
#include "stage/record/record.hpp"

namespace iruka::internal::trials {

struct Scenario {
  std::string name;  // of a robustness trial
  TrialsOptions options;
  double true_r = 0, stated_cv = 0, true_cv = 0;

  [[nodiscard]] Stock stock() const { return {options.capacity, true_r, options.shape}; }
};

// The base case, and with --robustness Wade's eight others.
std::vector<Scenario> plan_scenarios(const TrialsOptions& options, Record record);

// An option that --tune may set. A larger value always allows a larger catch.
struct Tunable {
  const char *option, *rule, *words;
  double least, most;  // the second is 0 where it depends on the stock
  void (*set)(TrialsOptions&, double);
};

const std::vector<Tunable>& tunables();
// Null without --tune.
const Tunable* tuned_option(const TrialsOptions& options);

}  // namespace iruka::internal::trials
