// The rule's posterior, by quadrature: Gauss-Legendre nodes in the productivity, and for each a row of
// carrying capacities. A cell between two of those weighs its change in depletion times its likelihood.
#pragma once

#include "models/management/catch_rule/model.hpp"
#include "models/management/stock/kernel.hpp"

namespace iruka::internal {

struct Resolution {
  Index panels;      // of eight nodes each
  Index capacities;  // for each node
};

// Gives nearly all limits within 2%, which serves for trials.
constexpr Resolution coarse_resolution{2, 32};

// An Array has a value for each point of the grid, with the nodes running fastest.
class RulePosterior {
 public:
  RulePosterior(const Evidence& evidence, const ClaRuleOptions& rule, Resolution resolution);

  [[nodiscard]] double limit(double percentile) const;
  // That L is at most this. At 0, it is the chance that the stock is below the protection level.
  [[nodiscard]] double chance_of_limit(double at_most) const { return chance_below(limits_, at_most); }

  // These take a quantity that is not negative, and does not fall as K rises.
  [[nodiscard]] double quantile(const Array& values, double level) const;
  [[nodiscard]] double mean(const Array& values) const;
  // The productivity is the same along a row, so it has a rule of its own.
  [[nodiscard]] double productivity_quantile(double level) const;

  [[nodiscard]] const Array& productivity() const { return productivity_; }
  [[nodiscard]] const Array& capacity() const { return capacity_; }
  [[nodiscard]] const Array& depletion() const { return depletion_; }

 private:
  // The place of the last point in a node's row whose value is within the limit, or else of its first.
  [[nodiscard]] Index last_within(const Array& values, Index node, double limit) const;
  [[nodiscard]] double chance_below(const Array& values, double limit) const;

  Array node_edges_;  // of the stretch of productivity that each node stands for
  Index nodes_, points_;
  Array productivity_, capacity_, depletion_, limits_;
  Array below_;  // the probability of a node's row, up to each point
};

// On grids that grow finer until three agree, since two can do so by chance.
struct SettledPosterior {
  RulePosterior posterior;
  bool converged;
};

SettledPosterior settle_posterior(const Evidence& evidence, const ClaRuleOptions& rule, double percentile);

}  // namespace iruka::internal
