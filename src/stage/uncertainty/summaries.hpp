// The quantities that a stage reports of a posterior, and how well the chains pin them down.
#pragma once

#include "numerics/mcmc/diagnostics.hpp"
#include "numerics/mcmc/sampler.hpp"

namespace iruka::internal {

struct Sampled {
  Key key;
  Vector draws;
  std::string unit;
  bool has_moments = true;  // false where the tail is too long for a mean
  Estimate row;             // once summarised
};

// How a Fit keeps one of them. Null for one that it does not have.
using Quantity = std::shared_ptr<const Sampled>;

class Summaries {
 public:
  Quantity add(Sampled quantity);
  // Fills the row of each quantity, with its diagnostics.
  void summarise(const ChainPlan& plan, Index divergences);

  [[nodiscard]] const std::vector<std::shared_ptr<Sampled>>& quantities() const { return quantities_; }
  [[nodiscard]] Index chains() const { return chains_; }
  [[nodiscard]] Index divergences() const { return divergences_; }
  // Of each diagnostic, the worst over the quantities.
  [[nodiscard]] const Diagnosis& worst() const { return worst_; }

 private:
  std::vector<std::shared_ptr<Sampled>> quantities_;
  Index chains_ = 0, divergences_ = 0;
  Diagnosis worst_{NAN, NAN, NAN, NAN};
};

}  // namespace iruka::internal
