#include "models/capture/survival/fit.hpp"

#include "models/capture/rates/peak.hpp"
#include "models/capture/survival/cjs.hpp"
#include "numerics/special/special.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::survival {
namespace {

using capture::ModelFit;
using capture::Peak;
using capture::Quantities;
using capture::Quantity;

// A rate to report, and its logit as a combination of the parameters.
struct Rate {
  Key key;
  Vector row;
};

// A covariate with many values is shown at its least, mean and greatest. Models that are to be averaged must
// agree on those, so the mean is then that of its distinct values.
void add_typical_values(Covariates& grid, const Names& columns, const Histories& histories, bool averaged,
                        Index& count) {
  constexpr Index most_values = 12;
  for (const std::string& column : columns) {
    const Covariate& covariate = covariate_named(grid, column);
    const std::vector<Index> kinds = find_profiles({&covariate.values}, count).first_row;
    if (!capture::has_covariate(histories.covariates, column) || !covariate.levels.empty() ||
        std::ssize(kinds) <= most_values)
      continue;
    const Vector values = to_vector(averaged ? take_rows({covariate}, kinds)[0].values : covariate.values);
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

bool compatible(const Labels& a, const Labels& b) {
  return std::all_of(a.begin(), a.end(), [&](const auto& label) {
    return label.first == "time" || label_of(b, label.first).empty() || contains(b, label);
  });
}

class FittedCjs {
 public:
  FittedCjs(const Cjs& model, const Histories& histories, double c_hat, bool averaged)
      : model_(model),
        histories_(histories),
        averaged_(averaged),
        peak_(std::cref(model), model.fit(), model.confounded_directions(), c_hat) {}

  [[nodiscard]] ModelFit figures(const capture::Criterion& criterion) const {
    criterion.check_parameters(peak_.parameters());
    ModelFit fit{peak_.optimum().converged, peak_.optimum().value, static_cast<double>(peak_.parameters())};
    const std::vector<Rate> survivals = add_rates(fit, "survival", "phi:", model_.survival(), 0);
    const std::vector<Rate> recaptures =
        add_rates(fit, "recapture", "p:", model_.recapture(), model_.survival().matrix.cols());
    for (const Rate& phi : survivals) {
      for (const Rate& p : recaptures) {
        if (has_product(phi, p)) fit.products.push_back(product_row(phi, p));
      }
    }
    return fit;
  }

 private:
  [[nodiscard]] double logit_of(const Rate& rate) const { return rate.row.dot(peak_.optimum().at); }

  [[nodiscard]] std::vector<Rate> rates_of(const char* quantity, const RateModel& model,
                                           Index first_parameter) const {
    const Names columns = capture::label_columns(model.formula, histories_);
    Covariates grid = model.covariates;
    Index count = model.matrix.rows();
    add_typical_values(grid, columns, histories_, averaged_, count);
    const std::vector<Index> distinct = find_profiles(grid, columns, count).first_row;
    grid = take_rows(grid, distinct);
    const Matrix rows = model.rows(grid, std::ssize(distinct));
    std::vector<Rate> rates;
    for (Index i = 0; i < rows.rows(); ++i) {
      rates.push_back({{quantity, capture::labels_at(grid, columns, i)}, Vector::Zero(model_.size())});
      rates.back().row.segment(first_parameter, rows.cols()) = rows.row(i);
    }
    return rates;
  }

  // Returns those that are confounded.
  std::vector<Rate> add_rates(ModelFit& fit, const char* quantity, const char* prefix, const RateModel& model,
                              Index first_parameter) const {
    std::vector<Rate> confounded;
    for (const Rate& rate : rates_of(quantity, model, first_parameter)) {
      Quantity& one = fit.quantities.emplace_back(
          peak_.chance(rate.key, logit_of(rate), rate.row, peak_.confounded(rate.row)));
      if (one.state == Quantity::State::confounded) confounded.push_back(rate);
      if (one.state == Quantity::State::on_bound)
        one.limit = peak_.chance_limit(one.value, model_.profile(rate.row, peak_.optimum().at));
    }
    for (Estimate& row : peak_.coefficients(model.design.names(prefix), model.transform, first_parameter))
      fit.coefficients.push_back(std::move(row));
    fit.dropped_terms.emplace_back(model.formula.text, model.design.dropped());
    return confounded;
  }

  // Whether they are the last survival and the last recapture. Even their product is confounded if the
  // animals were not looked for on one of the last two occasions.
  [[nodiscard]] bool has_product(const Rate& phi, const Rate& p) const {
    const auto in_last = [&](const Rate& rate, Index back) {
      const std::string time = label_of(rate.key.labels, "time");
      return time.empty() ? histories_.intervals.size() == 1 : time == histories_.occasions.end()[-back];
    };
    if (!in_last(phi, 2) || !in_last(p, 1) || !compatible(phi.key.labels, p.key.labels)) return false;
    const Vector at = capture::generic_point(model_.size());
    return !peak_.confounded(histories_.intervals.back() * logistic(-phi.row.dot(at)) * phi.row +
                             logistic(-p.row.dot(at)) * p.row);
  }

  [[nodiscard]] Estimate product_row(const Rate& phi, const Rate& p) const {
    const double years = histories_.intervals.back();
    const double yearly = logistic(logit_of(phi));
    const double seen = logistic(logit_of(p));
    const double value = std::pow(yearly, years) * seen;
    Labels others = p.key.labels;
    std::erase_if(others, [](const auto& label) { return label.first == "time"; });
    const Key key{"survival_times_recapture", phi.key.labels + others};
    const double se = value * peak_.errors(years * (1 - yearly) * phi.row + (1 - seen) * p.row).norm();
    return value * (1 - value) < 1e-4 ? point(key, std::round(value)) : probability_row(key, value, se);
  }

  const Cjs& model_;
  const Histories& histories_;
  bool averaged_;
  Peak peak_;
};

bool is_after_marking(const Labels& labels) { return label_of(labels, since_marking) == "first"; }

}  // namespace

Fit fit_models(const Histories& histories, const std::vector<Formula>& phi, const std::vector<Formula>& p,
               capture::CaptureTests tests, const SurvivalOptions& options, Record record) {
  Fit fit{std::move(tests)};
  fit.expects_transients = std::all_of(phi.begin(), phi.end(),
                                       [&](const Formula& one) { return has_marking_time(one, histories); });
  if (fit.expects_transients) fit.tests.c_hat = fit.tests.beyond_transients;
  const capture::Criterion criterion{histories.releases(), "releases",
                                     capture::chosen_c_hat(options, fit.tests.c_hat, record)};
  Names names;
  for (const Formula& survival : phi) {
    for (const Formula& recapture : p)
      names.push_back(fmt::format("phi({}) p({})", survival.text, recapture.text));
  }
  const auto fit_one = [&](Index i) {
    const Cjs model(histories, phi[i / std::ssize(p)], p[i % std::ssize(p)]);
    return FittedCjs(model, histories, criterion.c_hat.value_or(1), options.average).figures(criterion);
  };
  fit.comparison = capture::compare(names, fit_one, criterion, options);
  fit.answer = fit.comparison.answer();
  return fit;
}

std::vector<Estimate> residents_survival(const Quantities& quantities) {
  std::vector<Estimate> rows = capture::rows_for(capture::reported(quantities, "survival"));
  std::erase_if(rows, [](const Estimate& row) { return is_after_marking(row.labels); });
  return rows;
}

std::vector<Estimate> transient_shares(const Quantities& quantities, const std::vector<double>& intervals) {
  const double years = intervals[0];
  if (std::any_of(intervals.begin(), intervals.end(),
                  [&](double one) { return std::abs(one - years) > 1e-9; }))
    return {};
  const Quantities rates = capture::reported(quantities, "survival");
  std::vector<Estimate> rows;
  for (const Quantity& first : rates) {
    if (!is_after_marking(first.key.labels) || first.value == 0) continue;
    Labels others = first.key.labels;
    std::erase_if(others, [](const auto& label) { return label.first == since_marking; });
    const auto later = std::find_if(rates.begin(), rates.end(), [&](const Quantity& one) {
      return &one != &first && has_labels(one.key.labels, others) && one.value > 0;
    });
    if (later == rates.end()) continue;
    // The interval is Wald on the logarithm of the share that stays.
    const double stay = std::pow(first.value / later->value, years);
    const double error = years * (first.errors / first.value - later->errors / later->value).norm();
    Estimate& row = rows.emplace_back(normal_row({"transient_share", others}, 1 - stay, stay * error));
    row.lower = 1 - stay * std::exp(z_975 * error);
    row.upper = 1 - stay * std::exp(-z_975 * error);
  }
  return rows;
}

}  // namespace iruka::internal::survival
