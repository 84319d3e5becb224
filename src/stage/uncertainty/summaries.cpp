#include "stage/uncertainty/summaries.hpp"

#include "numerics/parallel/parallel.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal {
namespace {

Diagnosis fill_row(Sampled& quantity, const Diagnostics& diagnose) {
  if (!quantity.draws.allFinite())
    fail("Some draws of {} are not finite. Use a firmer prior, and check the units.",
         in_quotes(quantity.key.quantity));
  std::vector<double> sorted;
  const Diagnosis diagnosis = diagnose(span_of(quantity.draws), sorted);
  Estimate row = sorted_draws_row(quantity.key, sorted, quantity.unit);
  row.rhat = diagnosis.rhat;
  row.ess = diagnosis.ess_bulk;
  row.mcse = diagnosis.mcse;
  if (quantity.key.quantity == "coefficient") row.cv.reset();
  if (!quantity.has_moments) row.mean = row.se = row.cv = row.mcse = std::nullopt;
  quantity.row = finite_figures(std::move(row));
  return diagnosis;
}

}  // namespace

Quantity Summaries::add(Sampled quantity) {
  return quantities_.emplace_back(std::make_shared<Sampled>(std::move(quantity)));
}

void Summaries::summarise(const ChainPlan& plan, Index divergences) {
  const Diagnostics diagnose(plan.chains, plan.per_chain, plan.run);
  std::vector<Diagnosis> diagnoses(quantities_.size());
  parallel_for(std::ssize(quantities_), plan.run, "",
               [&](Index i) { diagnoses[i] = fill_row(*quantities_[i], diagnose); });
  for (const Diagnosis& one : diagnoses)
    worst_ = {std::fmax(worst_.rhat, one.rhat), std::fmin(worst_.ess_bulk, one.ess_bulk),
              std::fmin(worst_.ess_tail, one.ess_tail), NAN};
  chains_ = plan.chains;
  divergences_ = divergences;
}

}  // namespace iruka::internal
