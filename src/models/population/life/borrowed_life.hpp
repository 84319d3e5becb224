// The life history of the matrix model, with survival borrowed from other species.
#pragma once

#include "iruka/growth.hpp"
#include "models/population/life/leslie.hpp"
#include "models/population/life/life_history.hpp"
#include "numerics/random/random.hpp"
#include "stage/handoff/growth_rates.hpp"

namespace iruka::internal {

class BorrowedLife {
 public:
  BorrowedLife(const Node& file, const GrowthOptions& options, Record record);

  // For each age on its own, picks a source and draws from its normal within (0, 1]. Each thread is faster
  // with a copy of its own, which shares no cache line with what another writes.
  [[nodiscard]] Leslie draw(Random& random) const;
  // The file's, or else that of the mean life table.
  [[nodiscard]] double generation_time() const { return generation_time_; }
  // The share of the animals that are old enough to breed, at the stable ages of the mean life table.
  [[nodiscard]] double mature_share() const { return mature_share_; }
  [[nodiscard]] LifeSummary summary() const { return {generation_time_, mature_share_}; }
  [[nodiscard]] int max_age() const { return static_cast<int>(calves_.size()) - 1; }
  [[nodiscard]] const std::string& methods() const { return methods_; }

 private:
  struct Borrowed {
    std::vector<double> mean, sd;
  };

  std::vector<Borrowed> sources_;
  Vector calves_;
  double generation_time_ = 0, mature_share_ = 0;
  std::string methods_;
};

void declare_leslie(OptionSet& set, GrowthOptions& options, const Names& results_for_file = {});

}  // namespace iruka::internal
