#include "models/distance/density/horvitz_thompson.hpp"

#include "models/distance/encounter/variance.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal {
namespace {

// Sums over the sightings: of each line, and, for the gradients, of each block.
struct Tally {
  Vector by_line;
  Matrix gradient;

  [[nodiscard]] Tally minus(const Tally& other, double times) const {
    return {by_line - times * other.by_line, gradient - times * other.gradient};
  }
};

// Sum of size / p, or of 1 / p.
Tally tally(const Survey& survey, const Detections& detections, bool animals) {
  Tally sums{Vector::Zero(std::ssize(survey.lines)),
             Matrix::Zero(std::ssize(survey.blocks), detections.covariance.cols())};
  const Vector inverse = detections.p.cwiseInverse();
  const auto count = [&](const Sighting& sighting, double weight, const auto& log_p_gradient) {
    const double value = weight * (animals ? sighting.size : 1);
    sums.by_line[sighting.line] += value;
    sums.gradient.row(survey.lines[sighting.line].block) -= value * log_p_gradient;
  };
  for (Index i = 0, own = survey.own_count(); i < own; ++i)
    count(survey.sightings[i], inverse[detections.row_of(i)],
          detections.log_p_gradient.row(detections.row_of(i)));
  Vector stand_for = Vector::Zero(inverse.size());
  for (Index i = 0; i < survey.count(); ++i) stand_for[detections.row_of(i)] += inverse[detections.row_of(i)];
  const Matrix mean_gradient = product(stand_for.transpose(), detections.log_p_gradient) / stand_for.sum();
  for (const Sighting& sighting : survey.incomplete)
    count(sighting, stand_for.sum() / static_cast<double>(survey.count()), mean_gradient.row(0));
  return sums;
}

// A sum over blocks, with the two parts of its variance.
struct Sum {
  double value = 0;
  Vector gradient;
  double encounter = 0;
  double encounter_weight = 0;  // sum of variance^2 / df, for Satterthwaite
};

class Estimator {
 public:
  Estimator(const Survey& survey, const Detections& detections, const std::string& estimator,
            const TrackLine& track_line)
      : survey_(survey),
        detections_(detections),
        estimator_(estimator),
        track_line_(track_line),
        counts_{to_vector(survey.counts_by_line())},
        schools_(tally(survey, detections, false)),
        animals_(tally(survey, detections, true)) {
    counts_.gradient = Matrix::Zero(schools_.gradient.rows(), schools_.gradient.cols());
  }

  [[nodiscard]] AreaEstimates estimates(const Total& total) const {
    const auto& [labels, blocks] = total;
    AreaEstimates own{total};
    for (const Index b : blocks) {
      const Block& block = survey_.blocks[b];
      own.effort += block.effort;
      own.area += survey_.weight_in(blocks, b) * density_area(survey_, block);
    }
    const Units& units = survey_.units;
    const Sum seen = sum(counts_, blocks, false);
    const Sum schools = sum(schools_, blocks, true);
    const Sum animals = sum(animals_, blocks, true);
    own.sightings = seen.value;
    own.encounter_rate = row({"encounter_rate", labels}, seen, 1 / own.effort, 0, per(units.effort));
    if (schools.value > 0)
      own.school_size = school_size(labels, blocks, animals.value / schools.value, schools.value);
    own.density =
        row({"density", labels}, animals, 1 / (own.area * track_line_.g0), track_line_.cv, per(units.area));
    own.schools = row({"schools", labels}, schools, 1 / track_line_.g0, track_line_.cv, "");
    own.abundance = row({"abundance", labels}, animals, 1 / track_line_.g0, track_line_.cv, "");
    return own;
  }

  // The relative error of each block for each independent error of the parameters. A block without
  // sightings gets that of the whole survey.
  [[nodiscard]] Errors errors() const {
    Matrix relative = animals_.gradient;
    for (Index b = 0; b < relative.rows(); ++b) {
      const double own = animals_.by_line(survey_.blocks[b].lines).sum();
      relative.row(b) = own > 0 ? Matrix(relative.row(b) / own)
                                : Matrix(animals_.gradient.colwise().sum() / animals_.by_line.sum());
    }
    return detections_.errors.through(relative);
  }

  [[nodiscard]] double count_in(const Block& block) const { return counts_.by_line(block.lines).sum(); }

  // Whether its lines happen to have the same rate of sightings.
  [[nodiscard]] bool is_even(const Block& block) const {
    return block_variance(block, counts_.by_line(block.lines)).variance < 0.01 * count_in(block);
  }

 private:
  // The variance of the block's sum. One line shows no variation, so its count is taken to be Poisson.
  [[nodiscard]] RateVariance block_variance(const Block& block, const Vector& y) const {
    if (block.lines.size() == 1) return {square(y[0]) / std::max(count_in(block), 1.0), 1};
    std::vector<double> lengths;
    for (const Index line : block.lines) lengths.push_back(survey_.lines[line].effort);
    const RateVariance rate = encounter_variance(estimator_, span_of(y), lengths);
    return {rate.variance * square(block.effort), rate.df};
  }

  [[nodiscard]] Sum sum(const Tally& tally, const std::vector<Index>& blocks, bool expand) const {
    Sum total{.gradient = Vector::Zero(tally.gradient.cols())};
    for (const Index b : blocks) {
      const Block& block = survey_.blocks[b];
      const double factor =
          expand ? survey_.weight_in(blocks, b) * expansion(survey_, block, block.effort) : 1;
      const Vector y = factor * tally.by_line(block.lines);
      const RateVariance own = block_variance(block, y);
      total.value += y.sum();
      total.gradient += factor * tally.gradient.row(b);
      total.encounter += own.variance;
      total.encounter_weight += square(own.variance) / own.df;
    }
    return total;
  }

  [[nodiscard]] Estimate row(Key key, const Sum& total, double factor, double further_cv,
                             std::string unit) const {
    const double detection = quadratic_form(total.gradient, detections_.covariance);
    const double variance = detection + total.encounter + square(further_cv * total.value);
    const auto detection_df =
        static_cast<double>(std::max<Index>(1, survey_.count() - detections_.covariance.cols()));
    const double df = square(variance) / (square(detection) / detection_df + total.encounter_weight);
    return finite_figures(lognormal_row(std::move(key), factor * total.value, factor * std::sqrt(variance),
                                        df, std::move(unit)));
  }

  // A ratio, so its variance is that of animals - mean * schools.
  [[nodiscard]] Estimate school_size(const Labels& labels, const std::vector<Index>& blocks, double mean,
                                     double schools) const {
    Sum residual = sum(animals_.minus(schools_, mean), blocks, true);
    residual.value = mean * schools;
    Estimate size = row({"school_size", labels}, residual, 1 / schools, 0, "");
    return size.cv > 1e-9 ? size : point(size, mean);
  }

  const Survey& survey_;
  const Detections& detections_;
  const std::string& estimator_;
  TrackLine track_line_;
  Tally counts_, schools_, animals_;
};

}  // namespace

double density_area(const Survey& survey, const Block& block) {
  return survey.has_area ? block.area : survey.strip_area(block.effort);
}

double expansion(const Survey& survey, const Block& block, double effort) {
  return density_area(survey, block) / survey.strip_area(effort);
}

Errors track_line_errors(const Survey& survey, const TrackLine& track_line) {
  return Errors::gather(
      std::vector(survey.blocks.size(), track_line.corrects() ? track_line.errors : Loadings()));
}

SurveyAbundance estimate_abundance(const Survey& survey, const Detections& detections,
                                   const std::string& estimator, const TrackLine& track_line) {
  if (survey.blocks.empty()) return {};
  const Estimator sums(survey, detections, estimator, track_line);
  SurveyAbundance abundance{.errors = {sums.errors(), track_line_errors(survey, track_line)}};
  for (const Total& total : survey.blocks_and_totals()) abundance.areas.push_back(sums.estimates(total));
  for (const Block& block : survey.blocks) {
    if (sums.count_in(block) == 0) {
      abundance.empty_blocks.push_back(block.name());
    } else if (block.lines.size() == 1) {
      abundance.one_line_blocks.push_back(block.name());
    } else if (sums.is_even(block)) {
      abundance.even_blocks.push_back(block.name());
    }
  }
  return abundance;
}

}  // namespace iruka::internal
