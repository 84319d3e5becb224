#include "models/management/catch_rule/posterior.hpp"

#include "models/management/catch_rule/grid.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal {
namespace {

struct Nodes {
  Array at, weights;
};

// A small limit is set by small productivities, so the panels narrow towards 0.
Nodes productivity_nodes(Index panels, double most) {
  const Quadrature& rule = gauss_legendre();
  Nodes nodes{Array(panels * Quadrature::size), Array(panels * Quadrature::size)};
  const auto edge = [&](Index panel) {
    return most * square(static_cast<double>(panel) / static_cast<double>(panels));
  };
  for (Index i = 0; i < nodes.at.size(); ++i) {
    const Index panel = i / Quadrature::size;
    const double width = edge(panel + 1) - edge(panel);
    nodes.at[i] = edge(panel) + width * rule.nodes[i % Quadrature::size];
    nodes.weights[i] = width * rule.weights[i % Quadrature::size];
  }
  return nodes;
}

// y at a value between x[at] and x[at + step], on a rising parabola whose bend comes from the points beyond.
double interpolate(const Array& x, const Array& y, Index at, Index step, double value) {
  const auto slope = [&](Index i) { return (y[i + step] - y[i]) / (x[i + step] - x[i]); };
  const auto bend_from = [&](Index i) {
    const bool rises =
        i >= 0 && i + 2 * step < x.size() && x[i] < x[i + step] && x[i + step] < x[i + 2 * step];
    return rises ? (slope(i + step) - slope(i)) / (x[i + 2 * step] - x[i]) : 0;
  };
  const double width = x[at + step] - x[at];
  const double rise = y[at + step] - y[at];
  const double bend = std::clamp((bend_from(at - step) + bend_from(at)) / 2 * width * width, -rise, rise);
  const double share = (value - x[at]) / width;
  return y[at] + share * (rise + bend * (share - 1));
}

}  // namespace

RulePosterior::RulePosterior(const Evidence& evidence, const ClaRuleOptions& rule, Resolution resolution)
    : nodes_(resolution.panels * Quadrature::size), points_(resolution.capacities) {
  const Nodes nodes = productivity_nodes(resolution.panels, rule.productivity_max);
  node_edges_ = Array::Zero(nodes_ + 1);
  for (Index i = 0; i < nodes_; ++i) node_edges_[i + 1] = node_edges_[i] + nodes.weights[i];
  RuleGrid grid = lay_grid(evidence, rule, nodes.at, resolution.capacities);
  productivity_ = nodes.at.replicate(resolution.capacities, 1);
  capacity_ = std::move(grid.capacity);
  depletion_ = 1 - grid.deficit;
  limits_ = signed_limit(rule, productivity_, capacity_, depletion_);
  const Array scale = nodes.weights * (grid.log_scale - grid.log_scale.maxCoeff()).exp();
  below_ = grid.mass * scale.replicate(resolution.capacities, 1);
  for (Index i = nodes_; i < below_.size(); ++i) below_[i] += below_[i - nodes_];
  below_ /= below_.tail(nodes_).sum();
}

Index RulePosterior::last_within(const Array& values, Index node, double limit) const {
  Index at = node;
  for (Index left = points_; left > 1; left -= left / 2)
    at += values[at + left / 2 * nodes_] <= limit ? left / 2 * nodes_ : 0;
  return at;
}

double RulePosterior::chance_below(const Array& values, double limit) const {
  double chance = 0;
  for (Index node = 0; node < nodes_; ++node) {
    if (values[node] > limit) continue;
    const Index at = last_within(values, node, limit);
    chance += at + nodes_ < values.size() ? interpolate(values, below_, at, nodes_, limit) : below_[at];
  }
  return chance;
}

// It lies between the least and the greatest of the rows' own quantiles.
double RulePosterior::quantile(const Array& values, double level) const {
  double least = HUGE_VAL;
  double most = 0;
  for (Index node = 0; node < nodes_; ++node) {
    const Index at = last_within(below_, node, level * below_[below_.size() - nodes_ + node]);
    least = std::min(least, at == node ? 0 : values[at]);
    most = std::max(most, values[at + nodes_ < values.size() ? at + nodes_ : at]);
  }
  least = std::max(least, 1e-15 * most);
  if (most <= 0 || chance_below(values, least) >= level) return least > 1e-15 * most ? least : 0;
  const auto miss = [&](double log_value) {
    const double gap = chance_below(values, std::exp(log_value)) - level;
    return std::abs(gap) < 1e-8 ? 0 : gap;
  };
  return std::exp(find_root(miss, std::log(least), std::log(1.001 * most)));
}

double RulePosterior::limit(double percentile) const {
  return chance_of_limit(0) >= percentile ? 0 : quantile(limits_, percentile);
}

double RulePosterior::mean(const Array& values) const {
  const Index cells = values.size() - nodes_;
  return (below_.head(nodes_) * values.head(nodes_)).sum() +
         ((below_.tail(cells) - below_.head(cells)) * (values.tail(cells) + values.head(cells))).sum() / 2;
}

double RulePosterior::productivity_quantile(double level) const {
  const Array chances = below_.tail(nodes_);
  Index node = 0;
  while (node + 1 < nodes_ && level > chances[node]) level -= chances[node++];
  return std::lerp(node_edges_[node], node_edges_[node + 1], std::min(1.0, level / chances[node]));
}

SettledPosterior settle_posterior(const Evidence& evidence, const ClaRuleOptions& rule, double percentile) {
  const auto gap_between = [&](const RulePosterior& a, const RulePosterior& b) {
    const double limit = b.limit(percentile);
    return std::max(std::abs(a.limit(percentile) - limit) / (limit + 0.01),
                    std::abs(a.chance_of_limit(0) - b.chance_of_limit(0)));
  };
  RulePosterior last(evidence, rule, {3, 36});
  double last_gap = HUGE_VAL;
  for (const Resolution finer :
       {Resolution{4, 56}, {6, 84}, {9, 126}, {14, 190}, {21, 285}, {32, 430}, {48, 640}}) {
    RulePosterior next(evidence, rule, finer);
    const double gap = gap_between(last, next);
    if (gap <= 3e-4 && last_gap <= 1.5e-3) return {std::move(next), true};
    last = std::move(next);
    last_gap = gap;
  }
  return {std::move(last), false};
}

}  // namespace iruka::internal
