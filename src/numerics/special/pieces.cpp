#include "numerics/special/pieces.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace iruka::internal {
namespace {

// Whole steps give the extremes of Chebyshev's polynomial between the ends, and half steps its zeros.
double chebyshev_point(std::span<const double> ascending, double step) {
  const double share = (1 - std::cos(std::numbers::pi * step / Piece::most_nodes)) / 2;
  return std::lerp(ascending.front(), ascending.back(), share);
}

// The error is tried at those extremes, where it is about the largest.
bool follows(const Piece& piece, const Curves& curves, double tolerance) {
  std::vector<std::vector<double>> at_nodes;
  for (const double node : piece.nodes()) at_nodes.push_back(curves(node));
  for (int step = 0; step <= Piece::most_nodes; ++step) {
    const double x = chebyshev_point(piece.points(), step);
    const auto weights = piece.weights_at(x);
    const std::vector<double> exact = curves(x);
    for (std::size_t curve = 0; curve < exact.size(); ++curve) {
      double error = exact[curve];
      for (std::size_t j = 0; j < at_nodes.size(); ++j) error -= weights[j] * at_nodes[j][curve];
      if (!(std::abs(error) <= tolerance)) return false;
    }
  }
  return true;
}

}  // namespace

Piece::Piece(std::span<const double> ascending) : points_(ascending) {
  auto next = points_.begin();
  for (; next != points_.end() && std::ssize(nodes_) < most_nodes;
       next = std::upper_bound(next, points_.end(), *next))
    nodes_.push_back(*next);
  exact_ = next == points_.end();
  for (int j = 0; j < most_nodes && !exact_; ++j) nodes_[j] = chebyshev_point(points_, j + 0.5);
}

std::array<double, Piece::most_nodes> Piece::weights_at(double x) const {
  std::array<double, most_nodes> weights{};
  for (std::size_t j = 0; j < nodes_.size(); ++j) {
    weights[j] = 1;
    for (std::size_t k = 0; k < nodes_.size(); ++k) {
      if (k != j) weights[j] *= (x - nodes_[k]) / (nodes_[j] - nodes_[k]);
    }
  }
  return weights;
}

std::vector<Piece> pieces_for(std::span<const double> ascending, const Curves& curves, double tolerance) {
  std::vector<Piece> pieces;
  std::vector<std::span<const double>> waiting{ascending};
  while (!waiting.empty()) {
    const std::span<const double> points = waiting.back();
    waiting.pop_back();
    Piece piece(points);
    if (piece.is_exact() || follows(piece, curves, tolerance)) {
      pieces.push_back(std::move(piece));
      continue;
    }
    const auto middle = std::upper_bound(points.begin(), points.end(), (points.front() + points.back()) / 2);
    waiting.emplace_back(middle, points.end());
    waiting.emplace_back(points.begin(), middle);
  }
  return pieces;
}

}  // namespace iruka::internal
