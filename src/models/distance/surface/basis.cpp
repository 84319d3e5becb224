#include "models/distance/surface/basis.hpp"

#include <numeric>

#include "base/errors.hpp"

namespace iruka::internal::surface {
namespace {

// The default is lowered to what the segments allow.
Index rank_for(const Smooth& smooth, const std::vector<Location>& points) {
  const Index dimensions = std::ssize(smooth.variables);
  const Index distinct = std::ssize(distinct_points(points));
  const Index rank =
      smooth.rank.value_or(std::max(dimensions + 2, std::min<Index>(dimensions == 1 ? 10 : 30, distinct)));
  if (rank > distinct)
    give_up(
        "The smooth of {} has the rank {}, but the segments have only {}. Lower its rank, or use --linear.",
        smooth.name(), rank, count_of(distinct, "different value"));
  return rank;
}

// One factor serves all the penalised columns, which keeps the penalty a sum of squares.
Matrix add_smooth(const Smooth& smooth, const Sites& segments, Index first,
                  std::vector<SmoothBasis>& smooths) {
  const std::vector<Location> points = points_of(smooth, segments.covariates);
  SmoothBasis& basis = smooths.emplace_back(SmoothBasis{
      smooth, {points, static_cast<int>(smooth.variables.size()), rank_for(smooth, points)}, first});
  Matrix columns = basis.spline.rows(points);
  basis.means = basis.scales = Vector(columns.cols());
  for (Index j = 0; j < columns.cols(); ++j) {
    basis.means[j] = columns.col(j).mean();
    basis.scales[j] = std::sqrt((columns.col(j).array() - basis.means[j]).square().mean());
  }
  auto penalised = basis.scales.head(basis.spline.penalised());
  penalised.setConstant(penalised.mean());
  if (!(basis.scales.minCoeff() > 0))
    give_up("The segments do not vary in both of {}. Smooth one variable.", smooth.name());
  return basis.standardised(std::move(columns));
}

}  // namespace

std::vector<Location> points_of(const Smooth& smooth, const Covariates& covariates) {
  std::vector<Location> points;
  for (const Variable& variable : smooth.variables) {
    const Covariate& covariate = covariate_named(covariates, variable.column);
    if (!covariate.levels.empty())
      refuse("--smooth needs numbers, but {} holds words such as {}. Give it to --linear.",
             in_quotes(variable.column), in_quotes(covariate.levels[0]));
    points.resize(covariate.values.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
      const double value = variable.apply(covariate.values[i]);
      if (!std::isfinite(value))
        refuse("{} has no value where {} is {}. Use another term.", variable.text(), variable.column,
               exact(covariate.values[i]));
      (&variable == smooth.variables.data() ? points[i].x : points[i].y) = value;
    }
  }
  return points;
}

Matrix SmoothBasis::standardised(Matrix columns) const {
  for (Index j = 0; j < size(); ++j) columns.col(j) = (columns.col(j).array() - means[j]) / scales[j];
  return columns;
}

Basis::Basis(const Terms& terms, const Sites& segments)
    : linear(terms.linear, segments.covariates, segments.count) {
  of_segments = linear.rows(segments.covariates, segments.count);
  linear_transform = standardiser(of_segments);
  of_segments = product(of_segments, linear_transform);
  for (const Smooth& smooth : terms.smooths) {
    const Matrix columns = add_smooth(smooth, segments, of_segments.cols(), smooths);
    of_segments.conservativeResize(Eigen::NoChange, of_segments.cols() + columns.cols());
    of_segments.rightCols(columns.cols()) = columns;
    if (of_segments.cols() > max_parameters)
      refuse("The surface has more than {} parameters. Lower the ranks of its smooths.", max_parameters);
  }
  if (of_segments.cols() >= segments.count)
    give_up(
        "The surface has {}, too many for {}. Lower the rank, as in --smooth x,y:10, or cut shorter "
        "segments.",
        count_of(of_segments.cols(), "parameter"), count_of(segments.count, "segment"));
  refuse_repeated_terms();
}

void Basis::refuse_repeated_terms() const {
  std::vector<Index> unpenalised(linear.size());
  std::iota(unpenalised.begin(), unpenalised.end(), 0);
  for (const SmoothBasis& one : smooths) {
    for (Index j = one.spline.penalised(); j < one.size(); ++j) unpenalised.push_back(one.first + j);
    const Matrix columns = of_segments(Eigen::all, unpenalised);
    if (generalised_inverse(product(columns.transpose(), columns)).rank < columns.cols())
      give_up(
          "The segments cannot tell the smooth of {} from the other terms, or lie on one straight line. Use "
          "each variable once.",
          one.smooth.name());
  }
}

Matrix Basis::rows(const Covariates& covariates, Index count) const {
  Matrix all(count, of_segments.cols());
  all.leftCols(linear.size()) = product(linear.rows(covariates, count), linear_transform);
  for (const SmoothBasis& one : smooths)
    all.middleCols(one.first, one.size()) = one.rows(points_of(one.smooth, covariates));
  return all;
}

}  // namespace iruka::internal::surface
