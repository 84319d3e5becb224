#include "models/distance/detection/goodness_of_fit.hpp"

#include <set>

#include "numerics/special/special.hpp"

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

std::optional<Estimate> chi_square(const Survey& survey, const CurveFit& fit,
                                   const std::vector<double>& edges) {
  const DetectionKernel& kernel = fit.kernel;
  const Profiles& profiles = kernel.data().profiles;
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
      expected +=
          in_profile[profile] *
          kernel.area(fit.optimum.at, profile, edges[bin] / survey.width, edges[bin + 1] / survey.width) /
          kernel.half_width(profile);
    }
    if (expected > 0) statistic += square(observed[bin] - expected) / expected;
  }
  Estimate row = point({"chi_square"}, statistic);
  if (const auto df = static_cast<double>(observed.size() - 1 - kernel.size()); df > 0) {
    row.df = df;
    row.p_value = chi_square_tail(statistic, df);
  }
  return row;
}

// The fitted probability of a distance below each sighting's, in ascending order.
std::vector<double> fitted_quantiles(const CurveFit& fit) {
  const DetectionKernel& kernel = fit.kernel;
  const DetectionData& data = kernel.data();
  const Vector& at = fit.optimum.at;
  std::vector<std::pair<Index, double>> ordered;
  ordered.reserve(data.x.size());
  for (Index i = 0; i < data.x.size(); ++i) ordered.emplace_back(data.profiles.of_row[i], data.x[i]);
  std::sort(ordered.begin(), ordered.end());

  // Within a profile each integral goes on from the last.
  std::vector<double> quantiles;
  quantiles.reserve(ordered.size());
  double area = 0;
  for (std::size_t i = 0; i < ordered.size(); ++i) {
    const auto [profile, x] = ordered[i];
    const bool goes_on = i > 0 && ordered[i - 1].first == profile;
    const double from = goes_on ? ordered[i - 1].second : data.left;
    area = (goes_on ? area : 0) + (x > from ? kernel.area(at, profile, from, x) : 0);
    quantiles.push_back(area / kernel.half_width(profile));
  }
  std::sort(quantiles.begin(), quantiles.end());
  return quantiles;
}

}  // namespace

std::vector<double> bin_edges(const Survey& survey) {
  std::set<double> edges{survey.left, survey.width};
  for (const Sighting& sighting : survey.sightings) edges.insert({sighting.bin_from, sighting.bin_to});
  return {edges.begin(), edges.end()};
}

GoodnessOfFit goodness_of_fit(const Survey& survey, const CurveFit& fit) {
  if (survey.binned)
    return {.test = chi_square(survey, fit, survey.edges.empty() ? bin_edges(survey) : survey.edges)};
  const std::vector<double> quantiles = fitted_quantiles(fit);
  GoodnessOfFit goodness{.test = cramer_von_mises(quantiles)};
  for (const Index i : some_of(all_sightings(survey.count()).sightings, 150)) {
    goodness.nearer.push_back((static_cast<double>(i) + 0.5) / static_cast<double>(survey.count()));
    goodness.expected.push_back(quantiles[i]);
  }
  return goodness;
}

}  // namespace iruka::internal
