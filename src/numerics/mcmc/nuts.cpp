#include "numerics/mcmc/nuts.hpp"

namespace iruka::internal {
namespace {

constexpr double divergent_energy = 1000;

// Wider than Eigen's assignment.
void copy(const Vector& from, Vector& to) {
  std::copy_n(from.data(), std::min(from.size(), to.size()), to.data());
}

}  // namespace

Nuts::Nuts(LogDensity model, Point start)
    : model_(std::move(model)), size_(padded(start.at.size())), velocity_(Vector::Zero(size_)) {
  edge_ = other_edge_ = {velocity_, velocity_, velocity_};
  whole_ = {std::move(start), Vector::Zero(3 * size_)};
  spare_.assign(max_depth + 1, whole_);
}

void Nuts::begin_trajectory() {
  const Point& point = whole_.sample;
  copy(point.at, edge_.position);
  for (Index i = 0; i < point.at.size(); ++i) edge_.momentum[i] = random_->normal();
  metric_->stretch_gradient(point.gradient, edge_.force);
  start_energy_ = kernels_.kick(edge_.momentum.data(), 0, edge_.force.data(), whole_.momenta.data(), size_) -
                  point.log_density;
  whole_.weight = 1;
  copy(edge_.position, other_edge_.position);
  copy(edge_.momentum, other_edge_.momentum);
  copy(edge_.force, other_edge_.force);
}

Nuts::Transition Nuts::step(const Metric& metric, double step_size, Random& random) {
  metric_ = &metric;
  random_ = &random;
  step_ = step_size;
  transition_ = {};
  begin_trajectory();
  for (int depth = 0; depth < max_depth; ++depth) {
    if (random.chance(0.5)) {
      std::swap(edge_, other_edge_);
      whole_.momenta.head(size_).swap(whole_.momenta.segment(size_, size_));
      step_ = -step_;
    }
    if (!grow(depth, spare_[max_depth]) || !join(whole_, spare_[max_depth], true)) break;
  }
  transition_.acceptance /= transition_.steps;
  return transition_;
}

// Advances the growing edge one step. False if the energy error shows a divergence.
bool Nuts::leapfrog(Tree& leaf) {
  Point& point = leaf.sample;
  double* momentum = edge_.momentum.data();
  math_.add_scaled(momentum, step_ / 2, edge_.force.data(), momentum, size_);
  metric_->stretch(edge_.momentum, velocity_);
  math_.add_scaled(edge_.position.data(), step_, velocity_.data(), edge_.position.data(), size_);
  copy(edge_.position, point.at);
  point.log_density = model_(point.at, point.gradient);
  metric_->stretch_gradient(point.gradient, edge_.force);
  const double kinetic = kernels_.kick(momentum, step_ / 2, edge_.force.data(), leaf.momenta.data(), size_);

  ++transition_.steps;
  const double error = kinetic - point.log_density - start_energy_;
  if (!(error < divergent_energy) || !std::isfinite(error)) {
    transition_.divergent = true;
    return false;
  }
  leaf.weight = std::exp(std::min(-error, 500.0));
  transition_.acceptance += std::min(1.0, leaf.weight);
  return true;
}

// Builds a tree of 2^depth steps. False if it diverged or turned back within itself.
bool Nuts::grow(int depth, Tree& tree) {
  if (depth == 0) return leapfrog(tree);
  Tree& extension = spare_[depth];
  return grow(depth - 1, tree) && grow(depth - 1, extension) && join(tree, extension, false);
}

// Adds the extension to the tree and draws from the two. False after a U-turn.
bool Nuts::join(Tree& tree, Tree& extension, bool favour_extension) {
  const double total = tree.weight + extension.weight;
  if (random_->uniform() * (favour_extension ? tree.weight : total) < extension.weight)
    std::swap(tree.sample, extension.sample);
  tree.weight = total;
  return kernels_.extend(tree.momenta.data(), extension.momenta.data(), size_);
}

}  // namespace iruka::internal
