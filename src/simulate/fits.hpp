// The analyses that a design applies to each simulated data set.
#pragma once

#include "simulate/design.hpp"
#include "stage/options/stage.hpp"

namespace iruka::internal::simulate {

class Fit {
 public:
  // `table` has a stage and its options, as a step of an assessment does. Paths start from `folder`.
  Fit(Node table, const Node& design, std::string folder);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] Result run(const Table& data, std::int64_t seed) const;

 private:
  void set_options(OptionSet& set, const Table& data, std::int64_t seed) const;

  Node table_;
  std::string name_, folder_, truncation_;
  std::optional<Stage> stage_;  // none for the plain sum of blocks
};

std::vector<Fit> read_fits(const Node& design, const Simulated& sample, const std::string& folder);

}  // namespace iruka::internal::simulate
