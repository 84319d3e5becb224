// The transitions of Hamiltonian Monte Carlo.
#pragma once

#include "numerics/mcmc/metric.hpp"
#include "numerics/mcmc/momentum_kernels.hpp"
#include "numerics/random/random.hpp"
#include "numerics/simd/vector_math.hpp"

namespace iruka::internal {

class Hamiltonian {
 public:
  static constexpr int max_depth = 10;

  struct Point {
    Vector at, gradient;
    double log_density = 0;
  };

  struct Transition {
    double acceptance = 0;  // for NUTS, the mean over the trajectory
    int steps = 0;
    bool divergent = false;
  };

  Hamiltonian(LogDensity model, Point start);

  // The multinomial no-U-turn sampler (Betancourt 2017, appendix A).
  Transition until_u_turn(const Metric& metric, double step_size, Random& random);
  // A path of about this duration, whose end is accepted or not. Its steps must be under pi / 2.
  Transition for_duration(double duration, const Metric& metric, double step_size, Random& random);
  [[nodiscard]] const Point& point() const { return whole_.sample; }

 private:
  // An end of the trajectory. Momentum and force are in the metric's unit variables.
  struct Edge {
    Vector position, momentum, force;
  };

  // A stretch of the trajectory, summed up.
  struct Tree {
    Point sample;
    Vector momenta;  // as in MomentumKernels
    double weight = 0;
  };

  double draw_momentum();
  void drift(double step, Point& point);
  void leap(Leap by, const Vector& gradient, Point& point);
  double weight_of(double energy);
  void begin_trajectory();
  bool leapfrog(Tree& leaf);
  bool grow(int depth, Tree& tree);
  bool join(Tree& tree, Tree& extension, bool favour_extension);

  LogDensity model_;
  VectorMath math_ = vector_math();
  MomentumKernels kernels_ = momentum_kernels();
  Index size_;  // with padding
  Edge edge_, other_edge_;
  Tree whole_;
  std::vector<Tree> spare_;  // one for each depth, so that a transition allocates nothing
  Vector velocity_, normals_;
  std::vector<std::uint64_t> words_;

  const Metric* metric_ = nullptr;
  Random* random_ = nullptr;
  double step_ = 0, start_energy_ = 0;
  Transition transition_;
};

}  // namespace iruka::internal
