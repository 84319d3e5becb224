#include "models/capture/survival/cjs.hpp"

#include <set>

#include "numerics/simd/vector_math.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal::survival {
namespace {

constexpr double parameter_limit = 60;
constexpr double most_design_cells = 5e7;

Profiles animal_profiles(const Histories& histories, const Formula& survival, const Formula& recapture) {
  Names columns = survival.columns();
  for (const std::string& column : recapture.columns()) columns.push_back(column);
  std::erase_if(columns, is_time);
  return find_profiles(histories.covariates, columns, std::ssize(histories.records));
}

std::vector<std::tuple<Index, Index, bool>> spans_of(const Histories& histories, const Profiles& profiles) {
  std::set<std::tuple<Index, Index, bool>> spans;
  for (std::size_t i = 0; i < histories.records.size(); ++i) {
    const History& record = histories.records[i];
    if (!record.released && record.first() == record.last()) continue;
    const Index start = profiles.of_row[i] * std::ssize(histories.intervals);
    const auto end = static_cast<Index>(record.seen.find_last_not_of('.'));
    for (Index from = record.first(), to = from + 1; to <= end; ++to) {
      if (record.seen[to] != '.') spans.insert({start + std::exchange(from, to), start + to - 1, to < end});
    }
  }
  return {spans.begin(), spans.end()};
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
      counts_(histories, profiles_),
      free_rates_(FreeRates::of(counts_, intervals_, survival_.matrix, recapture_.matrix)),
      spans_(spans_of(histories, profiles_)) {}

double Cjs::operator()(const Vector& at, Vector& gradient) const {
  const Index cells = counts_.alive.size();
  Vector logit_phi(cells);
  Vector logit_p(cells);
  const Index own = survival_.matrix.cols();
  vector_math().multiply(survival_.matrix.data(), at.data(), logit_phi.data(), cells, own);
  vector_math().multiply(recapture_.matrix.data(), at.data() + own, logit_p.data(), cells, size() - own);
  CellRates rates{Vector(cells), Vector(cells), Vector(cells), Vector(cells)};
  double value = 0;
  for (Index i = 0; i < cells; ++i) {
    const double log_lives = -intervals_[i % std::ssize(intervals_)] * softplus(-logit_phi[i]);
    rates.lives[i] = std::exp(log_lives);
    rates.dies[i] = -std::expm1(log_lives);
    rates.caught[i] = logistic(logit_p[i]);
    rates.missed[i] = logistic(-logit_p[i]);
    value += counts_.alive[i] * log_lives + counts_.seen[i] * logit_p[i] -
             (counts_.seen[i] + counts_.missed[i]) * softplus(logit_p[i]);
  }
  const NeverSeenAgain tails(counts_, rates);
  const CellValues slope = tails.gradient();
  // From here each logit is overwritten by the derivative with respect to it.
  for (Index i = 0; i < cells; ++i) {
    logit_phi[i] = (counts_.alive[i] + slope.lives[i] * rates.lives[i]) *
                   intervals_[i % std::ssize(intervals_)] * logistic(-logit_phi[i]);
    logit_p[i] = counts_.seen[i] * rates.missed[i] +
                 (slope.caught[i] * rates.missed[i] - counts_.missed[i]) * rates.caught[i];
  }
  for (Index j = 0; j < own; ++j)
    gradient[j] = vector_math().dot(survival_.matrix.col(j).data(), logit_phi.data(), cells);
  for (Index j = own; j < size(); ++j)
    gradient[j] = vector_math().dot(recapture_.matrix.col(j - own).data(), logit_p.data(), cells);
  return value + tails.value();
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

std::function<double(double)> Cjs::profile(const Vector& row, const Vector& near) const {
  Index held = 0;
  if (!free_rates_ ||
      (free_rates_->rows().rowwise() - row.transpose()).rowwise().squaredNorm().minCoeff(&held) > 1e-18)
    return [=, this](double value) { return profile_at(row, value, near); };
  const Vector rates = free_rates_->rows().lazyProduct(near).unaryExpr(&logistic);
  return [=, this](double value) {
    Vector start = rates;
    start[held] = logistic(value);
    const Optimum found = free_rates_->maximise(start, held);
    return found.converged ? found.value : profile_at(row, value, near);
  };
}

double Cjs::profile_at(const Vector& row, double value, const Vector& near) const {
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

Vector Cjs::generic_point() const {
  return Vector::NullaryExpr(size(), [&](Index i) {
    return 0.7 * std::sin(1 + 2.4 * static_cast<double>(i)) / std::sqrt(static_cast<double>(size()));
  });
}

// The chances of being next seen at the first search and at the second determine all others, so the rank of
// their derivatives at a generic point is the number of parameters that can be estimated.
Matrix Cjs::confounded_directions() const {
  const Index steps = std::ssize(intervals_);
  const Index own = survival_.matrix.cols();
  const Vector at = generic_point();
  Matrix slopes = Matrix::Zero(2 * std::ssize(spans_), size());
  for (Index k = 0; k < std::ssize(spans_); ++k) {
    const auto [first, last, followed] = spans_[k];
    for (Index i = first; i <= last; ++i) {
      slopes.row(2 * k).head(own) += intervals_[i % steps] *
                                     logistic(-survival_.matrix.row(i).dot(at.head(own))) *
                                     survival_.matrix.row(i);
    }
    const auto recapture = recapture_.matrix.row(last);
    slopes.row(2 * k).tail(size() - own) = logistic(-recapture.dot(at.tail(size() - own))) * recapture;
    if (followed) slopes.row(2 * k + 1).tail(size() - own) = recapture;
  }
  const Spectrum directions = spectrum(product(slopes.transpose(), slopes));
  return directions.vectors.leftCols(
      (directions.values.array() < 1e-11 * directions.values.maxCoeff()).count());
}

}  // namespace iruka::internal::survival
