#include "stage/rows/posterior_rows.hpp"

#include "stage/lookup/lookup.hpp"
#include "stage/rows/figures.hpp"

namespace iruka::internal {
namespace {

Panel trace_panel(const Draws& draws, const std::string& title) {
  constexpr Index most_points = 150;
  const Index length = std::ssize(draws.values) / draws.chains;
  const Index stride = (length + most_points - 1) / most_points;
  Panel panel{.x = {.title = "Iteration after warm-up"}, .y = {.title = title}};
  for (int chain = 0; chain < std::min(draws.chains, 4); ++chain) {
    Layer trace = line_layer({}, {}, fmt::format("Chain {}", chain + 1), chain, Layer::Stroke::faint);
    for (Index i = 0; i < length; i += stride) {
      trace.x.push_back(static_cast<double>(i + 1));
      trace.y.push_back(draws.values[chain * length + i]);
    }
    panel.layers.push_back(std::move(trace));
  }
  return panel;
}

}  // namespace

void add_draws(Result& result, const Sampled& quantity, Index chains) {
  result.draws.push_back({quantity.key, static_cast<int>(chains), to_list(quantity.draws)});
}

void add_diagnostics(Result& result, const Summaries& posterior) {
  const Diagnosis& worst = posterior.worst();
  const Index divergences = posterior.divergences();
  add(result, point({"divergences"}, static_cast<double>(divergences)));
  add(result, point({"r_hat"}, worst.rhat));
  add(result, point({"ess_bulk"}, std::round(worst.ess_bulk)));
  add(result, point({"ess_tail"}, std::round(worst.ess_tail)));
  if (divergences > 0) {
    warn(result, "divergences",
         "{} diverged even with short steps, so the draws may miss part of the posterior. Use a simpler "
         "model or a firmer prior.",
         count_of(divergences, "transition"));
  }
  if (worst.rhat > 1.01)
    warn(result, "r-hat",
         "The chains disagree: R-hat reaches {:.4g}, above 1.01. Raise --warmup and --draws.", worst.rhat);
  if (const double least = std::fmin(worst.ess_bulk, worst.ess_tail); least < 400) {
    warn(result, "low-ess",
         "One quantity has only {:.0f} effective draws, under 400, so its interval is imprecise. Raise "
         "--draws.",
         least);
  }
}

void add_posterior(Result& result, const Summaries& posterior) {
  for (const auto& quantity : posterior.quantities()) {
    add(result, quantity->row);
    add_draws(result, *quantity, posterior.chains());
  }
  add_diagnostics(result, posterior);
}

void show_sampling(Result& result, const std::vector<Item>& traced) {
  add_listing(result, "Sampler",
              {{"Divergent transitions", "divergences"},
               {"Largest R-hat", "r_hat"},
               {"Smallest bulk ESS", "ess_bulk"},
               {"Smallest tail ESS", "ess_tail"}},
              Shown::as_diagnostic);
  Figure figure{"traces", "Markov chains",
                "Chains that have converged overlap and show no drift. Long chains are thinned for drawing."};
  for (const Item& item : traced) {
    if (const Draws* draws = find_draws(result, {item.quantity, item.labels}))
      figure.panels.push_back(trace_panel(*draws, item.title));
  }
  result.page.figures.push_back(as_diagnostic(std::move(figure)));
}

std::string sampling_methods(const ChainPlan& plan) {
  return fmt::format(
      "We drew {} from {}, each after {} warm-up iterations, and checked them by rank-normalised R-hat and "
      "effective sample size (Vehtari et al. 2021).",
      count_of(plan.draws(), "posterior sample"), count_of(plan.chains, "chain"), plan.warmup);
}

}  // namespace iruka::internal
