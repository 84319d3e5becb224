// The abundance from which a trial starts: a number with a CV, or an earlier result.
#pragma once

#include "models/population/life/life_history.hpp"
#include "numerics/random/random.hpp"

namespace iruka::internal {

struct StartingSize {
  double mean = 0, cv = 0;  // a mean of 0: none was given
  std::vector<double> draws;

  // From the draws where there are any, else log-normal with that mean.
  double draw(Random& random) const {
    return draws.empty() ? (cv > 0 ? random.lognormal_with_mean(mean, cv) : mean)
                         : draws[random.below(std::ssize(draws))];
  }
  [[nodiscard]] std::string in_words() const;
};

// From the options, or else from the life-history file.
StartingSize read_starting_size(const OutlookOptions& options, const Node& file, Record record);
void require(const StartingSize& size);
// For a model without demographic chance: points to `pva` where the population is small enough to need it.
void warn_if_small(Record record, double size);

void declare_outlook(OptionSet& set, OutlookOptions& options);

}  // namespace iruka::internal
