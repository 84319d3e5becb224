#include "models/status/combine/whitening.hpp"

namespace iruka::internal::combine {

Whitened whiten(const Vector& y, const BlockDesign& design, const EffectGroups& groups, const Vector& own,
                const Matrix& shared) {
  Matrix columns(y.size(), 2 + design.others.cols() + shared.cols());
  columns.col(0) = y;
  columns.col(1) = own.cwiseAbs2() + shared.rowwise().squaredNorm();
  columns.middleCols(2, design.others.cols()) = design.others;
  columns.rightCols(shared.cols()) = shared;
  columns.array().colwise() /= own.array();
  Vector in_block = Vector::Zero(y.size());
  for (const std::vector<Index>& group : groups) {
    // A reflection takes the group's common error, and with it the block's indicator, to its first row.
    Vector normal = own(group).cwiseInverse();
    in_block[group[0]] = -normal.norm();
    normal[0] += normal.norm();
    normal.normalize();
    for (auto column : columns.colwise()) column(group) -= 2 * normal.dot(column(group)) * normal;
  }
  return {columns.col(0),
          columns.col(1),
          in_block.cwiseAbs2(),
          {design.blocks, design.block_of, columns.rightCols(columns.cols() - 2)},
          in_block,
          shared.cols()};
}

Whitened whiten(const Vector& y, const BlockDesign& design, const EffectGroups& groups,
                const Matrix& factor) {
  Matrix effects = Matrix::Zero(y.size(), y.size());
  for (const std::vector<Index>& group : groups) effects(group, group).setOnes();
  Matrix columns = Matrix::Zero(y.size(), design.size());
  for (Index i = 0; i < y.size(); ++i) columns(i, design.block_of[i]) = 1;
  columns.rightCols(design.others.cols()) = design.others;
  const Spectrum parts = spectrum(solve_lower(factor, solve_lower(factor, effects).transpose()));
  const auto whitened = [&](const Matrix& m) {
    return product(parts.vectors.transpose(), solve_lower(factor, m));
  };
  return {whitened(y),
          whitened(factor.rowwise().squaredNorm()),
          parts.values.cwiseMax(0),
          {.others = whitened(columns)}};
}

}  // namespace iruka::internal::combine
