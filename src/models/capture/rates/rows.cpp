#include "models/capture/rates/rows.hpp"

#include <numeric>

#include "stage/handoff/survival_rates.hpp"
#include "stage/rows/groups.hpp"

namespace iruka::internal::capture {
namespace {

Names names_with(const Quantities& quantities, Quantity::State state, Quantity::Scale scale) {
  Names names;
  for (const Quantity& one : quantities) {
    if (one.state == state && one.scale == scale) names.push_back(one.name());
  }
  return names;
}

// Numbers of animals come first, since a long list is cut short.
Names names_with(const Quantities& quantities, Quantity::State state) {
  Names names = names_with(quantities, state, Quantity::Scale::count);
  for (std::string& name : names_with(quantities, state, Quantity::Scale::chance))
    names.push_back(std::move(name));
  return names;
}

void add_rates(Result& result, Quantities of_one_kind) {
  constexpr Index most_in_covariance = 300;
  Rates rates{rows_for(of_one_kind)};
  for (Index i = 0; i < std::ssize(of_one_kind); ++i) {
    if (of_one_kind[i].state == Quantity::State::estimated) rates.with_errors.push_back(i);
  }
  std::erase_if(of_one_kind, [](const Quantity& one) { return one.state != Quantity::State::estimated; });
  if (const Matrix errors = errors_of(of_one_kind); errors.rows() <= most_in_covariance)
    rates.covariance = product(errors, errors.transpose());
  hand_on(result, rates);
}

void add_chances(Result& result, const Quantities& quantities) {
  Names done;
  for (const Quantity& one : quantities) {
    if (one.scale != Quantity::Scale::chance || contains(done, one.key.quantity)) continue;
    add_rates(result, reported(quantities, done.emplace_back(one.key.quantity)));
  }
}

void warn_of_states(Record record, const Quantities& quantities, bool has_products) {
  using State = Quantity::State;
  if (const Names names = names_with(quantities, State::on_bound, Quantity::Scale::chance); !names.empty())
    warn(record, "on-bound",
         "At 0 or 1, with no SE: {}. The other errors take these as known. A simpler model may serve better.",
         list_in_words(names));
  if (const Names names = names_with(quantities, State::on_bound, Quantity::Scale::count); !names.empty())
    warn(record, "on-bound",
         "By this model no animal was missed, so the interval is from the profile likelihood: {}. If some "
         "animals are harder to see than others, the figure is too low.",
         list_in_words(names));
  if (const Names names = names_with(quantities, State::unknown); !names.empty())
    warn(record, "not-identified", "These data say nothing about {}, which is left out. Use a simpler model.",
         list_in_words(names));
  if (const Names names = names_with(quantities, State::confounded); !names.empty())
    warn(record, "confounded", "This model cannot separate {}, so they are left out. {}",
         list_in_words(names),
         has_products ? "The product of the last survival and recapture is given in their place."
                      : "A model in which less varies with time may give them.");
}

void add_scores(Result& result, const ModelFit& model, const Criterion& criterion) {
  if (std::isnan(model.log_likelihood)) return;
  add(result, point({"log_likelihood"}, model.log_likelihood));
  add(result, point({"parameters"}, model.parameters));
  add(result, point({"aicc"}, criterion.aicc(model)));
  if (criterion.c_hat) add(result, point({"qaicc"}, criterion.score(model)));
}

}  // namespace

void add_comparison(Result& result, const Comparison& fits, const Quantities& answer,
                    const std::function<void(Result&, const Quantities&)>& add_own) {
  const auto rows_of_model = [&](const ModelFit& model, const Quantities& quantities) {
    Result one;
    if (!model.converged) warn(one, "not-converged", "The model did not converge. Use a simpler formula.");
    add_scores(one, model, fits.criterion);
    add_chances(one, quantities);
    add_own(one, quantities);
    add(one, model.products);
    add(one, model.coefficients);
    warn_of_states(one, quantities, !model.products.empty());
    for (const auto& [formula, terms] : model.dropped_terms) {
      if (!terms.empty())
        warn(one, "not-identified",
             "The formula {} leaves out {}, which the animals cannot tell from the other terms.",
             in_quotes(formula), list_in_words(terms));
    }
    return one;
  };
  for (const std::string& failure : fits.failures) warn(result, "model-failed", "{}", failure);
  if (fits.criterion.c_hat) add(result, point({"variance_factor"}, *fits.criterion.c_hat));
  ModelFit best = fits.models[0];
  if (fits.averaged) best.products = best.coefficients = {};
  Result chosen = rows_of_model(best, answer);
  const Highlight criterion =
      fits.criterion.c_hat ? Highlight{{"qaicc"}, "QAICc"} : Highlight{{"aicc"}, "AICc"};
  if (!std::isnan(best.log_likelihood)) {
    NamedResults models;
    for (const ModelFit& model : fits.models)
      models.emplace_back(model.name, rows_of_model(model, model.quantities));
    chosen = choose_model(std::move(models), criterion, {{{"parameters"}, "Parameters"}}, std::move(chosen));
  }
  if (fits.averaged) {
    note(chosen, "The estimates are averaged over all {} models.", fits.models.size());
    chosen.page.methods = fmt::format(" Estimates were averaged over {} models by their {} weights.",
                                      fits.models.size(), criterion.title);
  }
  if (const double c_hat = fits.criterion.c_hat.value_or(1); c_hat > 1) {
    note(chosen, "All variances of the fit are multiplied by a c-hat of {:.2f}.", c_hat);
    chosen.page.methods += fmt::format(" Variances were multiplied by a c-hat of {:.2f}.", c_hat);
  }
  result = on_top_of(result, std::move(chosen));
}

void add_counts(Result& result, const Histories& histories) {
  add(result, point({"animals"}, histories.animals()));
  add(result, point({"releases"}, histories.releases()));
  const std::vector<double> marked = histories.marked();
  for (Index t = 0; t < std::ssize(marked); ++t) {
    const Labels occasion{{"time", histories.occasions[t]}};
    add(result, point({"marked", occasion}, marked[t]));
    add(result, point({"elapsed", occasion},
                      std::reduce(histories.intervals.begin(), histories.intervals.begin() + t), "years"));
  }
}

void add_tests(Result& result, const CaptureTests& tests, const std::optional<Estimate>& misfit,
               const Criterion& criterion) {
  if (!tests.c_hat) {
    result.page.untested = "There are too few occasions or recaptures to test the fit.";
    return note(result, "{}", result.page.untested);
  }
  add(result, tests.parts);
  add(result, *tests.c_hat);
  if (!misfit || misfit->p_value >= 0.05) return;
  const double c_hat = estimate_of(*misfit);
  const bool of_transients = tests.finds_transients() && misfit->df == tests.c_hat->df &&
                             (!tests.beyond_transients || tests.beyond_transients->p_value >= 0.05);
  // A c-hat that was typed from a report has been rounded.
  if (const double left = c_hat / criterion.c_hat.value_or(1); left > 1.05) {
    warn(result, "poor-fit",
         "The histories vary more than the model allows (c-hat {:.2f}). The standard errors are too small by "
         "a factor of about {:.2f}, and AICc favours models that are too large. {}",
         c_hat, std::sqrt(left),
         of_transients ? "The cause is the transients, whose bias --c-hat does not mend."
                       : fmt::format("Give --c-hat {:.2f}.", c_hat));
  } else if (c_hat > 3) {
    warn(result, "poor-fit",
         "A c-hat of {:.2f} is more than wider intervals can mend: the model lacks something, and its "
         "estimates may be biased.",
         c_hat);
  }
}

void warn_of_transients(Record record, const CaptureTests& tests, std::string_view consequence) {
  if (tests.finds_transients())
    warn(record, "transients",
         "New animals and known ones differ in whether they are seen again (TEST3.SR, p = {:.2g}). {}",
         tests.transients_p_value.value_or(0), consequence);
}

}  // namespace iruka::internal::capture
