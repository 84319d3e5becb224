#include "status/trend_precision.hpp"

#include <set>

namespace iruka {
namespace {

// Each estimate's effort, or 1 for all unless all have it in one unit.
Vector comparable_effort(const BlockEstimates& estimates, Result& result) {
  Vector effort(estimates.size());
  for (Index i = 0; i < effort.size(); ++i)
    effort[i] = estimates[i].effort_unit == estimates[0].effort_unit ? estimates[i].effort : 0;
  if (effort.minCoeff() > 0) return effort;
  if (std::any_of(estimates.begin(), estimates.end(),
                  [](const BlockEstimate& one) { return one.effort > 0; })) {
    note(result,
         "Effort is not known in one unit for all estimates, so each block's surveys are taken to have had "
         "the same.");
  }
  return Vector::Ones(effort.size());
}

// An estimate above 0, with a CV.
struct Stated {
  Index place, block;
  double estimate, variance;  // the second is the squared CV
  double ratio;               // h = N cv^2 effort
};

// The weighted mean of a figure in each block, or 0.
template <class Figure, class Weight>
Vector block_means(const std::vector<Stated>& rows, Index blocks, const Figure& figure,
                   const Weight& weight) {
  Vector sums = Vector::Zero(blocks);
  Vector weights = sums;
  for (const Stated& row : rows) {
    sums[row.block] += weight(row) * figure(row);
    weights[row.block] += weight(row);
  }
  return (weights.array() > 0).select(sums.cwiseQuotient(weights), 0);
}

// B = 1 - 2d / Q: how far the ratios differ within blocks by more than the noise of their CVs.
double trust_in_stated(const std::vector<Stated>& rows, Index blocks) {
  const Vector centres = block_means(
      rows, blocks, [](const Stated& row) { return std::log(row.ratio); },
      [](const Stated& row) { return 1 / row.variance; });
  std::set<Index> occupied;
  double scatter = 0;
  for (const Stated& row : rows) {
    scatter += square(std::log(row.ratio) - centres[row.block]) / row.variance;
    occupied.insert(row.block);
  }
  const auto freedom = static_cast<double>(rows.size() - occupied.size());
  return freedom > 0 && scatter > 2 * freedom ? 1 - 2 * freedom / scatter : 0;
}

void check_zero_cvs(const TrendData& data, const Vector& pooled, bool stated, Result& result) {
  for (Index i = 0; i < std::ssize(data.estimates); ++i) {
    const BlockEstimate& one = data.estimates[i];
    if (one.mean == 0 || one.own_cv() > 0) continue;
    if (stated || pooled[data.block_of[i]] == 0)
      refuse(
          "{}: the CV is 0, so the estimate would count as infinitely many sightings. Give its sampling "
          "error, however small.",
          one.place);
    warn(result, "zero-cv",
         "{} has a CV of 0, and is taken to be as precise as its block's other estimates. For a full count, "
         "give a "
         "small CV, such as 0.01.",
         one.place);
  }
}

}  // namespace

Vector animals_per_sighting(const TrendData& data, const std::string& precision, Result& result) {
  const Vector effort = comparable_effort(data.estimates, result);
  std::vector<Stated> rows;
  for (Index i = 0; i < effort.size(); ++i) {
    const BlockEstimate& one = data.estimates[i];
    const double variance = square(one.own_cv());
    if (one.mean > 0 && variance > 0)
      rows.push_back({i, data.block_of[i], one.mean, variance, one.mean * variance * effort[i]});
  }
  const auto mean_ratio = [&](double power) {
    return block_means(
        rows, data.block_count(), [&](const Stated& row) { return std::pow(row.ratio, power); },
        [](const Stated& row) { return row.estimate; });
  };
  const Vector pooled = mean_ratio(1);
  check_zero_cvs(data, pooled, precision == "stated", result);

  // Zeros take the pooled ratio. A block that was always zero takes what its survey says, or the others'
  // mean.
  const double typical = pooled.sum() / static_cast<double>((pooled.array() > 0).count());
  Vector units(effort.size());
  for (Index i = 0; i < effort.size(); ++i) {
    const double own = data.estimates[i].per_sighting;
    units[i] = pooled[data.block_of[i]] > 0 ? pooled[data.block_of[i]] / effort[i]
               : own > 0                    ? own
                                            : typical / effort[i];
  }
  const double trust = precision == "blend"    ? trust_in_stated(rows, data.block_count())
                       : precision == "stated" ? 1
                                               : 0;
  const Vector divisors = mean_ratio(trust);
  for (const Stated& row : rows) units[row.place] *= std::pow(row.ratio, trust) / divisors[row.block];
  if (precision == "blend") add(result, point({"stated_weight"}, trust));
  return units;
}

}  // namespace iruka
