#include "numerics/importance/importance.hpp"

#include "numerics/parallel/parallel.hpp"
#include "numerics/random/random.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal {
namespace {

class Proposal {
 public:
  explicit Proposal(Index dimensions) {
    move_to(Vector::Zero(dimensions), Matrix::Identity(dimensions, dimensions));
  }

  // To the mean and covariance of weighted points. Too few of them move only the mean.
  void fit(const Matrix& points, const Vector& weights) {
    const Vector mean = product(points.transpose(), weights) / weights.sum();
    const Matrix spread =
        (points.rowwise() - mean.transpose()).array().colwise() * (weights / weights.sum()).array().sqrt();
    const std::optional<Matrix> root = cholesky(product(spread.transpose(), spread));
    const bool enough =
        square(weights.sum()) > 4.0 * static_cast<double>(mean.size()) * weights.squaredNorm();
    move_to(mean, root && enough ? *root : root_);
  }

  Vector draw(Random& random) const {
    Vector normals(mean_.size());
    for (double& one : normals) one = random.normal();
    if (random.chance(prior_share)) return normals;
    return mean_ + root_.lazyProduct(normals) * std::sqrt(freedom / 2 / random.gamma(freedom / 2));
  }

  // The logarithm of the prior's density over this one.
  [[nodiscard]] double log_ratio(const Vector& point) const {
    const double distance = inverse_root_.lazyProduct(point - mean_).squaredNorm();
    const double t_over_prior =
        log_constant_ - (freedom + static_cast<double>(mean_.size())) / 2 * std::log1p(distance / freedom) +
        point.squaredNorm() / 2;
    return -std::log(prior_share) - softplus(t_over_prior - logit(prior_share));
  }

 private:
  static constexpr double freedom = 6, prior_share = 0.05;

  void move_to(const Vector& mean, const Matrix& root) {
    const auto half = static_cast<double>(mean.size()) / 2;
    mean_ = mean;
    root_ = root;
    inverse_root_ = solve_lower(root, Matrix::Identity(mean.size(), mean.size()));
    log_constant_ = log_gamma(freedom / 2 + half) - log_gamma(freedom / 2) - half * std::log(freedom / 2) -
                    root.diagonal().array().log().sum();
  }

  Vector mean_;
  Matrix root_, inverse_root_;
  double log_constant_ = 0;
};

struct Proposed {
  Matrix points;
  Vector log_ratios, log_likelihoods;

  // With the likelihood raised to a power. The largest is 1, unless all are 0.
  [[nodiscard]] Vector weights(double power = 1) const {
    const Vector logs = log_ratios + power * log_likelihoods;
    const double top = logs.maxCoeff();
    return logs.unaryExpr([&](double one) { return std::isfinite(one) ? std::exp(one - top) : 0; });
  }

  [[nodiscard]] double effective_size(double power = 1) const {
    const Vector all = weights(power);
    return all.sum() > 0 ? square(all.sum()) / all.squaredNorm() : 0;
  }
};

class ImportanceSampler {
 public:
  ImportanceSampler(const BatchLikelihood& log_likelihood, Index dimensions, const RunOptions& options)
      : log_likelihood_(log_likelihood), dimensions_(dimensions), options_(options), proposal_(dimensions) {}

  // Adds at least so many points. Each batch has a stream of its own.
  void propose(Proposed& all, Index count, std::string_view task) {
    const Index batches = (count + importance_batch - 1) / importance_batch;
    const Index before = all.points.rows();
    all.points.conservativeResize(before + batches * importance_batch, dimensions_);
    all.log_ratios.conservativeResize(all.points.rows());
    all.log_likelihoods.conservativeResize(all.points.rows());
    parallel_for(batches, options_, task, [&](Index batch) {
      Random random(options_.seed, Stream::importance, streams_ + batch);
      const Index from = before + batch * importance_batch;
      for (Index i = from; i < from + importance_batch; ++i) {
        const Vector point = proposal_.draw(random);
        all.points.row(i) = point;
        all.log_ratios[i] = proposal_.log_ratio(point);
      }
      all.log_likelihoods.segment(from, importance_batch) =
          log_likelihood_(all.points.middleRows(from, importance_batch));
    });
    streams_ += batches;
  }

  // Each round raises the power of the likelihood as far as leaves enough points to fit to.
  void adapt() {
    constexpr int most_rounds = 40;
    const Index count = 384 + 48 * dimensions_;
    const double enough = static_cast<double>(count) / 8;
    double power = 1e-12;
    for (int round = 0, whole_rounds = 0; round < most_rounds && whole_rounds < 2; ++round) {
      Proposed trial;
      propose(trial, count, "");
      if (trial.effective_size(power) == 0) continue;
      if (trial.effective_size() >= enough) {
        power = 1;
        ++whole_rounds;
      } else if (trial.effective_size(power) > enough) {
        power = std::exp(find_root([&](double x) { return trial.effective_size(std::exp(x)) - enough; },
                                   std::log(power), 0));
      }
      proposal_.fit(trial.points, trial.weights(power));
    }
  }

  // Systematic resampling, which adds the least noise.
  [[nodiscard]] Matrix resample(const Proposed& all, Index count) const {
    const Vector weights = all.weights();
    const double step = weights.sum() / static_cast<double>(count);
    Matrix draws(step > 0 ? count : 0, dimensions_);
    double ahead = step * Random(options_.seed, Stream::importance, streams_).uniform();
    for (Index i = 0, at = 0; i < draws.rows(); ++i, ahead += step) {
      while (at + 1 < weights.size() && ahead > weights[at]) ahead -= weights[at++];
      draws.row(i) = all.points.row(at);
    }
    return draws;
  }

 private:
  const BatchLikelihood& log_likelihood_;
  Index dimensions_;
  const RunOptions& options_;
  Proposal proposal_;
  Index streams_ = 0;
};

}  // namespace

ImportanceSample sample_by_importance(const BatchLikelihood& log_likelihood, Index dimensions, Index count,
                                      const RunOptions& options) {
  ImportanceSampler sampler(log_likelihood, dimensions, options);
  sampler.adapt();
  // The second limit is that of memory.
  const Index most = std::min(100 * count, 3 * count + 2'000'000 / dimensions);
  const auto wanted = static_cast<double>(count);
  Proposed all;
  double effective = 0;
  for (Index more = count; effective < wanted && more > 0;) {
    sampler.propose(all, more, "Sampling");
    effective = all.effective_size();
    const Index so_far = all.points.rows();
    const double still =
        std::min(10.0, 1.02 * wanted / std::max(effective, 1.0) - 1) * static_cast<double>(so_far);
    more = std::min(most - so_far, 1 + static_cast<Index>(still));
  }
  return {sampler.resample(all, count), effective, all.points.rows()};
}

}  // namespace iruka::internal
