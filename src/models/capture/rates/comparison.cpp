#include "models/capture/rates/comparison.hpp"

#include "numerics/parallel/parallel.hpp"

namespace iruka::internal::capture {

double Criterion::aicc(const ModelFit& model, double divisor) const {
  const double k = model.parameters;
  return -2 * model.log_likelihood / divisor + 2 * k + 2 * k * (k + 1) / (sample_size - k - 1);
}

void Criterion::check_parameters(Index count) const {
  if (sample_size < static_cast<double>(count + 2))
    give_up("It has {} parameters, and there are only {} {}. Use a simpler model.", count, sample_size,
            units);
}

Quantities Comparison::answer() const {
  if (!averaged) return models[0].quantities;
  std::vector<const Quantities*> all;
  Vector weights(models.size());
  for (const ModelFit& model : models) {
    weights[std::ssize(all)] = std::exp((criterion.score(models[0]) - criterion.score(model)) / 2);
    all.push_back(&model.quantities);
  }
  return average(all, to_list(weights / weights.sum()));
}

Comparison compare(const Names& names, const std::function<ModelFit(Index)>& fit, const Criterion& criterion,
                   const SurvivalOptions& options) {
  Comparison fits{criterion, std::vector<ModelFit>(names.size()), Names(names.size())};
  parallel_for(std::ssize(names), options, "Fitting models", [&](Index i) {
    try {
      fits.models[i] = fit(i);
      fits.models[i].name = names[i];
    } catch (const Error& error) {
      if (!concerns_one_fit(error)) throw;
      fits.failures[i] = fmt::format("The model {} is left out. {}", names[i], error.what());
    }
  });
  std::erase_if(fits.models, [](const ModelFit& model) { return model.name.empty(); });
  std::erase(fits.failures, "");
  if (fits.models.empty()) give_up("No model has an answer. {}", fits.failures[0]);
  std::stable_sort(fits.models.begin(), fits.models.end(), [&](const ModelFit& a, const ModelFit& b) {
    return criterion.score(a) < criterion.score(b);
  });
  fits.averaged = options.average && fits.models.size() > 1;
  return fits;
}

void check_c_hat(const std::string& text) {
  if (text != "tests" && !Range{0, 1000, true}.holds(parse_number(text).value_or(0)))
    refuse("--c-hat is {}. Give a factor for the variances, such as 1.5, or the word tests.",
           in_quotes(text));
}

std::optional<double> chosen_c_hat(const SurvivalOptions& options, const std::optional<Estimate>& tested,
                                   Record record) {
  if (options.c_hat.empty()) return std::nullopt;
  const std::optional<double> given = parse_number(options.c_hat);
  warn_unused(record, {{"c-hat", given && *given < 1}},
              "it is under 1, and variances are never made smaller");
  warn_unused(record, {{"c-hat", !given && !tested}},
              "there are too few occasions or recaptures to test the fit");
  return std::max(1.0, given.value_or(tested ? estimate_of(*tested) : 1));
}

}  // namespace iruka::internal::capture
