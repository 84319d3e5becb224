#include "models/status/combine/terms.hpp"

namespace iruka::internal::combine {
namespace {

// What the blocks' means leave of a column.
Vector within_blocks(const BlockDesign& design, const Vector& column) {
  Vector sums = Vector::Zero(design.blocks);
  Vector counts = sums;
  for (Index i = 0; i < column.size(); ++i) {
    sums[design.block_of[i]] += column[i];
    ++counts[design.block_of[i]];
  }
  return column - sums.cwiseQuotient(counts)(design.block_of);
}

}  // namespace

Index Terms::append(const Vector& column) {
  Vector rest = within_blocks(design, column);
  for (const Vector& earlier : basis) rest -= earlier.dot(rest) * earlier;
  if (!(rest.squaredNorm() > 1e-10 * column.squaredNorm())) return -1;
  basis.push_back(rest.normalized());
  design.others.conservativeResize(Eigen::NoChange, design.others.cols() + 1);
  design.others.rightCols(1) = column;
  return design.size() - 1;
}

}  // namespace iruka::internal::combine
