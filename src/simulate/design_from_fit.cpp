// Designs that repeat a user's own survey.
#include <map>
#include <numeric>

#include "base/units.hpp"
#include "numerics/special/special.hpp"
#include "simulate/sighting_process.hpp"
#include "stage/handoff/fitted_survey.hpp"
#include "stage/lookup/lookup.hpp"

namespace iruka::internal::simulate {
namespace {

std::string toml_text(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text)
    quoted += c == '"' || c == '\\' || static_cast<unsigned char>(c) < 0x20
                  ? fmt::format("\\u{:04x}", static_cast<int>(c))
                  : std::string(1, c);
  return quoted + '"';
}

double estimate_or(const Result& fit, std::string_view quantity, const Labels& labels, double fallback) {
  const Estimate* row = fit.find(quantity, labels);
  return row == nullptr ? fallback : row->estimate.value_or(fallback);
}

// The CV of the lines' densities that gives the counts their observed scatter.
double clustering_of(const FittedSurvey& survey) {
  double sightings = 0;
  double lines = 0;
  for (const BlockLines& block : survey.outline.blocks) lines += block.lines;
  for (const FittedBlock& block : survey.blocks) sightings += block.sightings;
  return std::sqrt(std::max(0.0, survey.dispersion_ratio - 1) * lines / sightings);
}

// Lengths are all in the unit of the distances, and each area is what gives the fit's abundance.
std::string strata_of(const FittedSurvey& survey, double half_width, double size) {
  const std::string& distance_unit = survey.outline.distance_unit;
  std::string text;
  for (std::size_t b = 0; b < survey.blocks.size(); ++b) {
    const auto& [labels, lines] = survey.outline.blocks[b];
    const FittedBlock& block = survey.blocks[b];
    const bool converts = !block.effort_unit.empty() && !distance_unit.empty();
    const double length =
        block.effort * (converts ? metres_in(block.effort_unit) / metres_in(distance_unit) : 1);
    const double rate = block.encounter_rate * block.effort / length;
    const double area = rate > 0 ? block.abundance / size * 2 * half_width / rate : 100 * length * half_width;
    const std::string year = label_of(labels, "year");
    text += fmt::format(
        "\n[[stratum]]\nname = {}\n{}area = {:.6g}\neffort = {:.6g}\nlines = {}\nabundance = {:.6g}\n",
        toml_text(label_of(labels, "stratum")), year.empty() ? "" : "year = " + toml_text(year) + "\n", area,
        length, lines, block.abundance);
  }
  return text;
}

// The curve has the fit's shape and effective half-width, without its covariates and adjustments.
std::string transect_design(const Result& fit, const std::string& name) {
  const FittedSurvey survey = fitted_survey(fit, name);
  const double width = survey.outline.truncation;
  const double half_width = std::min(survey.half_width, 0.99 * width);
  const double shape = survey.shape;
  const double scale = std::exp(find_root(
      [&](double log_scale) { return effective_half_width(std::exp(log_scale), shape, width) - half_width; },
      std::log(width) - 30, std::log(width) + 30));
  const double size = std::max(1.0, survey.school_size);
  std::string text = fmt::format("kind = \"line-transect\"\ntruncation = {}\nkey = \"{}\"\nscale = {:.6g}\n",
                                 width, shape > 0 ? "hr" : "hn", scale);
  if (shape > 0) text += fmt::format("shape = {:.6g}\n", shape);
  text += fmt::format("clustering = {:.3g}\n", clustering_of(survey));
  if (size > 1)
    text += fmt::format("size = {{mean = {:.6g}, dispersion = {:.3g}}}\n", size, survey.size_dispersion);
  return text + fmt::format("fit = {{stage = \"{}\", key = \"{}\"}}\n", fit.stage, shape > 0 ? "hr" : "hn") +
         strata_of(survey, half_width, size);
}

// The total keeps to its line, so that a chosen growth rate is the true one.
std::string blocks_design(const Result& fit, const std::string& name) {
  std::map<std::string, Names> surveys;
  std::map<std::string, std::vector<double>> units;
  for (const Estimate* row : rows_of(fit, "animals_per_sighting")) {
    surveys[label_of(row->labels, "year")].push_back(label_of(row->labels, "stratum"));
    units[label_of(row->labels, "stratum")].push_back(row->estimate.value_or(0));
  }
  if (units.empty())
    refuse("{} does not say how precise its surveys are. Fit the trend with --method bayes.", name);
  Names blocks;
  Names shares;
  Names per_sighting;
  Names schedule;
  for (const auto& [block, values] : units) {
    double sum = 0;
    for (const Estimate* row : rows_of(fit, "abundance", {{"stratum", block}}))
      sum += row->estimate.value_or(0);
    blocks.push_back(toml_text(block));
    shares.push_back(fmt::format("{:.4g}", sum / static_cast<double>(surveys.size())));
    per_sighting.push_back(fmt::format(
        "{:.4g}", std::reduce(values.begin(), values.end()) / static_cast<double>(values.size())));
  }
  for (const auto& [year, surveyed] : surveys)
    schedule.push_back(toml_text(year + ":" + join(surveyed, "+")));
  const std::string year = fact_of(fit, "current_year");
  return fmt::format(
      "kind = \"blocks\"\nblocks = [{}]\nshares = [{}]\nper_sighting = [{}]\nabundance = {:.6g}\nyear = "
      "{}\ngrowth = {:.4f}\nadditional_sd = {:.3f}\nsurvey_sd = {:.3f}\nsurveys = [{}]\n",
      join(blocks, ", "), join(shares, ", "), join(per_sighting, ", "),
      value_of(fit, "abundance", total_label() + Labels{{"year", year}}), year, value_of(fit, "growth"),
      estimate_or(fit, "additional_sd", {}, 0), estimate_or(fit, "survey_sd", {}, 0), join(schedule, ", "));
}

// One group, with the mean of the fit's rates.
std::string histories_design(const Result& fit, const std::string& name) {
  const auto mean_of = [&](std::string_view quantity) {
    const std::vector<const Estimate*> rows = rows_of(fit, quantity);
    if (rows.empty()) refuse("{} has no estimate of {}. Fit a simpler model.", name, quantity);
    double sum = 0;
    for (const Estimate* row : rows) sum += row->estimate.value_or(0);
    return sum / static_cast<double>(rows.size());
  };
  Names years;
  Names marked;
  for (const Estimate* row : rows_of(fit, "marked")) {
    years.push_back(exact(std::round(1 + value_of(fit, "elapsed", row->labels))));
    marked.push_back(exact(row->estimate.value_or(0)));
  }
  return fmt::format(
      "kind = \"histories\"\nyears = [{}]\n\n[[group]]\nname = \"all\"\nsurvival = {:.4f}\nrecapture = "
      "{:.4f}\nmarked = [{}]\n",
      join(years, ", "), mean_of("survival"), mean_of("recapture"), join(marked, ", "));
}

}  // namespace

std::string design_from_fit(const Result& fit, const std::string& name) {
  const auto make = fit.stage == "trend"      ? blocks_design
                    : fit.stage == "survival" ? histories_design
                                              : transect_design;
  return fmt::format("# A design made from a result of iruka {}, whose estimates are the truth.\n{}",
                     fit.stage, make(fit, name));
}

}  // namespace iruka::internal::simulate
