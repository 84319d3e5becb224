#include "demography/cjs.hpp"

#include "inference/special.hpp"

namespace iruka {
namespace {

constexpr double parameter_limit = 60;
constexpr double most_design_cells = 5e7;

Profiles animal_profiles(const Histories& histories, const Formula& survival, const Formula& recapture) {
  Names columns = survival.columns();
  for (const std::string& column : recapture.columns()) columns.push_back(column);
  std::erase_if(columns, is_time);
  return find_profiles(histories.covariates, columns, std::ssize(histories.records));
}

// Far from any special value.
Vector generic_point(Index size, double phase) {
  return Vector::NullaryExpr(size, [=](Index i) {
    return 0.7 * std::sin(phase + 2.4 * static_cast<double>(i)) / std::sqrt(static_cast<double>(size));
  });
}

}  // namespace

RateModel::RateModel(Formula model, const Histories& histories, const Profiles& profiles, Index shift)
    : formula(std::move(model)) {
  const Index steps = std::ssize(histories.intervals);
  Covariate time{
      "time", {}, Names(histories.occasions.begin() + shift, histories.occasions.begin() + shift + steps)};
  Covariate trend{"Time"};
  std::vector<Index> records;
  for (const Index record : profiles.first_row) {
    double elapsed = 0;
    for (Index t = 0; t < steps; ++t) {
      records.push_back(record);
      time.values.push_back(static_cast<double>(t));
      trend.values.push_back(elapsed);
      elapsed += histories.intervals[std::min(t + shift, steps - 1)];
    }
  }
  if (static_cast<double>(std::ssize(records) * (contains(formula.columns(), "time") ? steps : 1)) >
      most_design_cells) {
    refuse("The formula {} has too many distinct covariate values for {} occasions. Round the covariates.",
           in_quotes(formula.text), steps + 1);
  }
  covariates = take_rows(histories.covariates, records);
  covariates.push_back(std::move(time));
  covariates.push_back(std::move(trend));
  design = Design(formula, covariates, std::ssize(records));
  const Matrix own_terms = design.rows(covariates, std::ssize(records));
  transform = standardiser(own_terms);
  matrix = product(own_terms, transform);
}

Cjs::Cjs(const Histories& histories, const Formula& survival, const Formula& recapture)
    : intervals_(histories.intervals),
      profiles_(animal_profiles(histories, survival, recapture)),
      survival_(survival, histories, profiles_, 0),
      recapture_(recapture, histories, profiles_, 1),
      alive_(Vector::Zero(survival_.matrix.rows())),
      seen_(alive_),
      last_(alive_) {
  const Index steps = std::ssize(intervals_);
  for (std::size_t i = 0; i < histories.records.size(); ++i) {
    const History& record = histories.records[i];
    const Index start = profiles_.of_row[i] * steps;
    const Index last = record.last();
    for (Index t = record.first(); t < last; ++t) {
      alive_[start + t] += record.count;
      seen_[start + t] += record.seen[t + 1] == '1' ? record.count : 0;
    }
    if (record.released && last < steps) last_[start + last] += record.count;
  }
}

// An animal adds log phi for each interval that it is known to live through, log p or log(1 - p) at that
// interval's end, and log chi at its last release: chi_t = 1 - phi_t + phi_t (1 - p_t) chi_(t+1).
double Cjs::operator()(const Vector& at, Vector& gradient) const {
  const Index steps = std::ssize(intervals_);
  Vector logit_phi = survival_.matrix.lazyProduct(at.head(survival_.matrix.cols()));
  Vector logit_p = recapture_.matrix.lazyProduct(at.tail(recapture_.matrix.cols()));
  Vector phi(steps);
  Vector chi = Vector::Ones(steps + 1);
  double value = 0;
  for (Index start = 0; start < alive_.size(); start += steps) {
    for (Index t = steps - 1; t >= 0; --t) {
      const Index i = start + t;
      const double log_phi = -intervals_[t] * softplus(-logit_phi[i]);
      const double log_missed = -softplus(logit_p[i]);
      phi[t] = std::exp(log_phi);
      chi[t] = std::max(-std::expm1(log_phi) + std::exp(log_phi + log_missed) * chi[t + 1], 1e-300);
      value += alive_[i] * (log_phi + log_missed) + seen_[i] * logit_p[i] + last_[i] * std::log(chi[t]);
    }
    // From here each logit is overwritten by the derivative with respect to it.
    double by_chi = 0;
    for (Index t = 0; t < steps; ++t) {
      const Index i = start + t;
      const double p = logistic(logit_p[i]);
      const double missed = logistic(-logit_p[i]);
      by_chi += last_[i] / chi[t];
      logit_phi[i] =
          (alive_[i] - by_chi * phi[t] * (1 - missed * chi[t + 1])) * intervals_[t] * logistic(-logit_phi[i]);
      by_chi *= phi[t] * missed;
      logit_p[i] = seen_[i] - (alive_[i] + by_chi * chi[t + 1]) * p;
    }
  }
  gradient << survival_.matrix.transpose().lazyProduct(logit_phi),
      recapture_.matrix.transpose().lazyProduct(logit_p);
  return value;
}

Vector Cjs::softened(const Vector& at) const {
  // The standardised columns are orthogonal, so least squares is a projection.
  const auto soften = [](const Matrix& design, const Vector& own) {
    const Vector logits = design.lazyProduct(own).cwiseMax(-2.5).cwiseMin(2.5);
    return Vector(design.transpose().lazyProduct(logits) / static_cast<double>(design.rows()));
  };
  Vector point(size());
  point << soften(survival_.matrix, at.head(survival_.matrix.cols())),
      soften(recapture_.matrix, at.tail(recapture_.matrix.cols()));
  return point;
}

Optimum Cjs::fit() const {
  const Bounds bounds = Bounds::symmetric(size(), parameter_limit);
  Optimum best;
  const auto search = [&](const Vector& start) {
    const Optimum found = maximise(std::cref(*this), start, bounds, 1e-9);
    if (found.beats(best)) best = found;
  };
  for (const double survival : {0.0, 2.0}) {
    Vector start = Vector::Zero(size());
    start[0] = survival;
    start[survival_.matrix.cols()] = 0.5 - survival / 2;
    search(start);
  }
  if (std::isfinite(best.value)) search(softened(best.at));
  return best;
}

double Cjs::profile(const Vector& row, double value, const Vector& near) const {
  // The search moves only across the row.
  const Vector along = row.normalized();
  const LogDensity held = [&](const Vector& at, Vector& gradient) {
    const double off = along.dot(at) - value / row.norm();
    const double height = (*this)(at - off * along, gradient);
    gradient -= (along.dot(gradient) + off) * along;
    return height - square(off) / 2;
  };
  return maximise(held, softened(near), Bounds::symmetric(size(), parameter_limit), 1e-7).value;
}

// The chances of being next seen after one interval and after two determine all others, so the rank of
// their derivatives at a generic point is the number of parameters that can be estimated.
Matrix Cjs::confounded_directions() const {
  const Index steps = std::ssize(intervals_);
  const Index own = survival_.matrix.cols();
  const Vector at = generic_point(size(), 1);
  Matrix slopes = Matrix::Zero(2 * alive_.size(), size());
  for (Index i = 0; i < alive_.size(); ++i) {
    if (alive_[i] + last_[i] == 0 && (i % steps == 0 || slopes.row(2 * i - 2).isZero())) continue;
    const double p = logistic(recapture_.matrix.row(i).dot(at.tail(size() - own)));
    slopes.row(2 * i).head(own) =
        logistic(-survival_.matrix.row(i).dot(at.head(own))) * survival_.matrix.row(i);
    slopes.row(2 * i).tail(size() - own) = (1 - p) * recapture_.matrix.row(i);
    if (i % steps < steps - 1) slopes.row(2 * i + 1).tail(size() - own) = recapture_.matrix.row(i);
  }
  const Spectrum directions = spectrum(product(slopes.transpose(), slopes));
  return directions.vectors.leftCols(
      (directions.values.array() < 1e-11 * directions.values.maxCoeff()).count());
}

}  // namespace iruka
