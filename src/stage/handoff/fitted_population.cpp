#include "stage/handoff/fitted_population.hpp"

#include "stage/lookup/lookup.hpp"

namespace iruka::internal {
namespace {

double sum_of_estimates(const std::vector<const Estimate*>& rows) {
  double sum = 0;
  for (const Estimate* row : rows) sum += row->estimate.value_or(0);
  return sum;
}

double mean_of_estimates(const std::vector<const Estimate*>& rows) {
  return sum_of_estimates(rows) / static_cast<double>(rows.size());
}

}  // namespace

FittedBlocks fitted_blocks(const Result& fit, const std::string& name) {
  FittedBlocks fitted;
  for (const Estimate* row : rows_of(fit, "animals_per_sighting")) {
    fitted.surveys[label_of(row->labels, "year")].push_back(label_of(row->labels, "stratum"));
    fitted.blocks.try_emplace(label_of(row->labels, "stratum"));
  }
  if (fitted.blocks.empty())
    refuse("{} does not say how precise its surveys are. Fit the trend with --method bayes.", name);
  for (auto& [stratum, block] : fitted.blocks) {
    const Labels labels{{"stratum", stratum}};
    block = {sum_of_estimates(rows_of(fit, "abundance", labels)) / static_cast<double>(fitted.surveys.size()),
             mean_of_estimates(rows_of(fit, "animals_per_sighting", labels))};
  }
  const auto sd = [&](const char* quantity) {
    const Estimate* row = fit.find(quantity);
    return row == nullptr ? 0 : row->estimate.value_or(0);
  };
  fitted.year = fact_of(fit, "current_year");
  fitted.abundance = value_of(fit, "abundance", total_label() + Labels{{"year", fitted.year}});
  fitted.growth = value_of(fit, "growth");
  fitted.additional_sd = sd("additional_sd");
  fitted.survey_sd = sd("survey_sd");
  return fitted;
}

FittedHistories fitted_histories(const Result& fit, const std::string& name) {
  const auto mean_rate = [&](std::string_view quantity) {
    const std::vector<const Estimate*> rows = rows_of(fit, quantity);
    if (rows.empty()) refuse("{} has no estimate of {}. Fit a simpler model.", name, quantity);
    return mean_of_estimates(rows);
  };
  FittedHistories fitted{mean_rate("survival"), mean_rate("recapture")};
  const auto first = rows_of(fit, "survival", {{"tsm", "first"}});
  const auto later = rows_of(fit, "survival", {{"tsm", "later"}});
  if (!first.empty() && !later.empty()) {
    fitted.survival = mean_of_estimates(later);
    fitted.transients = std::max(0.0, 1 - mean_of_estimates(first) / fitted.survival);
  }
  for (const Estimate* row : rows_of(fit, "marked")) {
    fitted.elapsed.push_back(value_of(fit, "elapsed", row->labels));
    fitted.marked.push_back(row->estimate.value_or(0));
  }
  return fitted;
}

}  // namespace iruka::internal
