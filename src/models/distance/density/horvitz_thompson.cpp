#include "models/distance/density/horvitz_thompson.hpp"

#include "models/distance/density/encounter_variance.hpp"
#include "stage/rows/rows.hpp"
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
    count(survey.sightings[i], inverse[i], detections.log_p_gradient.row(i));
  const Matrix mean_gradient = product(inverse.transpose(), detections.log_p_gradient) / inverse.sum();
  for (const Sighting& sighting : survey.incomplete) count(sighting, inverse.mean(), mean_gradient.row(0));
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

  void add_rows(Result& result, const Labels& labels, const std::vector<Index>& blocks) const {
    double effort = 0;
    double area = 0;
    for (const Index b : blocks) {
      const Block& block = survey_.blocks[b];
      effort += block.effort;
      area += survey_.weight_in(blocks, b) * density_area(survey_, block);
    }
    const Units& units = survey_.units;
    const Sum seen = sum(counts_, blocks, false);
    const Sum schools = sum(schools_, blocks, true);
    const Sum animals = sum(animals_, blocks, true);
    add(result, point({"sightings", labels}, seen.value));
    add(result, point({"effort", labels}, effort, units.effort));
    add(result, row({"encounter_rate", labels}, seen, 1 / effort, 0,
                    units.effort.empty() ? "" : "per " + units.effort));
    if (schools.value > 0)
      add(result, school_size(labels, blocks, animals.value / schools.value, schools.value));
    add(result, row({"density", labels}, animals, 1 / (area * track_line_.g0), track_line_.cv,
                    units.area.empty() ? "" : "per " + units.area));
    if (!survey_.has_area) return;
    add(result, point({"area", labels}, area, units.area));
    add(result, row({"schools", labels}, schools, 1 / track_line_.g0, track_line_.cv, ""));
    add(result, row({"abundance", labels}, animals, 1 / track_line_.g0, track_line_.cv, ""));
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
    return lognormal_row(std::move(key), factor * total.value, factor * std::sqrt(variance), df,
                         std::move(unit));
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

void warn_of_blocks(Result& result, const Survey& survey, const Estimator& estimator) {
  Names empty;
  Names single;
  Names even;
  for (const Block& block : survey.blocks) {
    if (estimator.count_in(block) == 0) {
      empty.push_back(block.name());
    } else if (block.lines.size() == 1) {
      single.push_back(block.name());
    } else if (estimator.is_even(block)) {
      even.push_back(block.name());
    }
  }
  if (!empty.empty())
    warn(result, "no-sightings",
         "Nothing was seen in {}, which gives an estimate of 0 with no interval. iruka bayes gives such a "
         "stratum an upper limit.",
         list_in_words(empty));
  if (!single.empty())
    warn(result, "one-line",
         "There is only one line in {}, so its count is taken to be Poisson. If animals cluster, the error "
         "is larger.",
         list_in_words(single));
  if (!even.empty())
    warn(result, "zero-cv",
         "The lines of {} happen to have the same rate of sightings, so its encounter rate seems to have no "
         "error, and "
         "the interval is too narrow. Use iruka bayes, or merge strata.",
         list_in_words(even));
  if (survey.count() < enough_sightings) {
    warn(result, "few-sightings",
         "With {}, under the usual 60, the detection function is poorly known. iruka bayes can take a prior "
         "from an earlier survey or another species.",
         count_of(survey.count(), "sighting"));
  }
}

}  // namespace

void declare_variance(OptionSet& set, std::string& estimator) {
  set.add("variance", &estimator, "NAME", "The estimator of the encounter rate's variance")
      .one_of({"R2", "R3", "S2", "O2"});
}

double density_area(const Survey& survey, const Block& block) {
  return survey.has_area ? block.area : survey.strip_area(block.effort);
}

double expansion(const Survey& survey, const Block& block, double effort) {
  return density_area(survey, block) / survey.strip_area(effort);
}

PopulationMean population_mean(const Detections& detections, const std::vector<Index>& sightings,
                               const Vector& values, const Matrix& gradient) {
  double covered = 0;
  double mean = 0;
  for (const Index i : sightings) {
    covered += 1 / detections.p[i];
    mean += values[i] / detections.p[i];
  }
  mean /= covered;
  Vector slope = Vector::Zero(gradient.cols());
  double sampling = 0;
  for (const Index i : sightings) {
    const double p = detections.p[i];
    slope += (gradient.row(i) - (values[i] - mean) * detections.log_p_gradient.row(i)) / p;
    sampling += std::max(0.0, 1 - p) * square((values[i] - mean) / p);
  }
  return {mean, std::sqrt(quadratic_form(slope, detections.covariance) + sampling) / covered,
          slope / covered};
}

void add_mean_detection(Result& result, const Survey& survey, const Detections& detections,
                        const Names& covariates) {
  const Matrix gradient = detections.p.asDiagonal() * detections.log_p_gradient;
  const double strip = survey.width - survey.left;
  std::vector<Level> levels = covariate_levels(survey.covariates, covariates, survey.own_count());
  levels.insert(levels.begin(), all_sightings(survey.reported_count()));
  for (const Level& level : levels) {
    const auto [p, se, slope] = population_mean(detections, level.sightings, detections.p, gradient);
    if (level.labels.empty()) add(result, probability_row({"p_detect"}, p, se));
    Estimate width = probability_row({"esw", level.labels}, p, se);
    width.unit = survey.units.distance;
    for (std::optional<double>* figure : {&width.estimate, &width.se, &width.lower, &width.upper}) {
      if (*figure) **figure *= strip;
    }
    add(result, width);
  }
}

void add_track_line_error(Result& result, const Survey& survey, const TrackLine& track_line) {
  if (!track_line.corrects()) return;
  add_shared_errors(result, survey.block_keys("abundance"),
                    Errors::gather(std::vector(survey.blocks.size(), track_line.errors)));
  add_fact(result, "g0", exact(track_line.g0));
  note(result, "Abundance is divided by a g(0) of {} (CV {}).", rounded(track_line.g0, 3),
       rounded(track_line.cv, 3));
}

void add_abundance(Result& result, const Survey& survey, const Detections& detections,
                   const std::string& estimator, const TrackLine& track_line) {
  if (survey.blocks.empty()) return;
  const Estimator sums(survey, detections, estimator, track_line);
  for (Index b = 0; b < std::ssize(survey.blocks); ++b) sums.add_rows(result, survey.blocks[b].labels(), {b});
  for (const Total& total : survey.totals()) sums.add_rows(result, total.labels, total.blocks);
  warn_of_blocks(result, survey, sums);
  if (!survey.has_area) {
    note(result, "The file has no areas, so there is a density but no abundance.");
    return;
  }
  add_shared_errors(result, survey.block_keys("abundance"), sums.errors());
  add_track_line_error(result, survey, track_line);
  add_abundance_covariance(result, survey.block_keys("abundance"));
}

}  // namespace iruka::internal
