#include "models/capture/recapture/fitted_model.hpp"

namespace iruka::internal::recapture {
namespace {

using capture::Quantity;
using State = Quantity::State;

// An entry near 0 has little information on the logit scale, though its error counts in abundance. So only
// what is as flat as rounding is set aside.
constexpr double least_information = 1e-6;
// Where all its parameters are on bounds, an abundance of POPAN would have no error. This is about what the
// profile then gives the superpopulation.
constexpr double least_popan_se = 0.5;

capture::Peak find_peak(const Likelihood& model, const Likelihood& conditional,
                        const capture::Criterion& criterion) {
  if (model.specification.mixture && std::ssize(model.data().primary_of) < least_for_mixture)
    give_up(
        "With fewer than {} occasions a mixture cannot be told from abundance. Give --heterogeneity chao.",
        least_for_mixture);
  // The full likelihood would hide what is confounded, by drifting to p = 1.
  Matrix confounded = confounded_directions(conditional);
  confounded.conservativeResizeLike(Matrix::Zero(model.size(), confounded.cols()));
  criterion.check_parameters(model.size() - confounded.cols());
  return {std::cref(model), model.fit(), std::move(confounded), criterion.c_hat.value_or(1),
          least_information};
}

}  // namespace

FittedModel::FittedModel(const Data& data, const Specification& specification,
                         const capture::Criterion& criterion)
    : FittedModel({data, specification}, {data, specification.with_likelihood(false)}, criterion) {}

FittedModel::FittedModel(const Likelihood& model, const Likelihood& conditional,
                         const capture::Criterion& criterion)
    : model_(model),
      c_hat_(criterion.c_hat.value_or(1)),
      peak_(find_peak(model, conditional, criterion)),
      figures_(figures_at(model, peak_.optimum().at, true)),
      slopes_(slopes_of_figures(model, peak_.optimum().at)),
      fit_{peak_.optimum().converged, peak_.optimum().value, static_cast<double>(peak_.parameters())} {
  estimate_figures(conditional);
  estimate_coefficients();
  fit_.flaw = find_flaw();
}

Quantity FittedModel::count(Index figure, bool confounded) const {
  Quantity count = figures_.names[figure];
  count.value = std::exp(figures_.values[figure]);
  count.errors = count.value * peak_.errors(slopes_.row(figure));
  const bool is_total = figures_.total_of[figure] >= 0;
  const bool flat = peak_.flat(slopes_.row(figure));
  if (confounded) {
    count.state = State::confounded;
  } else if (is_total && count.seen > 0 && count.value - count.seen < (flat ? 0.5 : none_missed)) {
    count.state = State::on_bound;
    count.value = count.seen;
    count.errors.setZero();
  } else if ((flat && slopes_.row(figure).norm() > 0.01) || (is_total && count.seen == 0)) {
    count.state = State::unknown;
  }
  return count;
}

void FittedModel::estimate_figures(const Likelihood& conditional) {
  Matrix generic = Matrix::Zero(slopes_.rows(), slopes_.cols());
  if (peak_.parameters() < model_.size())
    generic.leftCols(conditional.size()) =
        slopes_of_figures(conditional, capture::generic_point(conditional.size()));
  const Index totals = model_.data().kind == Kind::robust ? model_.data().counts.seen.size() : 1;
  for (Index i = 0; i < slopes_.rows(); ++i) {
    const bool confounded = peak_.confounded(generic.row(i));
    Quantity one = figures_.names[i].scale == Quantity::Scale::count
                       ? count(i, confounded)
                       : peak_.chance(figures_.names[i].key, figures_.values[i], slopes_.row(i), confounded);
    // Given p*, n / p* still has the variance n (1 - p*) / p*^2. Each total has a source of error for that.
    const Index first = one.errors.size();
    one.errors.conservativeResizeLike(Vector::Zero(first + totals));
    if (!model_.specification.full && figures_.total_of[i] >= 0 && one.state == State::estimated)
      one.errors[first + figures_.total_of[i]] = std::sqrt(c_hat_ * one.value * (one.value / one.seen - 1));
    if (one.scale == Quantity::Scale::count && figures_.total_of[i] < 0)
      one.errors[first] = std::sqrt(std::max(0.0, square(least_popan_se) - one.errors.squaredNorm()));
    fit_.quantities.push_back(std::move(one));
  }
  if (model_.data().kind == Kind::robust && model_.specification.emigration == "none")
    fit_.quantities.push_back(
        {.key = {"emigration"}, .state = State::assumed, .errors = 0 * fit_.quantities[0].errors});
}

void FittedModel::estimate_coefficients() {
  const Specification& model = model_.specification;
  Index first = 0;
  for (const auto& [prefix, formula, rate] : {std::tuple{"p:", &model.p, &model_.recapture},
                                              {"phi:", &model.phi, &model_.survival},
                                              {"entry:", &model.entry, &model_.entry}}) {
    Names terms = rate->coefficients;
    for (std::string& term : terms) term.insert(0, prefix);
    for (Estimate& row : peak_.coefficients(terms, rate->transform, first))
      fit_.coefficients.push_back(std::move(row));
    fit_.dropped_terms.emplace_back(formula->text, rate->dropped);
    first += rate->size();
  }
}

std::string FittedModel::find_flaw() const {
  for (const Quantity& one : fit_.quantities) {
    const double seen = one.seen > 0 ? one.seen : model_.data().counts.animals;
    if (one.scale != Quantity::Scale::count || one.state == State::confounded ||
        one.value <= most_per_animal_seen * seen)
      continue;
    const std::string time = label_of(one.key.labels, "time");
    return fmt::format("The {}{} runs to infinity, or past 100 times the animals seen, {}", one.key.quantity,
                       time.empty() ? "" : " at time " + time,
                       model_.specification.mixture
                           ? "since a mixture allows a class that is almost never seen. Other models may "
                             "then be too low: --heterogeneity chao gives a lower bound."
                           : "for want of recaptures. Pool the occasions, leave out those with few animals, "
                             "or let less vary with time.");
  }
  return capture::reported(fit_.quantities, "abundance").empty()
             ? "Abundance cannot be told apart from the chance of being seen. Use a simpler model."
             : "";
}

void FittedModel::add_limits(capture::Quantities& quantities) const {
  const Vector start = model_.softened(peak_.optimum().at);
  std::vector<Index> totals;
  std::vector<Quantity*> counts;
  for (Index i = 0; i < slopes_.rows(); ++i) {
    Quantity& one = quantities[i];
    // The logit of an entry is not linear in the parameters.
    if (one.state != State::on_bound || one.key.quantity == "entry") continue;
    if (one.scale == Quantity::Scale::count) {
      totals.push_back(figures_.total_of[i]);
      counts.push_back(&one);
      continue;
    }
    one.limit = peak_.chance_limit(one.value, [&](double logit) {
      return capture::maximum_with(std::cref(model_), slopes_.row(i), logit, start, model_.bounds());
    });
  }
  if (totals.empty()) return;
  const std::vector<double> limits = limits_of_totals(model_.data(), model_.specification, totals, c_hat_);
  for (std::size_t k = 0; k < counts.size(); ++k) counts[k]->limit = limits[k];
}

std::vector<double> limits_of_totals(const Data& data, const Specification& specification,
                                     const std::vector<Index>& totals, double c_hat) {
  const Likelihood model(data, specification.with_likelihood(true));
  const Optimum best = model.fit();
  const Vector start = model.softened(best.at);
  std::vector<double> limits;
  for (const Index total : totals) {
    const double seen = data.kind == Kind::robust ? data.counts.seen[total] : data.counts.animals;
    const Vector row = Vector::Unit(model.size(), model.first_missed() + total);
    const auto height = [&](double missed) {
      const double profile =
          capture::maximum_with(std::cref(model), row, std::log(missed), start, model.bounds());
      return capture::above_limit(profile - best.value, c_hat);
    };
    double inside = 0;
    double outside = 0.01;
    while (outside < 100 * seen && height(outside) > 0) inside = std::exchange(outside, 4 * outside);
    limits.push_back(seen +
                     (inside > 0 && outside < 100 * seen ? find_root(height, inside, outside) : outside));
  }
  return limits;
}

}  // namespace iruka::internal::recapture
