#include "models/distance/surface/input/cells.hpp"

#include <map>

#include "numerics/geography/region.hpp"

namespace iruka::internal::surface {
namespace {

// By row and column.
using Pieces = std::map<std::pair<long, long>, std::vector<Polygon>>;

// A border on the central meridian must lie on the cells' edge, and not weave about it.
double to_millimetre(double metres) { return std::round(metres * 1000) / 1000; }

Polygon projected(const Polygon& polygon, const Projection& projection) {
  const Box bounds = Box::around(polygon[0]);
  Polygon flat;
  for (const Ring& ring : polygon) {
    flat.push_back(densified(ring, std::min(0.1, std::max(bounds.width(), bounds.height()) / 50)));
    for (Location& at : flat.back()) {
      const Location metres = projection.forward(at);
      at = {to_millimetre(metres.x), to_millimetre(metres.y)};
    }
  }
  return tidied(flat);
}

class CellCutter {
 public:
  CellCutter(Polygon polygon, double side) : polygon_(std::move(polygon)), side_(side) {}

  void add_to(Pieces& pieces) const {
    const Box bounds = Box::around(polygon_[0]).widened(side_, 0);
    for (long row = place(bounds.least.y); row <= place(bounds.most.y); ++row) {
      // A strip keeps each cell's work small. It is taller than the cells, so that its edges are not theirs.
      const Box strip =
          Box{{bounds.least.x, edge(row)}, {bounds.most.x, edge(row + 1)}}.widened(0, side_ / 97);
      for (const Polygon& part : common_part(polygon_, {strip.ring()})) add_row(part, row, pieces);
    }
  }

 private:
  [[nodiscard]] long place(double metres) const { return std::lround(std::floor(metres / side_)); }
  [[nodiscard]] double edge(long number) const { return to_millimetre(static_cast<double>(number) * side_); }

  void add_row(const Polygon& part, long row, Pieces& pieces) const {
    std::vector<Box> edges;
    for (const Ring& ring : part) {
      for (std::size_t i = 1; i < ring.size(); ++i) edges.push_back(Box::around({ring[i - 1], ring[i]}));
    }
    const BoxIndex index(edges);
    const Box bounds = Box::around(part[0]);
    for (long column = place(bounds.least.x); column <= place(bounds.most.x); ++column) {
      const Box cell{{edge(column), edge(row)}, {edge(column + 1), edge(row + 1)}};
      if (!index.meeting(cell).empty()) {
        for (Polygon& piece : common_part(part, {cell.ring()}))
          pieces[{row, column}].push_back(std::move(piece));
      } else if (covers(part, cell.middle())) {
        pieces[{row, column}].push_back({cell.ring()});
      }
    }
  }

  Polygon polygon_;
  double side_;
};

// Returns its area in square metres.
double add_cell(std::vector<Polygon> outline, const Projection& projection, Grid& grid) {
  const Mass mass = mass_of(outline);
  if (mass.area < 1e-8 * grid.side * grid.side) return 0;
  for (Polygon& polygon : outline) {
    for (Ring& ring : polygon) {
      for (Location& at : ring) at = projection.back(at);
    }
  }
  grid.outlines.push_back(std::move(outline));
  grid.positions.push_back(projection.back(mass.centre));
  grid.strata.push_back(std::ssize(grid.stratum_names));
  ++grid.count;
  return grid.areas.emplace_back(mass.area * projection.area_scale(mass.centre));
}

}  // namespace

Grid cut_cells(const Strata& strata, const Projection& projection, double side, double square_metres) {
  Grid grid;
  grid.side = side;
  for (const StratumShape& stratum : strata) {
    Pieces pieces;
    for (const Polygon& whole : stratum.parts) {
      for (const Polygon& part : without_seam(whole))
        CellCutter(projected(part, projection), side).add_to(pieces);
    }
    const Index first = grid.count;
    double area = 0;
    for (auto& cell : pieces) area += add_cell(std::move(cell.second), projection, grid);
    if (!(std::abs(area / stratum.area - 1) < 0.005))
      fail("The cells of {} add up to {} of its area. Try a smaller --cell, or give --grid.",
           in_quotes(stratum.name), percent(area / stratum.area));
    // The projection's scale changes a little within a cell.
    for (Index cell = first; cell < grid.count; ++cell)
      grid.areas[cell] *= stratum.area / area / square_metres;
    grid.stratum_names.push_back(stratum.name);
  }
  return grid;
}

}  // namespace iruka::internal::surface
