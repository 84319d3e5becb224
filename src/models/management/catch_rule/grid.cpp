#include "models/management/catch_rule/grid.hpp"

#include <numeric>

#include "models/management/catch_rule/bias.hpp"
#include "models/management/stock/deficit_kernel.hpp"
#include "numerics/simd/vector_math.hpp"

namespace iruka::internal {
namespace {

// A row for each productivity.
using Rows = Eigen::ArrayXXd;

// What the likelihood needs of the residuals e = log estimate - log N, and of the zeros.
struct ResidualSums {
  Array squares;    // e' Sigma^-1 e
  Array weighted;   // 1' Sigma^-1 e
  Array sightings;  // the sum of N / alpha
};

// The integral of the likelihood over each cell's change in depletion: a trapezoid, less the bend that the
// points to either side show. The first cell of a row starts from a depletion of 0.
Array cell_masses(const Array& deficit, const Array& likelihood, Index nodes) {
  const Index cells = deficit.size() - nodes;
  const Index inner = cells - nodes;
  const Array widths = (deficit.head(cells) - deficit.tail(cells)).max(1e-100);
  const Array slopes = (likelihood.tail(cells) - likelihood.head(cells)) / widths;
  const Array bends = (slopes.tail(inner) - slopes.head(inner)) / (widths.tail(inner) + widths.head(inner));
  Array bend = Array::Zero(cells);
  bend.head(inner) += bends / 2;
  bend.tail(inner) += bends / 2;
  const Array heights = (likelihood.head(cells) + likelihood.tail(cells)) / 2;
  Array masses(deficit.size());
  masses.head(nodes) = (1 - deficit.head(nodes)) * likelihood.head(nodes);
  masses.tail(cells) = widths * (heights - (bend * widths.square() / 6).min(heights / 4).max(-heights / 4));
  return masses;
}

class GridMaker {
 public:
  GridMaker(const Evidence& evidence, const ClaRuleOptions& rule, const Array& productivities)
      : evidence_(evidence),
        rule_(rule),
        r_(growth_per_productivity * productivities),
        white_ones_(evidence.whitening.rowwise().sum()) {
    find_ends();
  }

  // Values of log(K - K0).
  [[nodiscard]] Rows even(Index count) const {
    Rows places(r_.size(), count);
    for (Index k = 0; k < count; ++k)
      places.col(k) = first_ + (last_ - first_) * static_cast<double>(k) / static_cast<double>(count - 1);
    return places;
  }

  [[nodiscard]] RuleGrid weigh(const Rows& places) const {
    const Index nodes = r_.size();
    RuleGrid grid{.capacity = places.reshaped()};
    vector_math().exp(grid.capacity.data(), grid.capacity.data(), places.size());
    grid.capacity += least_.replicate(places.cols(), 1);
    grid.deficit.resize(places.size());
    Array likelihood(places.size());
    for (Index from = 0; from < places.cols(); from += columns_at_once()) {
      const Index columns = std::min(columns_at_once(), places.cols() - from);
      const auto part = Eigen::seqN(from * nodes, columns * nodes);
      Array deficit;
      likelihood(part) = log_likelihood(follow(grid.capacity(part), r_.replicate(columns, 1), deficit));
      grid.deficit(part) = deficit.min(1);
    }
    grid.log_scale = likelihood.reshaped(nodes, places.cols()).rowwise().maxCoeff();
    likelihood -= grid.log_scale.replicate(places.cols(), 1);
    vector_math().exp(likelihood.data(), likelihood.data(), places.size());
    grid.mass = cell_masses(grid.deficit, likelihood, nodes);
    return grid;
  }

 private:
  // So many points stay in the processor's nearest cache.
  [[nodiscard]] Index columns_at_once() const { return std::max<Index>(1, 256 / r_.size()); }

  // The rows run from a stock that is all but gone to one that the catches have not touched.
  void find_ends() {
    const double largest_catch = *std::max_element(evidence_.catches.begin(), evidence_.catches.end());
    const double all_catches = std::accumulate(evidence_.catches.begin(), evidence_.catches.end(), 0.0);
    const Array remnant = Array::Constant(
        r_.size(), 1e-4 * std::min(largest_catch, std::exp(evidence_.log_estimates.minCoeff())));
    const auto last_size = [&](const Array& capacity) {
      const Array inverse = capacity.inverse();
      Array deficit = Array::Zero(r_.size());
      advance_deficits(deficit, r_, inverse, evidence_.catches);
      return Array(capacity * (1 - deficit));
    };
    const Capacities lowest =
        solve_capacities(last_size, remnant, Array::Constant(r_.size(), largest_catch), 0.5);
    const Array margin = (remnant / lowest.slope).max(1e-15 * lowest.capacity);
    least_ = lowest.capacity - margin;
    first_ = margin.log();
    last_ = std::log(
        1e4 * std::max(all_catches, std::exp(evidence_.log_estimates.maxCoeff()) / rule_.bias_range[1]));
  }

  // Takes each stock through the history, and leaves its last deficit.
  ResidualSums follow(const Array& capacity, const Array& r, Array& deficit) const {
    const Index count = capacity.size();
    const Array inverse = capacity.inverse();
    deficit = Array::Zero(count);
    ResidualSums sums{deficit, deficit, deficit};
    Rows residuals(count, evidence_.log_estimates.size());
    Index now = 0;
    const auto advance_to = [&](Index year) {
      advance_deficits(deficit, r, inverse, std::span(evidence_.catches).subspan(now, year - now));
      now = year;
    };
    auto zero = evidence_.zeros.begin();
    for (Index i = 0; i <= residuals.cols(); ++i) {
      const Index year = i < residuals.cols() ? evidence_.years[i] : std::ssize(evidence_.catches);
      for (; zero != evidence_.zeros.end() && zero->year <= year; ++zero) {
        advance_to(zero->year);
        sums.sightings += capacity * (1 - deficit).max(0) / zero->per_sighting;
      }
      advance_to(year);
      if (i < residuals.cols()) residuals.col(i) = capacity * (1 - deficit);
    }
    vector_math().log(residuals.data(), residuals.data(), residuals.size());
    residuals = (-residuals).rowwise() + evidence_.log_estimates.array().transpose();
    add_residuals(residuals, sums);
    return sums;
  }

  void add_residuals(const Rows& residuals, ResidualSums& sums) const {
    Array white(residuals.rows());
    for (Index i = 0; i < residuals.cols(); ++i) {
      white = evidence_.whitening(i, i) * residuals.col(i);
      for (Index j = 0; j < i; ++j) {
        if (evidence_.whitening(i, j) != 0) white += evidence_.whitening(i, j) * residuals.col(j);
      }
      sums.squares += white.square();
      sums.weighted += white_ones_[i] * white;
    }
  }

  // Completing the square in log b, whose prior has the density b, leaves a normal with the mean m.
  [[nodiscard]] Array log_likelihood(const ResidualSums& sums) const {
    const double w = rule_.weight;
    const double a = w * white_ones_.squaredNorm();
    const Array m = (w * sums.weighted + 1) / a;
    return -w / 2 * sums.squares + a / 2 * m.square() +
           log_bias_integrals(a, m, w * sums.sightings, std::log(rule_.bias_range[0]),
                              std::log(rule_.bias_range[1]));
  }

  const Evidence& evidence_;
  const ClaRuleOptions& rule_;
  Array r_;
  Vector white_ones_;
  Array least_, first_;  // K0, and the first log(K - K0)
  double last_ = 0;
};

// New rows whose points lie as close as the fourth root of the density that the old ones found.
Rows follow_mass(const Rows& places, const Array& mass, Index count) {
  const Index nodes = places.rows();
  const Index cells = places.cols() - 1;
  const Rows widths = places.rightCols(cells) - places.leftCols(cells);
  Rows shares = widths * (mass.tail(nodes * cells).reshaped(nodes, cells) / widths).sqrt().sqrt();
  // A few points go everywhere, in case the old row stepped over something.
  shares += widths.colwise() * (0.03 * shares.rowwise().sum() / widths.rowwise().sum()).max(1e-300);
  Rows moved(nodes, count);
  for (Index node = 0; node < nodes; ++node) {
    const double step = shares.row(node).sum() / static_cast<double>(count - 1);
    Index cell = 0;
    double into = 0;
    for (Index k = 0; k < count; ++k, into += step) {
      while (cell + 1 < cells && into > shares(node, cell)) into -= shares(node, cell++);
      moved(node, k) = places(node, cell) + widths(node, cell) * std::min(1.0, into / shares(node, cell));
    }
  }
  return moved;
}

}  // namespace

RuleGrid lay_grid(const Evidence& evidence, const ClaRuleOptions& rule, const Array& productivities,
                  Index capacities) {
  const GridMaker maker(evidence, rule, productivities);
  const Rows places = maker.even(std::max<Index>(14, capacities / 3));
  return maker.weigh(follow_mass(places, maker.weigh(places).mass, capacities));
}

}  // namespace iruka::internal
