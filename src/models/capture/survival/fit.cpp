#include "models/capture/survival/fit.hpp"

#include <map>

#include "models/capture/survival/cjs.hpp"
#include "numerics/parallel/parallel.hpp"
#include "numerics/special/special.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::survival {
namespace {

// A rate to report, and its logit as a combination of the parameters.
struct Rate {
  Key key;
  Vector row;
};

// A covariate with many values is shown at its least, mean and greatest.
void add_typical_values(Covariates& grid, const Names& columns, Index& count) {
  constexpr Index most_values = 12;
  for (const std::string& column : columns) {
    const Covariate& covariate = covariate_named(grid, column);
    if (is_time(column) || !covariate.levels.empty() ||
        std::ssize(find_profiles({&covariate.values}, count).first_row) <= most_values)
      continue;
    const Vector values = to_vector(covariate.values);
    const Index place = &covariate - grid.data();
    const std::array typical{
        values.minCoeff(), parse_number(fmt::format("{:.4g}", values.mean())).value_or(0), values.maxCoeff()};
    std::vector<Index> rows;
    for (Index i = 0; i < 3 * count; ++i) rows.push_back(i % count);
    grid = take_rows(grid, rows);
    for (Index i = 0; i < 3 * count; ++i) grid[place].values[i] = typical[i / count];
    const std::vector<Index> distinct = find_profiles(grid, columns, 3 * count).first_row;
    grid = take_rows(grid, distinct);
    count = std::ssize(distinct);
  }
}

Labels labels_at(const Covariates& covariates, const Names& columns, Index row) {
  Labels labels;
  for (const std::string& column : columns) {
    const Covariate& covariate = covariate_named(covariates, is_time(column) ? "time" : column);
    labels = labels + Labels{{label_name(covariate.name), covariate.text(covariate.values[row])}};
  }
  return labels;
}

std::vector<Rate> rates_of(const char* quantity, const RateModel& model, Index first_parameter,
                           Index parameters) {
  const Names columns = model.formula.columns();
  Covariates grid = model.covariates;
  Index count = model.matrix.rows();
  add_typical_values(grid, columns, count);
  const std::vector<Index> distinct = find_profiles(grid, columns, count).first_row;
  grid = take_rows(grid, distinct);
  const Matrix rows = model.rows(grid, std::ssize(distinct));
  std::vector<Rate> rates;
  for (Index i = 0; i < rows.rows(); ++i) {
    rates.push_back({{quantity, labels_at(grid, columns, i)}, Vector::Zero(parameters)});
    rates.back().row.segment(first_parameter, rows.cols()) = rows.row(i);
  }
  return rates;
}

// The logit at which a profile that rises towards a rate of 1 passes 0.
double profile_limit(const std::function<double(double)>& height) {
  // The profile is straighter in the rate than in its logit. Its last digits are the search's noise.
  std::map<double, double> known;
  const auto at_complement = [&](double complement) {
    const auto [entry, is_new] = known.try_emplace(complement);
    if (is_new) entry->second = height(-logit(complement));
    return std::abs(entry->second) < 1e-7 ? 0 : entry->second;
  };
  double inside = 25;
  double outside = 3;
  while (outside > -10 && at_complement(logistic(-outside)) > 0) inside = std::exchange(outside, outside - 3);
  if (outside < -10) return -HUGE_VAL;
  if (!(at_complement(logistic(-inside)) > 0)) return inside;
  return -logit(find_root(at_complement, logistic(-outside), logistic(-inside)));
}

class FittedCjs {
 public:
  explicit FittedCjs(const Cjs& model)
      : model_(model), optimum_(model.fit()), confounded_(model.confounded_directions()) {
    if (!std::isfinite(optimum_.value))
      fail("The survival model could not be fitted. Use a simpler formula.");
    // An SE over 30 on the logit scale is no information.
    const Spectrum information = spectrum(observed_information(std::cref(model), optimum_.at));
    const Index flat = std::max((information.values.array() < 1e-3).count(), confounded_.cols());
    flat_ = information.vectors.leftCols(flat);
    root_ = information.vectors.rightCols(model.size() - flat) *
            information.values.tail(model.size() - flat).cwiseSqrt().cwiseInverse().asDiagonal();
  }

  [[nodiscard]] const Optimum& optimum() const { return optimum_; }
  [[nodiscard]] Index parameters() const { return model_.size() - confounded_.cols(); }
  [[nodiscard]] double logit_of(const Vector& row) const { return row.dot(optimum_.at); }
  [[nodiscard]] bool confounded(const Vector& row) const {
    return confounded_.transpose().lazyProduct(row).norm() > 1e-4 * row.norm();
  }
  // Even the product is, if the animals were not looked for on one of the last two occasions.
  [[nodiscard]] bool product_confounded(const Rate& phi, const Rate& p) const {
    const Vector at = model_.generic_point();
    return confounded(model_.intervals().back() * logistic(-phi.row.dot(at)) * phi.row +
                      logistic(-p.row.dot(at)) * p.row);
  }
  [[nodiscard]] bool flat(const Vector& row) const {
    return flat_.transpose().lazyProduct(row).norm() > 0.01 * row.norm();
  }
  // The error of row' * parameters, from each independent source.
  [[nodiscard]] Vector errors(const Vector& row) const { return root_.transpose().lazyProduct(row); }

  // The estimate is 0 or 1, and the other end of its interval is where the profile has fallen by 1.92.
  [[nodiscard]] Estimate boundary_row(const Rate& rate) const {
    const double side = logit_of(rate.row) > 0 ? 1 : -1;
    const std::function<double(double)> profile = model_.profile(rate.row, optimum_.at);
    const double limit = profile_limit(
        [&](double value) { return profile(side * value) - optimum_.value + square(z_975) / 2; });
    Estimate row = point(rate.key, side > 0 ? 1 : 0);
    row.lower = side > 0 ? logistic(limit) : 0;
    row.upper = side > 0 ? 1 : logistic(-limit);
    return row;
  }

 private:
  const Cjs& model_;
  Optimum optimum_;
  Matrix confounded_, flat_, root_;
};

std::string name_of(const Key& key) {
  return key.labels.empty() ? key.quantity : fmt::format("{} ({})", key.quantity, describe(key.labels));
}

// Returns the rates that are confounded.
std::vector<Rate> estimate_rates(FittedRates& fitted, const FittedCjs& fit, const std::vector<Rate>& rates) {
  std::vector<Rate> confounded;
  std::vector<Estimate>& rows = fitted.rates.rows;
  std::vector<Index>& with_errors = fitted.rates.with_errors;
  Matrix errors(std::ssize(rates), fit.errors(rates[0].row).size());
  for (const Rate& rate : rates) {
    const double value = logistic(fit.logit_of(rate.row));
    if (fit.confounded(rate.row)) {
      confounded.push_back(rate);
    } else if (!fit.flat(rate.row)) {
      errors.row(std::ssize(with_errors)) = value * (1 - value) * fit.errors(rate.row);
      rows.push_back(probability_row(rate.key, value, errors.row(std::ssize(with_errors)).norm()));
      with_errors.push_back(std::ssize(rows) - 1);
    } else if (value * (1 - value) < 1e-3) {
      rows.push_back(fit.boundary_row(rate));
      fitted.on_bound.push_back(name_of(rate.key));
    } else {
      fitted.unknown.push_back(name_of(rate.key));
    }
  }
  const Matrix used = errors.topRows(std::ssize(with_errors));
  if (!with_errors.empty() && with_errors.size() <= 300)
    fitted.rates.covariance = product(used, used.transpose());
  return confounded;
}

bool compatible(const Labels& a, const Labels& b) {
  return std::all_of(a.begin(), a.end(), [&](const auto& label) {
    return label.first == "time" || label_of(b, label.first).empty() || contains(b, label);
  });
}

// The last survival and the last recapture, where only their product can be estimated.
void estimate_products(ModelFit& model, const FittedCjs& fit, const Histories& histories,
                       const std::vector<Rate>& survivals, const std::vector<Rate>& recaptures) {
  const auto in_last = [&](const Rate& rate, Index back) {
    const std::string time = label_of(rate.key.labels, "time");
    return time.empty() ? histories.intervals.size() == 1 : time == histories.occasions.end()[-back];
  };

  for (const Rate& phi : survivals) {
    model.confounded.push_back(name_of(phi.key));
    for (const Rate& p : recaptures) {
      if (!in_last(phi, 2) || !in_last(p, 1) || !compatible(phi.key.labels, p.key.labels)) continue;
      if (fit.product_confounded(phi, p)) continue;
      const double yearly = logistic(fit.logit_of(phi.row));
      const double seen = logistic(fit.logit_of(p.row));
      const double value = std::pow(yearly, histories.intervals.back()) * seen;
      Labels others = p.key.labels;
      std::erase_if(others, [](const auto& label) { return label.first == "time"; });
      const Key key{"survival_times_recapture", phi.key.labels + others};
      const double se =
          value * fit.errors(histories.intervals.back() * (1 - yearly) * phi.row + (1 - seen) * p.row).norm();
      model.products.push_back(value * (1 - value) < 1e-4 ? point(key, std::round(value))
                                                          : probability_row(key, value, se));
    }
  }
  for (const Rate& p : recaptures) model.confounded.push_back(name_of(p.key));
}

void estimate_terms(FittedRates& fitted, const FittedCjs& fit, const RateModel& model, const char* prefix,
                    Index first_parameter) {
  fitted.formula = model.formula.text;
  fitted.dropped_terms = model.design.dropped();
  const Names terms = model.design.names(prefix);
  for (Index j = 0; j < std::ssize(terms); ++j) {
    Vector row = Vector::Zero(fit.optimum().at.size());
    row.segment(first_parameter, model.transform.cols()) = model.transform.row(j);
    if (!fit.confounded(row) && !fit.flat(row))
      fitted.coefficients.push_back(
          normal_row({"coefficient", {{"term", terms[j]}}}, fit.logit_of(row), fit.errors(row).norm()));
  }
}

ModelFit fit_model(const std::string& name, const Cjs& model, const Histories& histories) {
  const FittedCjs fit(model);
  const auto count = static_cast<double>(fit.parameters());
  const double releases = histories.releases();
  if (releases < count + 2) give_up("It has {} parameters, and there are only {} releases.", count, releases);
  ModelFit fitted{name, fit.optimum().converged, fit.optimum().value, count,
                  -2 * fit.optimum().value + 2 * count + 2 * count * (count + 1) / (releases - count - 1)};

  const Index own = model.survival().matrix.cols();
  const std::vector<Rate> survivals =
      estimate_rates(fitted.survival, fit, rates_of("survival", model.survival(), 0, model.size()));
  const std::vector<Rate> recaptures =
      estimate_rates(fitted.recapture, fit, rates_of("recapture", model.recapture(), own, model.size()));
  estimate_products(fitted, fit, histories, survivals, recaptures);
  estimate_terms(fitted.survival, fit, model.survival(), "phi:", 0);
  estimate_terms(fitted.recapture, fit, model.recapture(), "p:", own);
  return fitted;
}

}  // namespace

Fit fit_models(const Histories& histories, const std::vector<Formula>& phi, const std::vector<Formula>& p,
               const RunOptions& options) {
  Fit fit{std::vector<ModelFit>(phi.size() * p.size()), Names(phi.size() * p.size())};
  parallel_for(std::ssize(fit.models), options, "Fitting models", [&](Index i) {
    const Formula& survival = phi[i / std::ssize(p)];
    const Formula& recapture = p[i % std::ssize(p)];
    const std::string name = fmt::format("phi({}) p({})", survival.text, recapture.text);
    try {
      fit.models[i] = fit_model(name, Cjs(histories, survival, recapture), histories);
    } catch (const Error& error) {
      if (!concerns_one_fit(error)) throw;
      fit.failures[i] = fmt::format("The model {} is left out. {}", name, error.what());
    }
  });
  std::erase_if(fit.models, [](const ModelFit& model) { return model.name.empty(); });
  std::erase(fit.failures, "");
  if (fit.models.empty()) give_up("{} Use a simpler model.", fit.failures[0]);
  std::stable_sort(fit.models.begin(), fit.models.end(),
                   [](const ModelFit& a, const ModelFit& b) { return a.aicc < b.aicc; });
  return fit;
}

}  // namespace iruka::internal::survival
