#include "numerics/optimise/optimiser.hpp"

#include <nlopt.h>

#include <memory>

#include "numerics/linear/small_cholesky.hpp"

namespace iruka::internal {
namespace {

constexpr int max_iterations = 500;
constexpr double longest_step = 3;
// A search that rounding stops this near the top has still converged.
constexpr double noise_gain = 1e-5;
// With this many parameters, factoring the curvature anew would be most of a step's cost.
constexpr Index many_parameters = 48;

class Search {
 public:
  Search(const LogDensity& model, const Vector& start, const Bounds& bounds)
      : model_(model),
        bounds_(bounds),
        size_(start.size()),
        at_(start.cwiseMax(bounds.lower).cwiseMin(bounds.upper)),
        gradient_(size_),
        step_(size_),
        trial_(size_),
        trial_gradient_(size_),
        work_(size_),
        curvature_(size_, size_),
        factor_(size_, size_),
        value_(model(at_, gradient_)) {}

  Optimum run(double tolerance) {
    if (!std::isfinite(value_) || !gradient_.allFinite()) return {at_};
    measure_curvature();
    for (int iteration = 0; iteration < max_iterations; ++iteration) {
      const double gain = choose_step();
      if (gain >= tolerance && take_step()) continue;
      if (measured_) {
        // The last Newton step gains next to nothing, but doubles the correct digits.
        if (gain < tolerance && gain > 1e-14) take_step();
        return {at_, value_, gain < noise_gain};
      }
      measure_curvature();
    }
    measure_curvature();
    return {at_, value_, choose_step() < noise_gain};
  }

 private:
  // By forward differences, with upward curvature turned over so that steps still climb.
  void measure_curvature() {
    for (Index i = 0; i < size_; ++i) {
      const double h = at_[i] + 1e-6 > bounds_.upper[i] ? -1e-6 : 1e-6;
      trial_ = at_;
      trial_[i] += h;
      const bool finite = std::isfinite(model_(trial_, trial_gradient_));
      curvature_.col(i) = finite ? Vector((gradient_ - trial_gradient_) / h) : Vector::Unit(size_, i);
    }
    curvature_ = (curvature_ + curvature_.transpose()).eval() / 2;
    if (!curvature_.allFinite()) curvature_.setIdentity();
    // A parameter held at a bound must not bend the curvature of the others.
    for (Index i = 0; i < size_; ++i) {
      if (!blocked(i, gradient_[i])) continue;
      const double own = std::abs(curvature_(i, i));
      curvature_.row(i).setZero();
      curvature_.col(i).setZero();
      curvature_(i, i) = own;
    }
    curvature_.diagonal().array() += 1e-9;
    factor_ = curvature_;
    if (!factor_in_place(factor_, size_)) {
      const double floor = 1e-9 + 1e-13 * curvature_.cwiseAbs().maxCoeff();
      curvature_ =
          map_eigenvalues(curvature_, [&](double value) { return std::max(std::abs(value), floor); });
    }
    measured_ = true;
    factored_ = false;
  }

  [[nodiscard]] bool blocked(Index i, double direction) const {
    return direction < 0 ? at_[i] <= bounds_.lower[i] : at_[i] >= bounds_.upper[i];
  }

  // False if the curvature in the free parameters is not positive definite.
  bool factor_free() {
    const Index count = std::ssize(free_);
    if (factored_ && count == size_) return true;
    for (Index j = 0; j < count; ++j) {
      for (Index i = j; i < count; ++i) factor_(i, j) = curvature_(free_[i], free_[j]);
    }
    const bool positive = factor_in_place(factor_, count);
    factored_ = positive && count == size_ && size_ >= many_parameters;
    return positive;
  }

  // The Newton step in the parameters that no bound holds, and the gain that it promises.
  double choose_step() {
    free_.clear();
    for (Index i = 0; i < size_; ++i) {
      if (!blocked(i, gradient_[i])) free_.push_back(i);
    }
    do {
      const Index count = std::ssize(free_);
      for (Index j = 0; j < count; ++j) work_[j] = gradient_[free_[j]];
      if (factor_free()) solve_in_place(factor_, count, work_.data());
      step_.setZero();
      for (Index j = 0; j < count; ++j) step_[free_[j]] = work_[j];
    } while (std::erase_if(free_, [&](Index i) { return blocked(i, step_[i]); }) > 0);
    return gradient_.dot(step_) / 2;
  }

  bool take_step() {
    const double slope = gradient_.dot(step_);
    double length = std::min(1.0, longest_step / step_.lpNorm<Eigen::Infinity>());
    for (const Index i : free_) {
      const double room = (step_[i] < 0 ? bounds_.lower[i] : bounds_.upper[i]) - at_[i];
      if (step_[i] != 0) length = std::min(length, room / step_[i] * (1 + 1e-12) + 1e-14);
    }
    for (int attempt = 0; attempt < 30; ++attempt) {
      trial_ = (at_ + length * step_).cwiseMax(bounds_.lower).cwiseMin(bounds_.upper);
      const double rise = model_(trial_, trial_gradient_) - value_;
      const bool finite = std::isfinite(rise) && trial_gradient_.allFinite();
      // A bound within rounding distance is stepped onto, though that gains nothing.
      const bool onto_bound =
          attempt == 0 && length < 1e-6 && rise > -1e-9 && length * step_.lpNorm<Eigen::Infinity>() < 1;
      if (finite && (rise >= 1e-4 * length * slope || onto_bound)) {
        accept(rise);
        return true;
      }
      const double parabola = finite ? slope * length / (2 * (slope * length - rise)) : 0;
      length *= std::clamp(parabola, 0.1, 0.5);
      if (length * slope < 1e-15 * (1 + std::abs(value_))) break;
    }
    return false;
  }

  // Moves, with Powell's damped BFGS update.
  void accept(double rise) {
    step_ = trial_ - at_;
    work_.noalias() = curvature_.lazyProduct(step_);
    const double expected = step_.dot(work_);
    gradient_ -= trial_gradient_;
    const double found = step_.dot(gradient_);
    if (expected > 1e-300) {
      const double mix = found >= 0.2 * expected ? 1 : 0.8 * expected / (expected - found);
      gradient_ = mix * gradient_ + (1 - mix) * work_;
      const double damped = step_.dot(gradient_);
      for (Index j = 0; j < size_; ++j)
        curvature_.col(j) += gradient_ * (gradient_[j] / damped) - work_ * (work_[j] / expected);
      factored_ = factored_ && update_factor(factor_, 1 / damped, gradient_) &&
                  update_factor(factor_, -1 / expected, work_);
    }
    at_.swap(trial_);
    gradient_.swap(trial_gradient_);
    value_ += rise;
    measured_ = false;
  }

  const LogDensity& model_;
  const Bounds& bounds_;
  Index size_;
  Vector at_, gradient_, step_, trial_, trial_gradient_, work_;
  Matrix curvature_, factor_;
  double value_;
  std::vector<Index> free_;
  bool measured_ = false;  // the curvature was measured here, and not built up from steps
  bool factored_ = false;  // `factor_` is that of the whole curvature
};

struct ConstrainedProblem {
  const LogDensity& model;
  const Constraints& constraints;
};

double nlopt_objective(unsigned size, const double* at, double* gradient, void* problem) {
  Vector slope(size);
  const double value = static_cast<ConstrainedProblem*>(problem)->model(to_vector({at, size}), slope);
  const bool finite = std::isfinite(value) && slope.allFinite();
  if (!finite) slope.setZero();
  if (gradient != nullptr) std::copy_n(slope.data(), size, gradient);
  return finite ? value : -1e30;
}

void nlopt_constraints(unsigned count, double* result, unsigned size, const double* at, double* gradient,
                       void* problem) {
  Vector values(count);
  Matrix slopes(count, size);
  static_cast<ConstrainedProblem*>(problem)->constraints(to_vector({at, size}), values, slopes);
  std::copy_n(values.data(), count, result);
  if (gradient != nullptr) Eigen::Map<Matrix>(gradient, size, count) = slopes.transpose();
}

bool feasible(const Vector& values) { return values.maxCoeff() < 1e-6; }

// SLSQP may stop short, so it is restarted until that gains nothing. Where it fails it returns the best
// point so far, which may be its start: that gains nothing too, but is no peak.
Optimum by_slsqp(ConstrainedProblem problem, const Vector& start, const Bounds& bounds, Index count) {
  const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> solver(nlopt_create(NLOPT_LD_SLSQP, start.size()),
                                                                 nlopt_destroy);
  const std::vector<double> slack(count, 1e-7);
  nlopt_set_max_objective(solver.get(), nlopt_objective, &problem);
  nlopt_add_inequality_mconstraint(solver.get(), count, nlopt_constraints, &problem, slack.data());
  nlopt_set_lower_bounds(solver.get(), bounds.lower.data());
  nlopt_set_upper_bounds(solver.get(), bounds.upper.data());
  nlopt_set_ftol_abs(solver.get(), 1e-11);
  nlopt_set_maxeval(solver.get(), 500);

  Optimum best{start};
  Vector values(count);
  Matrix slopes(count, start.size());
  for (int round = 0; round < 6; ++round) {
    Vector at = best.at;
    double value = -HUGE_VAL;
    const nlopt_result code = nlopt_optimize(solver.get(), at.data(), &value);
    problem.constraints(at, values, slopes);
    if (!feasible(values) || !(value > -1e30)) break;
    const bool stalled = value < best.value + 1e-7;
    if (value > best.value) best = {at, value};
    best.converged = stalled && code > 0 && code != NLOPT_MAXEVAL_REACHED;
    if (stalled) break;
  }
  return best;
}

// The augmented Lagrangian method (Nocedal and Wright 2006, chapter 17): slower, but each of its searches
// checks that it ends on a peak.
Optimum by_penalties(const ConstrainedProblem& problem, Vector at, const Bounds& bounds, Index count) {
  Vector values(count);
  Matrix slopes(count, at.size());
  Vector multipliers = Vector::Zero(count);
  Vector unused(at.size());
  double weight = 1e3 * (1 + std::abs(problem.model(at, unused)));
  const auto pulls = [&] { return Vector((multipliers + weight * values).cwiseMax(0)); };
  const LogDensity penalised = [&](const Vector& point, Vector& gradient) {
    const double value = problem.model(point, gradient);
    problem.constraints(point, values, slopes);
    const Vector pull = pulls();
    gradient -= slopes.transpose().lazyProduct(pull);
    return value - pull.squaredNorm() / (2 * weight);
  };
  double last_gap = HUGE_VAL;
  for (int round = 0; round < 20; ++round) {
    const Optimum found = maximise(penalised, at, bounds);
    if (!std::isfinite(found.value)) break;
    at = found.at;
    problem.constraints(at, values, slopes);
    // How far a constraint is broken, or is slack though it pulls.
    const double gap = (pulls() - multipliers).lpNorm<Eigen::Infinity>() / weight;
    if (gap < 1e-7) return {at, problem.model(at, unused), found.converged};
    multipliers = pulls();
    if (gap > last_gap / 4) weight *= 10;
    last_gap = gap;
  }
  return {at};
}

}  // namespace

Optimum maximise(const LogDensity& model, const Vector& start, const Bounds& bounds, double tolerance) {
  return Search(model, start, bounds).run(tolerance);
}

Optimum maximise_constrained(const LogDensity& model, const Vector& start, const Bounds& bounds, Index count,
                             const Constraints& constraints) {
  const ConstrainedProblem problem{model, constraints};
  Optimum quick = by_slsqp(problem, start.cwiseMax(bounds.lower).cwiseMin(bounds.upper), bounds, count);
  // SLSQP also reports success where its line search has only stuck.
  Optimum careful = by_penalties(problem, quick.at, bounds, count);
  const bool same = std::abs(careful.value - quick.value) < 1e-4;
  return (same ? !quick.converged : careful.value > quick.value) ? careful : quick;
}

Matrix jacobian(const std::function<Vector(const Vector&)>& f, const Vector& at) {
  constexpr double h = 1e-5;
  Matrix slopes(at.size() == 0 ? f(at).size() : 0, 0);
  for (Index i = 0; i < at.size(); ++i) {
    const Vector shift = h * Vector::Unit(at.size(), i);
    const Vector slope = (f(at + shift) - f(at - shift)) / (2 * h);
    if (i == 0) slopes.resize(slope.size(), at.size());
    slopes.col(i) = slope;
  }
  return slopes;
}

Matrix observed_information(const LogDensity& model, const Vector& at) {
  const Matrix hessian = jacobian(
      [&](const Vector& point) {
        Vector gradient(point.size());
        model(point, gradient);
        return gradient;
      },
      at);
  return -(hessian + hessian.transpose()) / 2;
}

}  // namespace iruka::internal
