#include "models/distance/detection/distances.hpp"

#include <algorithm>

namespace iruka::internal {
namespace {

// Zeros go halfway out to the distance within which there are as many others, or a quarter of the others.
Vector lift_zeros(const Vector& x) {
  // The sine of 180 degrees is not quite 0.
  const auto is_zero = x.array() < 1e-9;
  const Index zeros = is_zero.count();
  if (zeros == 0 || zeros == x.size()) return {};
  std::vector<double> sorted = to_list(x);
  const auto reach = sorted.begin() + zeros + std::min(zeros - 1, (x.size() - zeros) / 4);
  std::nth_element(sorted.begin(), reach, sorted.end());
  return is_zero.select(*reach / 2, x);
}

}  // namespace

DetectionData::DetectionData(const Survey& survey, const Formula& formula, const Extents* of_prior)
    : design(formula, survey.covariates, survey.count(), of_prior),
      rows(design.rows(survey.covariates, survey.count())),
      profiles(find_profiles(survey.covariates, formula.columns(), survey.count())),
      x(to_vector(survey.distances()) / survey.width),
      log_x(x.cwiseMax(1e-300).array().log()),
      left(survey.left / survey.width),
      width(survey.width) {
  transform = standardiser(rows);
  rows = product(rows, transform);
  profile_rows = rows(profiles.first_row, Eigen::all);
  if (!survey.binned) lifted_log_x = lift_zeros(x).array().log();
  if (!survey.binned) return;
  for (const Sighting& sighting : survey.sightings) {
    bin_from.push_back(sighting.bin_from / width);
    bin_to.push_back(sighting.bin_to / width);
  }
  const std::vector<double> profile(profiles.of_row.begin(), profiles.of_row.end());
  cells = find_profiles({&profile, &bin_from, &bin_to}, survey.count());
}

DetectionData::DetectionData(const DetectionData& whole, std::vector<Index> profile_of_row,
                             Vector log_distances)
    : design(whole.design),
      transform(whole.transform),
      rows(whole.profile_rows(profile_of_row, Eigen::all)),
      profile_rows(whole.profile_rows),
      profiles{std::move(profile_of_row), std::vector<Index>(profile_rows.rows())},
      x(log_distances.array().exp()),
      log_x(std::move(log_distances)),
      left(whole.left),
      width(whole.width) {
  for (Index i = x.size() - 1; i >= 0; --i) profiles.first_row[profiles.of_row[i]] = i;
}

}  // namespace iruka::internal
