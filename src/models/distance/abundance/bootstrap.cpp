#include "models/distance/abundance/bootstrap.hpp"

#include "numerics/parallel/parallel.hpp"
#include "numerics/random/random.hpp"
#include "numerics/special/special.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::abundance {
namespace {

// For each block. Empty if the replicate failed.
struct Replicate {
  Vector animals, schools;
  double g0_error = 1;  // the factor that both still lack
};

// Drawing K lines from K leaves out 1 / K of the variance. Under this many, one fewer is drawn, which leaves
// out none (McCarthy and Snowden 1985).
constexpr Index many_lines = 10;

// How often each line is taken. Each block keeps its number of lines.
Vector resample_lines(const Survey& survey, Random& random) {
  Vector times = Vector::Zero(std::ssize(survey.lines));
  for (const Block& block : survey.blocks) {
    const Index lines = std::ssize(block.lines);
    const Index drawn = lines > 1 && lines < many_lines ? lines - 1 : lines;
    for (Index k = 0; k < drawn; ++k)
      times[block.lines[random.below(lines)]] += static_cast<double>(lines) / static_cast<double>(drawn);
  }
  return times;
}

// How often a sighting is taken. A lone line has none to vary against, so its sightings are Poisson,
// as are those on the lines of another group.
double times_taken(const Survey& survey, const Sighting& sighting, const Vector& times, Random& random) {
  const bool lone = sighting.line < 0 || survey.blocks[survey.lines[sighting.line].block].lines.size() == 1;
  return lone ? static_cast<double>(random.poisson(1)) : times[sighting.line];
}

Names blocks_with_few_lines(const Survey& survey) {
  const std::vector<double> counts = survey.counts_by_line();
  Names few;
  for (const Block& block : survey.blocks) {
    if (block.lines.size() > 1 && block.lines.size() < 6 && to_vector(counts)(block.lines).sum() > 0)
      few.push_back(block.name());
  }
  return few;
}

std::optional<CurveFit> best_refit(const std::vector<DetectionFit>& fits, const Vector& weights) {
  std::optional<CurveFit> best;
  for (const DetectionFit& fit : fits) {
    if (weights.sum() <= static_cast<double>(fit.curve.kernel.key_terms())) continue;
    CurveFit refit = refit_curve(fit.data, fit.request, weights, fit.curve);
    if (refit.optimum.converged && (!best || refit.aic() < best->aic())) best = std::move(refit);
  }
  return best;
}

Replicate run_replicate(const Survey& survey, const std::vector<DetectionFit>& fits,
                        const TrackLine& track_line, Random& random) {
  const Vector times = resample_lines(survey, random);
  Vector weights(survey.count());
  for (Index i = 0; i < survey.count(); ++i)
    weights[i] = times_taken(survey, survey.sightings[i], times, random);
  std::optional<CurveFit> fit = best_refit(fits, weights);
  if (!fit) return {};
  fit->kernel.integrate(fit->optimum.at);
  const Vector stands_for = weights.cwiseQuotient(detection_probabilities(fit->kernel));

  Replicate sums{Vector::Zero(std::ssize(survey.blocks)), Vector::Zero(std::ssize(survey.blocks))};
  const auto count = [&](const Sighting& sighting, double schools) {
    sums.schools[survey.lines[sighting.line].block] += schools;
    sums.animals[survey.lines[sighting.line].block] += schools * sighting.size;
  };
  for (Index i = 0, own = survey.own_count(); i < own; ++i) count(survey.sightings[i], stands_for[i]);
  for (const Sighting& sighting : survey.incomplete)
    count(sighting, times_taken(survey, sighting, times, random) * stands_for.sum() / weights.sum());
  sums.g0_error = std::exp(-std::sqrt(log_variance(track_line.cv)) * random.normal());
  for (Index b = 0; b < sums.animals.size(); ++b) {
    double effort = 0;
    for (const Index line : survey.blocks[b].lines) effort += times[line] * survey.lines[line].effort;
    const double factor = expansion(survey, survey.blocks[b], effort) / track_line.g0;
    sums.animals[b] *= factor;
    sums.schools[b] *= factor;
  }
  return sums.animals.allFinite() ? sums : Replicate{};
}

// Keeps the row's own estimate, and takes the rest from the replicates' values and their errors of g(0).
// Returns the draws; an estimate of 0 has none.
std::vector<double> resample_row(Estimate& row, const Vector& values, const Vector& g0_errors, double g0_cv) {
  if (row.estimate == 0) return {};
  std::vector<double> draws = to_list(values.cwiseProduct(g0_errors));
  Estimate resampled = draws_row(row, draws, row.unit);
  set_product_moments(resampled, values.mean(), draws_row(row, to_list(values)).cv.value_or(0), g0_cv);
  resampled.estimate = row.estimate;
  resampled.cv = resampled.se.value_or(0) / row.estimate.value_or(1);
  row = std::move(resampled);
  return draws;
}

void resample_area(AreaEstimates& area, const Survey& survey, const std::vector<Replicate>& replicates,
                   double g0_cv) {
  const Total& total = area.of;
  Vector weights = Vector::Zero(std::ssize(survey.blocks));
  for (const Index b : total.blocks) weights[b] = survey.weight_in(total.blocks, b);
  Vector animals(replicates.size());
  Vector schools(replicates.size());
  Vector errors(replicates.size());
  for (Index r = 0; r < errors.size(); ++r) {
    animals[r] = replicates[r].animals(total.blocks).dot(weights(total.blocks));
    schools[r] = replicates[r].schools(total.blocks).dot(weights(total.blocks));
    errors[r] = replicates[r].g0_error;
  }
  area.draws = resample_row(area.abundance, animals, errors, g0_cv);
  resample_row(area.schools, schools, errors, g0_cv);
  resample_row(area.density, animals / area.area, errors, g0_cv);
}

}  // namespace

Bootstrap bootstrap(SurveyAbundance& abundance, const Data& data, const std::vector<DetectionFit>& fits,
                    Index replicates, const RunOptions& run) {
  const Survey& survey = data.survey;
  if (survey.lines.empty())
    refuse("--bootstrap resamples lines, but {} has none. Add the columns Sample.Label and Effort.",
           survey.name);
  std::vector<Replicate> done(replicates);
  parallel_for(replicates, run, "Bootstrap", [&](Index r) {
    Random random(run.seed, Stream::bootstrap, r);
    done[r] = run_replicate(survey, fits, data.track_line, random);
  });
  const auto failed = static_cast<Index>(
      std::erase_if(done, [](const Replicate& replicate) { return replicate.animals.size() == 0; }));
  if (done.size() < 2)
    fail(
        "Fewer than two of the {} bootstrap replicates could be fitted. Ask for more, or use iruka bayes for "
        "so few sightings.",
        replicates);
  for (AreaEstimates& area : abundance.areas) resample_area(area, survey, done, data.track_line.cv);
  return {replicates, failed, blocks_with_few_lines(survey)};
}

}  // namespace iruka::internal::abundance
