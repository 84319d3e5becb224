#include "inference/nuts.hpp"

#include "inference/vector_math.hpp"

namespace iruka {
namespace {

constexpr double divergent_energy = 1000;

}  // namespace

Nuts::Nuts(LogDensity model, Point start)
    : model_(std::move(model)), velocity_(Vector::Zero(padded(start.at.size()))) {
  edge_ = other_edge_ = {start, velocity_, velocity_};
  whole_ = {std::move(start), velocity_, velocity_, velocity_};
  spare_.assign(max_depth + 1, whole_);
}

Nuts::Transition Nuts::step(const Metric& metric, double step_size, Random& random) {
  metric_ = &metric;
  random_ = &random;
  step_ = step_size;
  transition_ = {};
  edge_.point = whole_.sample;
  for (Index i = 0; i < edge_.point.at.size(); ++i) edge_.momentum[i] = random.normal();
  metric.stretch_gradient(edge_.point.gradient, edge_.force);
  other_edge_ = edge_;
  start_energy_ = edge_.momentum.squaredNorm() / 2 - edge_.point.log_density;
  whole_.first = whole_.last = whole_.sum = edge_.momentum;
  whole_.weight = 1;

  for (int depth = 0; depth < max_depth; ++depth) {
    if (random.chance(0.5)) {
      std::swap(edge_, other_edge_);
      whole_.first.swap(whole_.last);
      step_ = -step_;
    }
    if (!grow(depth, spare_[max_depth]) || !join(whole_, spare_[max_depth], true)) break;
  }
  transition_.acceptance /= transition_.steps;
  return transition_;
}

// Advances the growing edge one step. False if the energy error shows a divergence.
bool Nuts::leapfrog(Tree& leaf) {
  Point& point = edge_.point;
  edge_.momentum += step_ / 2 * edge_.force;
  metric_->stretch(edge_.momentum, velocity_);
  point.at += step_ * velocity_.head(point.at.size());
  point.log_density = model_(point.at, point.gradient);
  metric_->stretch_gradient(point.gradient, edge_.force);
  edge_.momentum += step_ / 2 * edge_.force;

  ++transition_.steps;
  const double error = edge_.momentum.squaredNorm() / 2 - point.log_density - start_energy_;
  if (!(error < divergent_energy) || !std::isfinite(error)) {
    transition_.divergent = true;
    return false;
  }
  leaf.weight = std::exp(std::min(-error, 500.0));
  transition_.acceptance += std::min(1.0, leaf.weight);
  leaf.sample = point;
  leaf.first = leaf.last = leaf.sum = edge_.momentum;
  return true;
}

// Builds a tree of 2^depth steps. False if it diverged or turned back within itself.
bool Nuts::grow(int depth, Tree& tree) {
  if (depth == 0) return leapfrog(tree);
  Tree& extension = spare_[depth];
  return grow(depth - 1, tree) && grow(depth - 1, extension) && join(tree, extension, false);
}

// Adds the extension to the tree and draws from the two. False if the whole makes a U-turn, or if either
// half does with the nearest step of the other.
bool Nuts::join(Tree& tree, Tree& extension, bool favour_extension) {
  const double total = tree.weight + extension.weight;
  if (random_->uniform() * (favour_extension ? tree.weight : total) < extension.weight)
    std::swap(tree.sample, extension.sample);
  tree.weight = total;

  const auto onward = [](const auto& sum, const Vector& first, const Vector& last) {
    return sum.dot(first) > 0 && sum.dot(last) > 0;
  };
  const bool across = onward(tree.sum + extension.first, tree.first, extension.first) &&
                      onward(extension.sum + tree.last, tree.last, extension.last);
  tree.sum += extension.sum;
  tree.last.swap(extension.last);
  return across && onward(tree.sum, tree.first, tree.last);
}

}  // namespace iruka
