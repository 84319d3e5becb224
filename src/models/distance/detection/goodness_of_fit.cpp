#include "models/distance/detection/goodness_of_fit.hpp"

#include <set>

#include "numerics/special/special.hpp"
#include "stage/rows/rows.hpp"

namespace iruka::internal {
namespace {

Estimate cramer_von_mises(const std::vector<double>& quantiles) {
  const auto n = static_cast<double>(quantiles.size());
  double statistic = 1 / (12 * n);
  for (std::size_t i = 0; i < quantiles.size(); ++i)
    statistic += square(quantiles[i] - (static_cast<double>(i) + 0.5) / n);
  Estimate row = point({"cramer_von_mises"}, statistic);
  row.p_value = cramer_von_mises_tail(statistic);
  return row;
}

std::optional<Estimate> chi_square(const Survey& survey, const DetectionFit& fit,
                                   const std::vector<double>& edges) {
  const DetectionModel& model = fit.curve.model;
  const Profiles& profiles = fit.data->profiles;
  Vector observed = Vector::Zero(std::ssize(edges) - 1);
  Vector in_profile = Vector::Zero(std::ssize(profiles.first_row));
  for (Index i = 0; i < survey.count(); ++i) {
    const Index bin = index_of(edges, survey.sightings[i].bin_from);
    // Bins that differ between sightings have no common table.
    if (edges[bin + 1] != survey.sightings[i].bin_to) return std::nullopt;
    ++observed[bin];
    ++in_profile[profiles.of_row[i]];
  }
  double statistic = 0;
  for (Index bin = 0; bin < observed.size(); ++bin) {
    double expected = 0;
    for (Index profile = 0; profile < in_profile.size(); ++profile) {
      expected += in_profile[profile] *
                  model.area(fit.curve.optimum.at, profile, edges[bin] / survey.width,
                             edges[bin + 1] / survey.width) /
                  model.half_width(profile);
    }
    if (expected > 0) statistic += square(observed[bin] - expected) / expected;
  }
  Estimate row = point({"chi_square"}, statistic);
  if (const auto df = static_cast<double>(observed.size() - 1 - model.size()); df > 0) {
    row.df = df;
    row.p_value = chi_square_tail(statistic, df);
  }
  return row;
}

}  // namespace

std::vector<double> fitted_quantiles(const DetectionFit& fit) {
  const DetectionModel& model = fit.curve.model;
  const DetectionData& data = *fit.data;
  if (!data.bin_to.empty()) return {};
  const Vector& at = fit.curve.optimum.at;
  std::vector<std::pair<Index, double>> ordered;
  for (Index i = 0; i < data.x.size(); ++i) ordered.emplace_back(data.profiles.of_row[i], data.x[i]);
  std::sort(ordered.begin(), ordered.end());

  // Within a profile each integral goes on from the last.
  std::vector<double> quantiles;
  double area = 0;
  for (std::size_t i = 0; i < ordered.size(); ++i) {
    const auto [profile, x] = ordered[i];
    const bool goes_on = i > 0 && ordered[i - 1].first == profile;
    const double from = goes_on ? ordered[i - 1].second : data.left;
    area = (goes_on ? area : 0) + (x > from ? model.area(at, profile, from, x) : 0);
    quantiles.push_back(area / model.half_width(profile));
  }
  std::sort(quantiles.begin(), quantiles.end());
  return quantiles;
}

std::vector<double> bin_edges(const Survey& survey) {
  std::set<double> edges{survey.left, survey.width};
  for (const Sighting& sighting : survey.sightings) edges.insert({sighting.bin_from, sighting.bin_to});
  return {edges.begin(), edges.end()};
}

void add_goodness_of_fit(Result& result, const Survey& survey, const DetectionFit& fit,
                         const std::vector<double>& quantiles, const std::vector<double>& given_edges) {
  const std::optional<Estimate> row =
      survey.binned ? chi_square(survey, fit, given_edges.empty() ? bin_edges(survey) : given_edges)
                    : cramer_von_mises(quantiles);
  if (!row) return;
  add(result, *row);
  if (const double p = row->p_value.value_or(1); p < 0.05) {
    warn(result, "poor-fit",
         "The fit {} does not match the distances well (p = {:.3f}). Look at its figure; try another key, "
         "truncation or covariate.",
         in_quotes(fit.name()), p);
  }
}

}  // namespace iruka::internal
