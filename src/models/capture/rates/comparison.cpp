#include "models/capture/rates/comparison.hpp"

#include "numerics/parallel/parallel.hpp"
#include "numerics/special/akaike.hpp"

namespace iruka::internal::capture {
namespace {

// A sentence or two for each kind of flaw.
Names describe_failures(const std::vector<ModelFit>& failed, const Comparison& fits) {
  Names flaws;
  Names sentences;
  for (const ModelFit& first : failed) {
    if (contains(flaws, first.flaw)) continue;
    flaws.push_back(first.flaw);
    Names names;
    double gain = 0;
    for (const ModelFit& model : failed) {
      if (model.flaw != first.flaw) continue;
      names.push_back(model.name);
      if (!fits.models.empty())
        gain = std::fmax(gain, fits.criterion.score(fits.models[0]) - fits.criterion.score(model));
    }
    sentences.push_back(names.size() == 1
                            ? fmt::format("The model {} is left out. {}", names[0], first.flaw)
                            : fmt::format("{} models are left out. {}", names.size(), first.flaw));
    if (gain > 2)
      sentences.back() += fmt::format(
          " The AICc would have been lower by {:.1f}, so the model that is used fits worse, and may be "
          "biased.",
          gain);
    if (names.size() > 1) sentences.back() += fmt::format(" They are {}.", list_in_words(names));
  }
  return sentences;
}

}  // namespace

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
  std::vector<double> scores;
  for (const ModelFit& model : models) {
    scores.push_back(criterion.score(model));
    all.push_back(&model.quantities);
  }
  return average(all, akaike_weights(scores));
}

Comparison compare(const Names& names, const std::function<ModelFit(Index)>& fit, const Criterion& criterion,
                   const SurvivalOptions& options) {
  std::vector<ModelFit> all(names.size());
  parallel_for(std::ssize(names), options, "Fitting models", [&](Index i) {
    try {
      all[i] = fit(i);
    } catch (const Error& error) {
      if (!concerns_one_fit(error)) throw;
      all[i].flaw = error.what();
    }
    all[i].name = names[i];
  });
  const auto flawed =
      std::stable_partition(all.begin(), all.end(), [](const ModelFit& one) { return one.flaw.empty(); });
  Comparison fits{criterion, {all.begin(), flawed}};
  std::stable_sort(fits.models.begin(), fits.models.end(), [&](const ModelFit& a, const ModelFit& b) {
    return criterion.score(a) < criterion.score(b);
  });
  fits.failures = describe_failures({flawed, all.end()}, fits);
  if (fits.models.empty()) give_up("No model has an answer. {}", fits.failures[0]);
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
