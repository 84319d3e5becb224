// Pieces of a range, with nodes, on which polynomials follow some smooth curves. A sum of such a curve over
// many points is then a weighted sum over few nodes.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "base/limits.hpp"

namespace iruka::internal {

class Piece {
 public:
  static constexpr Index most_nodes = 8;

  // The nodes are the distinct points if those are few, and else Chebyshev's between the ends.
  explicit Piece(std::span<const double> ascending);

  [[nodiscard]] std::span<const double> points() const { return points_; }
  [[nodiscard]] const std::vector<double>& nodes() const { return nodes_; }
  [[nodiscard]] bool is_exact() const { return exact_; }
  // The weight of each node in the polynomial's value at x.
  [[nodiscard]] std::array<double, most_nodes> weights_at(double x) const;

 private:
  std::span<const double> points_;
  std::vector<double> nodes_;
  bool exact_;
};

// The values of several curves at one point.
using Curves = std::function<std::vector<double>(double)>;

// Consecutive pieces over all the points, each halved until its polynomials are within `tolerance`.
std::vector<Piece> pieces_for(std::span<const double> ascending, const Curves& curves, double tolerance);

}  // namespace iruka::internal
