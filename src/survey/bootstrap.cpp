#include "survey/bootstrap.hpp"

#include "inference/intervals.hpp"
#include "inference/parallel.hpp"
#include "inference/random.hpp"
#include "inference/special.hpp"
#include "survey/horvitz_thompson.hpp"

namespace iruka {
namespace {

// For each block. Empty if the replicate failed.
struct Replicate {
  Vector animals, schools;
};

Vector resample_lines(const Survey& survey, Random& random) {
  Vector times = Vector::Zero(std::ssize(survey.lines));
  for (const Block& block : survey.blocks) {
    for (std::size_t k = 0; k < block.lines.size(); ++k)
      ++times[block.lines[random.below(std::ssize(block.lines))]];
  }
  return times;
}

std::optional<CurveFit> best_refit(const std::vector<DetectionFit>& fits, const Vector& weights) {
  std::optional<CurveFit> best;
  for (const DetectionFit& fit : fits) {
    if (weights.sum() <= static_cast<double>(fit.curve.model.key_terms())) continue;
    CurveFit refit = refit_curve(fit.data, fit.request, weights, fit.curve);
    if (refit.optimum.converged && (!best || refit.aic() < best->aic())) best = std::move(refit);
  }
  return best;
}

Replicate run_replicate(const Survey& survey, const std::vector<DetectionFit>& fits,
                        const TrackLine& track_line, Random& random) {
  const Vector times = resample_lines(survey, random);
  Vector weights(survey.count());
  for (Index i = 0; i < survey.count(); ++i) weights[i] = times[survey.sightings[i].line];
  std::optional<CurveFit> fit = best_refit(fits, weights);
  if (!fit) return {};
  fit->model.integrate(fit->optimum.at);
  const Vector stands_for = weights.cwiseQuotient(detection_probabilities(fit->model));

  Replicate sums{Vector::Zero(std::ssize(survey.blocks)), Vector::Zero(std::ssize(survey.blocks))};
  const auto count = [&](const Sighting& sighting, double schools) {
    sums.schools[survey.lines[sighting.line].block] += schools;
    sums.animals[survey.lines[sighting.line].block] += schools * sighting.size;
  };
  for (Index i = 0; i < survey.count(); ++i) count(survey.sightings[i], stands_for[i]);
  for (const Sighting& sighting : survey.incomplete)
    count(sighting, times[sighting.line] * stands_for.sum() / weights.sum());
  const double g0 = track_line.g0 * std::exp(std::sqrt(log_variance(track_line.cv)) * random.normal());
  for (Index b = 0; b < sums.animals.size(); ++b) {
    double effort = 0;
    for (const Index line : survey.blocks[b].lines) effort += times[line] * survey.lines[line].effort;
    const double factor = expansion(survey, survey.blocks[b], effort) / g0;
    sums.animals[b] *= factor;
    sums.schools[b] *= factor;
  }
  return sums.animals.allFinite() ? sums : Replicate{};
}

// Keeps the row's own estimate, and takes the rest from the draws.
void replace_row(Result& result, const Key& key, const std::vector<double>& draws) {
  const Index place = index_of(result.estimates, key);
  if (place < 0 || result.estimates[place].estimate == 0) return;
  Estimate& row = result.estimates[place];
  Estimate resampled = draws_row(key, draws, row.unit);
  resampled.estimate = row.estimate;
  resampled.cv = resampled.se.value_or(0) / row.estimate.value_or(1);
  row = std::move(resampled);
  if (key.quantity == "abundance") result.draws.push_back({key, 1, draws});
}

void replace_rows(Result& result, const Survey& survey, const Total& total,
                  const std::vector<Replicate>& replicates) {
  double area = 0;
  for (const Index b : total.blocks) area += density_area(survey, survey.blocks[b]);
  std::vector<double> animals;
  std::vector<double> schools;
  for (const Replicate& replicate : replicates) {
    animals.push_back(replicate.animals(total.blocks).sum());
    schools.push_back(replicate.schools(total.blocks).sum());
  }
  replace_row(result, {"abundance", total.labels}, animals);
  replace_row(result, {"schools", total.labels}, schools);
  replace_row(result, {"density", total.labels}, to_list(to_vector(animals) / area));
}

}  // namespace

void add_bootstrap(Result& result, const Survey& survey, const std::vector<DetectionFit>& fits,
                   const TrackLine& track_line, Index replicates, const RunOptions& run) {
  if (survey.lines.empty())
    refuse("--bootstrap resamples lines, but {} has none. Add the columns Sample.Label and Effort.",
           survey.name);
  std::vector<Replicate> done(replicates);
  parallel_for(replicates, run, "Bootstrap", [&](Index r) {
    Random random(run.seed, Stream::bootstrap, r);
    done[r] = run_replicate(survey, fits, track_line, random);
  });
  const auto failed = static_cast<Index>(
      std::erase_if(done, [](const Replicate& replicate) { return replicate.animals.size() == 0; }));
  if (done.size() < 2)
    fail(
        "Fewer than two of the {} bootstrap replicates could be fitted. Ask for more, or use iruka bayes for "
        "so few sightings.",
        replicates);
  add(result, point({"replicates"}, static_cast<double>(replicates)));
  add(result, point({"failed_replicates"}, static_cast<double>(failed)));
  if (failed > 0)
    warn(result, "failed-replicates",
         "{} of {} bootstrap replicates had too few sightings or did not converge, and were left out. The "
         "interval may be too narrow.",
         failed, replicates);
  note(result, "Intervals are percentiles of {}; {} failed.", count_of(replicates, "bootstrap replicate"),
       failed == 0 ? "none" : std::to_string(failed));

  for (Index b = 0; b < std::ssize(survey.blocks); ++b)
    replace_rows(result, survey, {survey.blocks[b].labels(), {b}}, done);
  for (const Total& total : survey.totals()) replace_rows(result, survey, total, done);
  std::erase_if(result.covariances,
                [](const Covariance& covariance) { return covariance.name == "abundance"; });
  if (survey.has_area) add_abundance_covariance(result, survey.block_keys("abundance"));
}

}  // namespace iruka
