#include "models/status/estimates/sighting_units.hpp"

#include <set>

namespace iruka::internal {
namespace {

// Estimates, each with the number of its block.
struct Placed {
  const BlockEstimates& estimates;
  std::vector<Index> block_of;
  Index blocks;
};

Placed place_in_blocks(const BlockEstimates& estimates) {
  const Names names = block_names(estimates);
  Placed placed{estimates, {}, std::ssize(names)};
  for (const BlockEstimate& one : estimates) placed.block_of.push_back(index_of(names, one.block));
  return placed;
}

// An estimate's effort over the mean of those above 0 in the same unit: of its block, or else of all blocks.
double relative_effort(const BlockEstimate& one, const BlockEstimates& estimates) {
  for (const bool own_block : {true, false}) {
    double sum = 0;
    double count = 0;
    for (const BlockEstimate& other : estimates) {
      if (other.mean == 0 || other.effort_unit != one.effort_unit || (own_block && other.block != one.block))
        continue;
      sum += other.effort;
      ++count;
    }
    if (one.effort > 0 && sum > 0) return one.effort * count / sum;
  }
  return 1;
}

bool has_one_effort_unit(const BlockEstimates& estimates) {
  return std::all_of(estimates.begin(), estimates.end(), [&](const BlockEstimate& one) {
    return one.effort > 0 && one.effort_unit == estimates[0].effort_unit;
  });
}

// Efforts in different units cannot be compared, so only a blend uses them, each among those of its own unit.
Vector comparable_effort(const BlockEstimates& estimates, bool blend, Record record) {
  Vector given = Vector::NullaryExpr(std::ssize(estimates), [&](Index i) { return estimates[i].effort; });
  if (has_one_effort_unit(estimates)) return given;
  if (given.maxCoeff() == 0) return Vector::Ones(given.size());
  note(record, "Effort is not known in one unit for all estimates, so {}.",
       blend ? "it is compared only among those that have the same"
             : "each block's surveys are taken to have had the same");
  return Vector::NullaryExpr(given.size(),
                             [&](Index i) { return blend ? relative_effort(estimates[i], estimates) : 1; });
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

void check_zero_cvs(const Placed& data, const Vector& pooled, bool stated, Record record) {
  for (Index i = 0; i < std::ssize(data.estimates); ++i) {
    const BlockEstimate& one = data.estimates[i];
    if (one.mean == 0 || one.own_cv() > 0) continue;
    if (stated || pooled[data.block_of[i]] == 0)
      refuse(
          "{}: the CV is 0, so the estimate would count as infinitely many sightings. Give its sampling "
          "error, however small.",
          one.place);
    warn(record, "zero-cv",
         "{} has a CV of 0, and is taken to be as precise as its block's other estimates. For a full count, "
         "give a small CV, such as 0.01.",
         one.place);
  }
}

std::vector<Stated> stated_ratios(const Placed& data, const Vector& effort) {
  std::vector<Stated> rows;
  for (Index i = 0; i < effort.size(); ++i) {
    const BlockEstimate& one = data.estimates[i];
    const double variance = square(one.own_cv());
    if (one.mean > 0 && variance > 0)
      rows.push_back({i, data.block_of[i], one.mean, variance, one.mean * variance * effort[i]});
  }
  return rows;
}

// Of h^power in each block, weighted by the estimates.
Vector mean_ratio(const std::vector<Stated>& rows, Index blocks, double power) {
  return block_means(
      rows, blocks, [&](const Stated& row) { return std::pow(row.ratio, power); },
      [](const Stated& row) { return row.estimate; });
}

// Zeros take the pooled ratio, or in a block that was always zero the others' mean. Where that is a guess,
// a blend prefers what the zero's own survey says.
Vector pooled_units(const Placed& data, const Vector& pooled, const Vector& effort, bool blend) {
  const double typical = pooled.sum() / static_cast<double>((pooled.array() > 0).count());
  const bool one_unit = has_one_effort_unit(data.estimates);
  Vector units(effort.size());
  for (Index i = 0; i < effort.size(); ++i) {
    const double ratio = pooled[data.block_of[i]];
    const double own = blend && data.estimates[i].mean == 0 ? data.estimates[i].per_sighting : 0;
    units[i] = own > 0 && (ratio == 0 || !one_unit) ? std::max(own, ratio / effort[i])
                                                    : (ratio > 0 ? ratio : typical) / effort[i];
  }
  return units;
}

}  // namespace

SightingUnits animals_per_sighting(const BlockEstimates& estimates, const std::string& precision,
                                   Record record) {
  const Placed data = place_in_blocks(estimates);
  const bool blend = precision == "blend";
  const Vector effort = comparable_effort(data.estimates, blend, record);
  const std::vector<Stated> rows = stated_ratios(data, effort);
  const Vector pooled = mean_ratio(rows, data.blocks, 1);
  check_zero_cvs(data, pooled, precision == "stated", record);
  Vector units = pooled_units(data, pooled, effort, blend);
  const double trust = blend ? trust_in_stated(rows, data.blocks) : precision == "stated" ? 1 : 0;
  const Vector divisors = mean_ratio(rows, data.blocks, trust);
  for (const Stated& row : rows) units[row.place] *= std::pow(row.ratio, trust) / divisors[row.block];
  return {units, trust};
}

}  // namespace iruka::internal
