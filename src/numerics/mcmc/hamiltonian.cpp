#include "numerics/mcmc/hamiltonian.hpp"

namespace iruka::internal {
namespace {

constexpr double divergent_energy = 1000;
constexpr double most_steps = 1 << Hamiltonian::max_depth;

// Wider than Eigen's assignment.
void copy(const Vector& from, Vector& to) {
  std::copy_n(from.data(), std::min(from.size(), to.size()), to.data());
}

}  // namespace

Hamiltonian::Hamiltonian(LogDensity model, Point start)
    : model_(std::move(model)),
      size_(padded(start.at.size())),
      velocity_(Vector::Zero(size_)),
      normals_(2 * size_),
      words_(size_) {
  edge_ = other_edge_ = {velocity_, velocity_, velocity_};
  whole_ = {std::move(start), Vector::Zero(3 * size_)};
  spare_.assign(max_depth + 1, whole_);
}

// Puts the edge at the present point. Returns the energy.
double Hamiltonian::draw_momentum() {
  const Point& point = whole_.sample;
  copy(point.at, edge_.position);
  const Index size = point.at.size();
  const Index count = size / 16 * 8 + std::min<Index>(size % 16, 8);
  std::generate_n(words_.begin(), count, std::ref(*random_));
  kernels_.normals(words_.data(), normals_.data(), count);
  std::copy_n(normals_.data(), size, edge_.momentum.data());
  metric_->stretch_gradient(point.gradient, edge_.force);
  return kernels_.kick(edge_.momentum.data(), 0, edge_.force.data(), whole_.momenta.data(), size_) -
         point.log_density;
}

// Moves the edge, and evaluates the model there.
void Hamiltonian::drift(double step, Point& point) {
  metric_->stretch(edge_.momentum, velocity_);
  math_.add_scaled(edge_.position.data(), step, velocity_.data(), edge_.position.data(), size_);
  copy(edge_.position, point.at);
  point.log_density = model_(point.at, point.gradient);
  metric_->stretch_gradient(point.gradient, edge_.force);
  ++transition_.steps;
}

// Kicks the edge's momentum, moves the point by it, and evaluates the model there.
void Hamiltonian::leap(Leap by, const Vector& gradient, Point& point) {
  double* momentum = edge_.momentum.data();
  if (const double* scales = metric_->diagonal()) {
    kernels_.leap(by, scales, gradient.data(), momentum, point.at.data(), point.at.size());
  } else {
    metric_->stretch_gradient(gradient, edge_.force);
    math_.add_scaled(momentum, by.kick, edge_.force.data(), momentum, size_);
    metric_->stretch(edge_.momentum, velocity_);
    math_.add_scaled(point.at.data(), by.drift, velocity_.data(), point.at.data(), point.at.size());
  }
  point.log_density = model_(point.at, point.gradient);
  ++transition_.steps;
}

// Against the start of the trajectory. It notes a divergence.
double Hamiltonian::weight_of(double energy) {
  const double error = energy - start_energy_;
  transition_.divergent = !(error < divergent_energy) || !std::isfinite(error);
  return transition_.divergent ? 0 : std::exp(std::min(-error, 500.0));
}

// With kicks of tan(h / 2) and drifts of sin h, a leapfrog step turns a standard normal through the angle h
// with no error in its energy. It is still reversible and keeps volume, so any density is sampled exactly.
Hamiltonian::Transition Hamiltonian::for_duration(double duration, const Metric& metric, double step_size,
                                                  Random& random) {
  metric_ = &metric;
  random_ = &random;
  transition_ = {};
  start_energy_ = draw_momentum();
  // Durations vary, so that no period of the posterior is matched.
  const double length = duration * (0.7 + 0.6 * random.uniform());
  const int steps = static_cast<int>(std::clamp(length / step_size + random.uniform(), 1.0, most_steps));
  const double half_kick = std::tan(step_size / 2);
  const double sine = 2 * half_kick / (1 + square(half_kick));
  Tree& end = spare_[0];
  copy(whole_.sample.at, end.sample.at);
  leap({half_kick, sine}, whole_.sample.gradient, end.sample);
  for (int step = 1; step < steps && std::isfinite(end.sample.log_density); ++step)
    leap({2 * half_kick, sine}, end.sample.gradient, end.sample);
  metric.stretch_gradient(end.sample.gradient, edge_.force);
  const double kinetic =
      kernels_.kick(edge_.momentum.data(), half_kick, edge_.force.data(), end.momenta.data(), size_);
  transition_.acceptance = std::min(1.0, weight_of(kinetic - end.sample.log_density));
  if (random.chance(transition_.acceptance)) std::swap(whole_.sample, end.sample);
  return transition_;
}

void Hamiltonian::begin_trajectory() {
  start_energy_ = draw_momentum();
  whole_.weight = 1;
  copy(edge_.position, other_edge_.position);
  copy(edge_.momentum, other_edge_.momentum);
  copy(edge_.force, other_edge_.force);
}

Hamiltonian::Transition Hamiltonian::until_u_turn(const Metric& metric, double step_size, Random& random) {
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
bool Hamiltonian::leapfrog(Tree& leaf) {
  double* momentum = edge_.momentum.data();
  math_.add_scaled(momentum, step_ / 2, edge_.force.data(), momentum, size_);
  drift(step_, leaf.sample);
  const double kinetic = kernels_.kick(momentum, step_ / 2, edge_.force.data(), leaf.momenta.data(), size_);
  leaf.weight = weight_of(kinetic - leaf.sample.log_density);
  transition_.acceptance += std::min(1.0, leaf.weight);
  return !transition_.divergent;
}

// Builds a tree of 2^depth steps. False if it diverged or turned back within itself.
bool Hamiltonian::grow(int depth, Tree& tree) {
  if (depth == 0) return leapfrog(tree);
  Tree& extension = spare_[depth];
  return grow(depth - 1, tree) && grow(depth - 1, extension) && join(tree, extension, false);
}

// Adds the extension to the tree and draws from the two. False after a U-turn.
bool Hamiltonian::join(Tree& tree, Tree& extension, bool favour_extension) {
  const double total = tree.weight + extension.weight;
  if (random_->uniform() * (favour_extension ? tree.weight : total) < extension.weight)
    std::swap(tree.sample, extension.sample);
  tree.weight = total;
  return kernels_.extend(tree.momenta.data(), extension.momenta.data(), size_);
}

}  // namespace iruka::internal
