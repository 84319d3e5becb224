#include "stage/maps/shading.hpp"

#include "numerics/special/quantile.hpp"
#include "stage/maps/furniture.hpp"
#include "stage/maps/pen.hpp"

namespace iruka::internal {
namespace {

constexpr Index dots_in_pixel = 2;

double usual_reach(const Path& centres) {
  std::vector<double> reaches;
  for (const auto& steps : steps_to_neighbours(centres))
    reaches.push_back(0.53 * (std::abs(steps.second.x) + std::abs(steps.second.y)));
  return reaches.empty() ? 20 : quantile(reaches, 0.5);
}

// Round values that divide the cells into at most seven classes: by ratios, where they span much.
std::vector<double> class_breaks(std::vector<double> values) {
  const double low = quantile(values, 0.02);
  const double high = quantile(values, 0.98);
  std::vector<double> breaks;
  if (!(high > low * 1.001) || !std::isfinite(high)) return breaks;
  if (high > 12 * low) {
    for (double edge = round_step(high / 2.5); breaks.size() < 6 && edge > low; edge = round_step(edge / 2.6))
      breaks.insert(breaks.begin(), edge);
    return breaks;
  }
  const double step = round_step((high - low) / 6);
  for (auto k = std::lround(std::floor(low / step)) + 1;
       static_cast<double>(k) * step < high && breaks.size() < 6; ++k)
    breaks.push_back(static_cast<double>(k) * step);
  return breaks;
}

std::string class_name(const std::vector<double>& breaks, std::size_t rank, double any_value) {
  if (breaks.empty()) return rounded(any_value, 2);
  if (rank == 0) return "Under " + as_set(breaks[0]);
  return rank == breaks.size() ? "Over " + as_set(breaks.back())
                               : as_set(breaks[rank - 1]) + "–" + as_set(breaks[rank]);
}

// The class of each pixel, counted from 1, with a border of zeros.
struct Ranks {
  Index columns, rows, dots_in_one;
  std::vector<unsigned char> values;

  // Gives the layer of each rank the outlines of the pixels of that rank or more. Each is followed with those
  // on its left. Returns the number of their corners.
  std::size_t outline(std::vector<Layer>& layers) const {
    std::vector<unsigned char> followed(values.size());  // a bit for each rank
    std::size_t corners = 0;
    for (Index at = columns; at < std::ssize(values) - columns; ++at) {
      for (int rank = values[at - columns] + 1; rank <= values[at]; ++rank) {
        if ((followed[at] & (1 << rank)) != 0) continue;
        const Path path = follow(at, rank, followed);
        add_path(layers[rank - 1], path);
        corners += path.size() + 1;
      }
    }
    return corners;
  }

  // A corner has the number of the pixel above it and to its right. The path starts eastwards.
  Path follow(Index start, int rank, std::vector<unsigned char>& followed) const {
    const std::array<Index, 4> moves{1, columns, -1, -columns};
    const std::array<Index, 4> on_left{0, -1, -columns - 1, -columns};
    Path corners;
    Index at = start;
    int heading = 0;
    do {
      if (heading == 0) followed[at] |= 1 << rank;
      at += moves[heading];
      const int turn = values[at + on_left[heading]] < rank              ? 1
                       : values[at + on_left[(heading + 3) % 4]] >= rank ? 3
                                                                         : 0;
      const Index row = at / columns;
      if (turn != 0)
        corners.push_back({static_cast<double>((at % columns - 1) * dots_in_one),
                           static_cast<double>((row - 1) * dots_in_one)});
      heading = (heading + turn) % 4;
    } while (at != start || heading != 0);
    return corners;
  }
};

}  // namespace

std::vector<std::pair<Location, Location>> steps_to_neighbours(const std::vector<Location>& points) {
  std::vector<std::pair<Location, Location>> steps;
  const auto length = [](Location step) { return step.x * step.x + step.y * step.y; };
  for (std::size_t i = 0; i < points.size() && points.size() > 4; i += 1 + points.size() / 50) {
    std::array<Location, 4> nearest;
    nearest.fill({HUGE_VAL, 0});
    for (const Location other : points) {
      Location step{other.x - points[i].x, other.y - points[i].y};
      if (length(step) >= length(nearest[3]) || length(step) == 0) continue;
      for (Location& held : nearest) {
        if (length(step) < length(held)) std::swap(step, held);
      }
    }
    if (std::isfinite(nearest[3].x)) steps.emplace_back(nearest[0], nearest[3]);
  }
  return steps;
}

Shading::Shading(const View& view, const std::vector<Position>& cells, std::optional<double> reach)
    : columns_(std::lround(view.frame().width()) / dots_in_pixel),
      rows_(std::lround(view.frame().height()) / dots_in_pixel),
      cell_of_pixel_(columns_ * rows_, -1) {
  Path centres;
  for (const Position cell : cells) centres.push_back(view.dot(cell));
  const double half = (reach ? *reach : usual_reach(centres)) / dots_in_pixel + 0.5;
  const auto pixel = [](double place, Index count) {
    return static_cast<Index>(std::clamp(std::ceil(place), 0.0, static_cast<double>(count)));
  };
  std::vector<float> nearest(cell_of_pixel_.size(), HUGE_VALF);
  for (std::size_t cell = 0; cell < centres.size(); ++cell) {
    const Location centre{centres[cell].x / dots_in_pixel - 0.5, centres[cell].y / dots_in_pixel - 0.5};
    const Index left = pixel(centre.x - half, columns_);
    const Index right = pixel(centre.x + half, columns_);
    for (Index row = pixel(centre.y - half, rows_), top = pixel(centre.y + half, rows_); row < top; ++row) {
      for (Index column = left; column < right; ++column) {
        const Location step{static_cast<double>(column) - centre.x, static_cast<double>(row) - centre.y};
        const auto distance = static_cast<float>(step.x * step.x + step.y * step.y);
        if (distance >= nearest[row * columns_ + column]) continue;
        nearest[row * columns_ + column] = distance;
        cell_of_pixel_[row * columns_ + column] = static_cast<int>(cell);
      }
    }
  }
}

// Each area also holds those of the higher classes, which are drawn over it, so no seam shows between them.
std::vector<Layer> Shading::classes(const std::vector<double>& values) const {
  constexpr std::size_t most_corners = 9000;
  const std::vector<double> breaks = class_breaks(values);
  std::vector<unsigned char> rank_of_cell{0};
  for (const double value : values)
    rank_of_cell.push_back(static_cast<unsigned char>(std::upper_bound(breaks.begin(), breaks.end(), value) -
                                                      breaks.begin() + 1));
  for (Index stride = 1;; ++stride) {
    Ranks ranks{columns_ / stride + 2, rows_ / stride + 2, stride * dots_in_pixel};
    ranks.values.resize(ranks.columns * ranks.rows);
    for (Index row = 0; row < ranks.rows - 2; ++row) {
      for (Index column = 0; column < ranks.columns - 2; ++column)
        ranks.values[(row + 1) * ranks.columns + column + 1] =
            rank_of_cell[1 + cell_of_pixel_[(row * columns_ + column) * stride]];
    }
    std::vector<Layer> layers;
    for (std::size_t rank = 0; rank <= breaks.size(); ++rank) {
      layers.push_back(
          {.kind = Layer::Kind::area,
           .label = class_name(breaks, rank, values[0]),
           .value = {breaks.empty() ? 0.4 : static_cast<double>(rank) / static_cast<double>(breaks.size())}});
    }
    if (ranks.outline(layers) <= most_corners) return layers;
  }
}

Layer Shading::hatching(const std::vector<bool>& marked, Layer style) const {
  constexpr Index spacing = 4;
  for (Index offset = -rows_; offset < columns_; offset += spacing) {
    const auto corner = [&](Index row) {
      return Location{static_cast<double>((row + offset) * dots_in_pixel),
                      static_cast<double>(row * dots_in_pixel)};
    };
    Index start = -1;
    for (Index row = 0; row <= rows_; ++row) {
      const bool inside = row < rows_ && row + offset >= 0 && row + offset < columns_;
      const int cell = inside ? cell_of_pixel_[row * columns_ + row + offset] : -1;
      const bool hatched = cell >= 0 && marked[cell];
      if (!hatched && start >= 0) add_path(style, {corner(start), corner(row)});
      start = !hatched ? -1 : start < 0 ? row : start;
    }
  }
  return style;
}

}  // namespace iruka::internal
