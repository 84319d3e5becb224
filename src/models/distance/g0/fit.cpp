#include "models/distance/g0/fit.hpp"

#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::g0 {
namespace {

// p_i = p.(0, z_i) w_i / W. The two likelihoods share no parameter, so their errors are independent.
Detections point_independence(const MarkRecapture& platforms, const Detections& pooled) {
  const Chances on_line = platforms.at_distance(0)[2];
  const Index own = platforms.size();
  const Index all = own + pooled.covariance.cols();
  Detections joint{on_line.p.cwiseProduct(pooled.p), Matrix(pooled.p.size(), all), Matrix::Zero(all, all),
                   stack(platforms.errors(), pooled.errors)};
  joint.log_p_gradient << on_line.p.cwiseInverse().asDiagonal() * on_line.gradient, pooled.log_p_gradient;
  joint.covariance.topLeftCorner(own, own) = platforms.covariance();
  joint.covariance.bottomRightCorner(all - own, all - own) = pooled.covariance;
  return joint;
}

Detections full_independence(const MarkRecapture& platforms) {
  const Chances mean = platforms.over_strip();
  return {mean.p, mean.p.cwiseInverse().asDiagonal() * mean.gradient, platforms.covariance(),
          platforms.errors()};
}

// All sightings, those at each level of each condition, and those at each combination.
std::vector<Level> condition_levels(const Data& data, const Formula& formula) {
  const Index count = data.survey.count();
  Names names = formula.columns();
  std::erase_if(names, [&](const std::string& name) {
    const std::vector<double>& values = covariate_named(data.conditions, name).values;
    return is_distance(name) || !std::equal(values.begin(), values.begin() + count, values.begin() + count);
  });
  std::vector<Level> levels{all_sightings(data.survey.reported_count())};
  std::vector<Names> sets;
  for (const std::string& name : names) sets.push_back({name});
  if (names.size() > 1) sets.push_back(names);
  for (const Names& set : sets) {
    for (Level& level : covariate_levels(data.conditions, set, data.survey.own_count()))
      levels.push_back(std::move(level));
  }
  return levels;
}

void estimate_g0(Candidate& model, const Data& data) {
  const MarkRecapture& platforms = *model.platforms;
  const ByPlatform on_line = platforms.at_distance(0);
  const std::array names{"1", "2", "either"};
  for (const Level& level : condition_levels(data, platforms.formula())) {
    for (int j = 0; j < 3; ++j) {
      Matrix gradient = Matrix::Zero(data.survey.count(), model.detections.covariance.cols());
      gradient.leftCols(platforms.size()) = on_line[j].gradient;
      const auto [g0, se, slope] = population_mean(model.detections, level.sightings, on_line[j].p, gradient);
      Key key = g0_key(names[j]);
      key.labels = key.labels + level.labels;
      const bool at_an_end = platforms.separated() && (g0 < 1e-3 || g0 > 1 - 1e-4);
      const Estimate row = at_an_end ? point(key, g0) : probability_row(key, g0, se);
      if (level.labels.empty()) {
        model.g0[j] = {row, at_an_end ? Errors() : model.detections.errors.through(slope.transpose() / g0)};
      } else {
        model.g0_by_condition.push_back(row);
      }
    }
  }
}

// Fills in all that follows from its two fits.
void complete(Candidate& model, const Data& data, const std::string& variance) {
  const Survey& survey = data.survey;
  const MarkRecapture& platforms = *model.platforms;
  if (model.curve) {
    model.detections = point_independence(platforms, model.curve->detections.by_sighting());
    model.distance_aic = model.curve->aic();
  } else {
    // The distances have the density p.(x) / (W p), with no further parameter.
    model.detections = full_independence(platforms);
    model.distance_aic =
        -2 * (platforms.as_observed()[2].p.array() / (survey.width * model.detections.p.array())).log().sum();
  }
  estimate_g0(model, data);
  model.in_strip = mean_detection(survey, model.detections, {});
  model.detectable = model.detections.p.minCoeff() > 1e-4;
  if (model.detectable) model.abundance = estimate_abundance(survey, model.detections, variance, {});
}

}  // namespace

std::string Candidate::name() const {
  return "mr ~ " + platforms->formula().text + (curve ? "; " + curve->name() : "");
}

Fit fit_platforms(const Data& data, const G0Options& options) {
  Fit fit;
  std::vector<std::shared_ptr<const DetectionFit>> curves;
  if (options.independence == "full") {
    curves.emplace_back();
  } else {
    DetectionFits all = fit_detection(data.survey, options.key, data.scale, "", options.min_shape);
    for (DetectionFit& curve : all.fits) curves.push_back(std::make_shared<DetectionFit>(std::move(curve)));
    fit.failures = all.failures;
  }
  for (const Formula& formula : data.mark_recapture) {
    const auto platforms = std::make_shared<const MarkRecapture>(data, formula);
    for (const auto& curve : curves)
      complete(fit.candidates.emplace_back(Candidate{platforms, curve}), data, options.variance);
  }
  const auto by_aic = [](const Candidate& a, const Candidate& b) { return a.aic() < b.aic(); };
  fit.best = std::min_element(fit.candidates.begin(), fit.candidates.end(), by_aic) - fit.candidates.begin();
  return fit;
}

}  // namespace iruka::internal::g0
