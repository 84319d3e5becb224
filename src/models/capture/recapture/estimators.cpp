#include "models/capture/recapture/estimators.hpp"

#include "models/capture/recapture/fitted_model.hpp"

namespace iruka::internal::recapture {
namespace {

capture::ModelFit estimate_of_missed(const Data& data, double missed, double variance, const Formula& p,
                                     double c_hat) {
  using capture::Quantity;
  const double seen = data.counts.animals;
  Quantity size{{"abundance"},
                Quantity::Scale::count,
                Quantity::State::estimated,
                seen + missed,
                Vector::Constant(1, std::sqrt(c_hat * variance)),
                seen};
  if (missed < none_missed) {
    size.state = Quantity::State::on_bound;
    size.limit = limits_of_totals(data, {p}, {0}, c_hat)[0];
  }
  return {.quantities = {size}};
}

// The elementary symmetric polynomials e_j of beta = exp(logits), and the derivatives of a weighted sum of
// their logarithms.
class Symmetric {
 public:
  Symmetric(const Vector& logits, Index order)
      : centre_(logits.mean()),
        beta_((logits.array() - centre_).exp()),
        table_(Matrix::Zero(order + 1, logits.size() + 1)) {
    table_.row(0).setOnes();
    for (Index t = 0; t < beta_.size(); ++t)
      table_.col(t + 1).tail(order) = table_.col(t).tail(order) + beta_[t] * table_.col(t).head(order);
  }

  // The recursion of the constructor, run backwards.
  double sum_of_logs(const Vector& weights, Vector& gradient) const {
    const Index order = table_.rows() - 1;
    const auto e = table_.col(beta_.size()).array();
    Vector by_e = weights.array() / e;
    gradient.resize(beta_.size());
    for (Index t = beta_.size() - 1; t >= 0; --t) {
      gradient[t] = beta_[t] * by_e.tail(order).dot(table_.col(t).head(order));
      by_e.head(order) += (beta_[t] * by_e.tail(order)).eval();
    }
    return (weights.array() *
            (e.log() + centre_ * Eigen::ArrayXd::LinSpaced(order + 1, 0, static_cast<double>(order))))
        .sum();
  }

 private:
  double centre_;
  Vector beta_;
  Matrix table_;  // column t is of the first t occasions
};

}  // namespace

capture::ModelFit chapman(const Data& data, double c_hat) {
  const double a = data.counts.caught[0];
  const double b = data.counts.caught[1];
  const double m = data.counts.frequencies[2];
  const double missed = (a - m) * (b - m) / (m + 1);
  return estimate_of_missed(data, missed, missed * (a + 1) * (b + 1) / ((m + 1) * (m + 2)),
                            parse_formula("time"), c_hat);
}

// f0 = r f1^2 / f2, where r = e_2 / e_1^2. The betas are fitted to the occasions on which each animal was
// seen, given their number, which heterogeneity leaves alone.
capture::ModelFit chao(const Data& data, const Formula& p, double c_hat) {
  const Vector& f = data.counts.frequencies;
  if (f[2] == 0)
    give_up(
        "No animal was seen on just two occasions, and Chao's bound needs some. Give --heterogeneity none or "
        "mixture.");
  if (f[1] == 0) return estimate_of_missed(data, 0, 0, p, c_hat);
  Index order = f.size() - 1;
  while (f[order] == 0) --order;
  const Predictor recapture = recapture_predictor(data, p);
  const Vector& caught = data.counts.caught;
  const LogDensity model = [&](const Vector& at, Vector& gradient) {
    const Vector logits = recapture.logits(at);
    Vector by_logit;
    const double value =
        caught.dot(logits) - Symmetric(logits, order).sum_of_logs(f.head(order + 1), by_logit);
    // A factor common to the betas changes nothing, so it is held at 1.
    gradient = recapture.pull_back((caught - by_logit).array() - logits.sum());
    return value - square(logits.sum()) / 2;
  };
  const Eigen::ArrayXd start = (caught.array() + 0.5).log();
  const Optimum best =
      maximise(model, recapture.nearest(start - start.mean()), Bounds::symmetric(recapture.size(), 30), 1e-9);
  const capture::Peak peak(model, best, Matrix::Zero(recapture.size(), 0), 1);
  Vector by_logit;
  const double r =
      std::exp(Symmetric(recapture.logits(best.at), 2).sum_of_logs(Eigen::Vector3d(0, -2, 1), by_logit));
  const double missed = r * square(f[1]) / f[2];
  const double relative = 4 / f[1] + 1 / f[2] + peak.errors(recapture.pull_back(by_logit)).squaredNorm();
  capture::ModelFit fit = estimate_of_missed(data, missed, missed + square(missed) * relative, p, c_hat);
  fit.converged = best.converged;
  fit.dropped_terms.emplace_back(p.text, recapture.dropped);
  return fit;
}

}  // namespace iruka::internal::recapture
