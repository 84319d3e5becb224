#include "models/capture/recapture/likelihood.hpp"

#include "models/capture/rates/terms.hpp"
#include "models/capture/recapture/popan_kernel.hpp"

namespace iruka::internal::recapture {
namespace {

constexpr double logit_limit = 40;

// Of survival from the first primary, or of entry from the second. Each is a `primary` of its own.
Predictor predictor_between(const Data& data, Formula formula, Index first) {
  for (Variable& variable : formula.variables) {
    if (variable.column == "primary") variable.column = "time";
  }
  return {formula, capture::terms_of_time(formula, data.primaries, first, data.counts.seen.size() - 1),
          capture::label_columns(formula, data.primaries)};
}

}  // namespace

Predictor recapture_predictor(const Data& data, const Formula& formula) {
  Covariates terms = capture::terms_of_time(formula, data.occasions, 0, std::ssize(data.primary_of));
  terms.push_back({"primary", {data.primary_of.begin(), data.primary_of.end()}, data.primaries.occasions});
  Names columns = capture::label_columns(formula, data.occasions);
  if (data.kind == Kind::robust && contains(columns, "time") && !contains(columns, "primary"))
    columns.emplace_back("primary");
  return {formula, terms, columns};
}

std::string Specification::name(Kind kind) const {
  if (kind == Kind::closed) return fmt::format("p({}){}", p.text, mixture ? " heterogeneity(mixture)" : "");
  return fmt::format("phi({}) p({}) {}({})", phi.text, p.text, kind == Kind::popan ? "entry" : "emigration",
                     kind == Kind::popan ? entry.text : emigration);
}

Likelihood::Likelihood(const Data& data, Specification model)
    : specification(std::move(model)), recapture(recapture_predictor(data, specification.p)), data_(data) {
  if (data.kind != Kind::closed) survival = predictor_between(data, specification.phi, 0);
  if (data.kind == Kind::popan) entry = predictor_between(data, specification.entry, 1);
  own_ = specification.mixture ? 2 : index_of(Names{"none", "random", "markovian"}, specification.emigration);
  if (specification.full) missed_ = data.kind == Kind::robust ? data.counts.seen.size() : 1;
}

Vector Likelihood::reduce(const Vector& at, Matrix* chances) const {
  const Vector logits = recapture.logits(at.head(recapture.size()));
  const Index sets = classes() * data_.counts.seen.size();
  Vector all = Vector::Zero(sets + survival.cells() + entry.cells() + own_ + missed_);
  for (Index c = 0; c < classes(); ++c) {
    for (Index t = 0; t < logits.size(); ++t) {
      const double logit_p = logits[t] + (c > 0 ? at[first_own() + 1] : 0);
      const double log_missed = -softplus(logit_p);
      all[data_.primary_of[t] + c] += log_missed;
      if (chances != nullptr) (*chances)(t, c) = std::exp(logit_p + log_missed);
    }
  }
  all.segment(sets, survival.cells()) = survival.logits(at.segment(recapture.size(), survival.size()));
  all.segment(sets + survival.cells(), entry.cells()) =
      entry.logits(at.segment(first_own() - entry.size(), entry.size()));
  all.tail(own_ + missed_) = at.tail(own_ + missed_);
  return all;
}

// Only the few terms are differentiated, however many the occasions: d log q / d logit p_t = -p_t.
double Likelihood::operator()(const Vector& at, Vector& gradient) const {
  const Vector& caught = data_.counts.caught;
  Matrix chances(caught.size(), classes());
  Vector by_term;
  const Vector all = reduce(at, &chances);
  const double value =
      data_.kind == Kind::popan && specification.full
          ? popan_kernel(data_.counts, terms(span_of(all)), by_term)
          : value_and_gradient<8>([&](auto point) { return log_likelihood(data_, terms(point)); }, all,
                                  by_term);
  const Terms<double> by = terms(span_of(std::as_const(by_term)));
  Vector by_logit = caught;
  for (Index c = 0; c < classes(); ++c) {
    for (Index t = 0; t < caught.size(); ++t)
      by_logit[t] -= by.log_q[data_.primary_of[t] + c] * chances(t, c);
  }
  gradient.head(recapture.size()) = recapture.pull_back(by_logit);
  gradient.segment(recapture.size(), survival.size()) = survival.pull_back(to_vector(by.survival));
  gradient.segment(first_own() - entry.size(), entry.size()) = entry.pull_back(to_vector(by.entry));
  gradient.tail(own_ + missed_) = by_term.tail(own_ + missed_);
  if (specification.mixture) gradient[first_own() + 1] -= by.log_q[1] * chances.col(1).sum();
  return value + caught.dot(recapture.logits(at.head(recapture.size())));
}

Bounds Likelihood::bounds() const {
  Bounds bounds = Bounds::symmetric(size(), logit_limit);
  if (specification.mixture) bounds.lower[first_own() + 1] = 0;
  bounds.upper.tail(missed_).setConstant(std::log(1e4 * data_.counts.animals));
  return bounds;
}

// As if this share of the animals that were there in each primary had been seen.
Vector Likelihood::start(double share_seen, double logit_survival, const Vector& own) const {
  const Counts& n = data_.counts;
  const double shift = specification.mixture ? own[1] * logistic(own[0]) : 0;
  const Vector logits = Vector::NullaryExpr(n.caught.size(), [&](Index t) {
    const double there =
        (data_.kind == Kind::popan ? n.seen.maxCoeff() : n.seen[data_.primary_of[t]]) / share_seen;
    return logit((n.caught[t] + 0.5) / (there + 1)) - shift;
  });
  Vector at(size());
  at.head(recapture.size()) = recapture.nearest(logits);
  at.segment(recapture.size(), survival.size()) =
      survival.nearest(Vector::Constant(survival.cells(), logit_survival));
  at.segment(first_own() - entry.size(), entry.size()) =
      entry.nearest((share_seen * (n.first.tail(entry.cells()).array() + 1) / (n.first[0] + 1)).log());
  at.segment(first_own(), own_) = own.head(own_);
  if (missed_ == 0) return at;
  at.tail(missed_).setZero();
  const Vector all = reduced(at);
  const Conditional<double> fitted = conditional(data_, terms(span_of(all)));
  for (Index j = 0; j < missed_; ++j) {
    const Total<double>& total = fitted.totals[j];
    at[first_missed() + j] = std::log(0.5 + total.n * (1 / total.p_star - 1));
  }
  return at;
}

std::vector<Vector> Likelihood::starts() const {
  using Pair = Eigen::Vector2d;
  if (specification.mixture)
    return {start(0.7, 0, Pair(0, 1.5)), start(0.7, 0, Pair(-2.5, 2.5)), start(0.7, 0, Pair(1.5, 3))};
  if (data_.kind == Kind::closed) return {start(0.7, 0, {})};
  if (data_.kind == Kind::popan) return {start(0.7, 1, {}), start(0.3, 2.5, {})};
  if (own_ < 2) return {start(0.7, 1.5, Pair(-1.5, 0))};
  return {start(0.7, 1, Pair(-1.5, -1.5)), start(0.7, 3, Pair(-1, 1.5))};
}

Vector Likelihood::softened(const Vector& at) const {
  constexpr double far = 4;
  Vector point = at.cwiseMax(-far).cwiseMin(far);
  point.tail(missed_) = at.tail(missed_).cwiseMax(-1);
  Index first = 0;
  for (const Predictor* rate : {&recapture, &survival, &entry}) {
    // Daily chances of recapture are often small, and no less sound for that.
    const double least = rate == &recapture ? -2 * far : -far;
    point.segment(first, rate->size()) =
        rate->nearest(rate->logits(at.segment(first, rate->size())).cwiseMax(least).cwiseMin(far));
    first += rate->size();
  }
  return point;
}

Optimum Likelihood::fit() const {
  const Bounds limits = bounds();
  Optimum best;
  const auto search = [&](const Vector& from) {
    const Optimum found = maximise(std::cref(*this), from, limits, 1e-9);
    if (found.beats(best)) best = found;
  };
  for (const Vector& from : starts()) search(from);
  if (!std::isfinite(best.value)) fail("It could not be fitted.");
  if (const Vector from = softened(best.at); !from.isApprox(best.at, 1e-9)) search(from);
  return best;
}

}  // namespace iruka::internal::recapture
