#include "models/status/trend/bayes/precision.hpp"

#include "models/status/estimates/sighting_units.hpp"

namespace iruka::internal::trend {

Sightings read_sightings(const Data& data, const TrendOptions& options, Record record) {
  const auto [u, trust] = animals_per_sighting(data.estimates, options.precision, record);
  Sightings sightings{.shared = data.errors.shared,
                      .blocks = data.block_count(),
                      .reference_year = (data.years.front() + data.years.back()) / 2.0,
                      .t = Vector(data.year_count()),
                      .priors = {std::log(data.block_means().sum()), options.process_sd, options.survey_sd,
                                 data.growth_range}};
  for (Index y = 0; y < data.year_count(); ++y) sightings.t[y] = data.years[y] - sightings.reference_year;
  for (Index i = 0; i < u.size(); ++i)
    sightings.counts.push_back({data.year_of[i], data.block_of[i], u[i], data.estimates[i].mean / u[i]});
  if (options.precision == "blend") sightings.stated_weight = trust;
  return sightings;
}

}  // namespace iruka::internal::trend
