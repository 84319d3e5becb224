// Designs that repeat a user's own survey.

#include "base/units.hpp"
#include "numerics/special/special.hpp"
#include "simulate/sighting_process.hpp"
#include "stage/handoff/fitted_population.hpp"
#include "stage/handoff/fitted_survey.hpp"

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
  const FittedBlocks fitted = fitted_blocks(fit, name);
  Names blocks;
  Names shares;
  Names per_sighting;
  Names schedule;
  for (const auto& [stratum, block] : fitted.blocks) {
    blocks.push_back(toml_text(stratum));
    shares.push_back(fmt::format("{:.4g}", block.abundance));
    per_sighting.push_back(fmt::format("{:.4g}", block.animals_per_sighting));
  }
  for (const auto& [year, surveyed] : fitted.surveys)
    schedule.push_back(toml_text(year + ":" + join(surveyed, "+")));
  return fmt::format(
      "kind = \"blocks\"\nblocks = [{}]\nshares = [{}]\nper_sighting = [{}]\nabundance = {:.6g}\nyear = "
      "{}\ngrowth = {:.4f}\nadditional_sd = {:.3f}\nsurvey_sd = {:.3f}\nsurveys = [{}]\n",
      join(blocks, ", "), join(shares, ", "), join(per_sighting, ", "), fitted.abundance, fitted.year,
      fitted.growth, fitted.additional_sd, fitted.survey_sd, join(schedule, ", "));
}

// One group, with the mean of the fit's rates.
std::string histories_design(const Result& fit, const std::string& name) {
  const FittedHistories fitted = fitted_histories(fit, name);
  Names years;
  Names marked;
  for (const double elapsed : fitted.elapsed) years.push_back(exact(std::round(1 + elapsed)));
  for (const double count : fitted.marked) marked.push_back(exact(count));
  return fmt::format(
      "kind = \"histories\"\nyears = [{}]\n\n[[group]]\nname = \"all\"\nsurvival = {:.4f}\nrecapture = "
      "{:.4f}\nmarked = [{}]\n{}",
      join(years, ", "), fitted.survival, fitted.recapture, join(marked, ", "),
      fitted.transients > 0 ? fmt::format("transients = {:.4f}\n", fitted.transients) : "");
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
