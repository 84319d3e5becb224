#include "numerics/geography/plane.hpp"

// Rescaling to whole numbers moves corners, and later versions of Boost have dropped it.
#define BOOST_GEOMETRY_NO_ROBUSTNESS
#define BOOST_ALLOW_DEPRECATED_HEADERS
// Boost 1.74 uses std::unary_function and steps past the end of an enum. Recent Clang allows neither.
#define BOOST_NO_CXX98_FUNCTION_BASE
#include <boost/mpl/aux_/static_cast.hpp>
#include <type_traits>
#undef BOOST_MPL_AUX_STATIC_CAST
#define BOOST_MPL_AUX_STATIC_CAST(T, value) static_cast<T>(std::is_enum_v<T> ? 0 : (value))

#include <boost/geometry/algorithms/convex_hull.hpp>
#include <boost/geometry/algorithms/correct.hpp>
#include <boost/geometry/algorithms/covered_by.hpp>
#include <boost/geometry/algorithms/intersection.hpp>
#include <boost/geometry/algorithms/is_valid.hpp>
#include <boost/geometry/algorithms/remove_spikes.hpp>
#include <boost/geometry/geometries/geometries.hpp>
#include <boost/geometry/geometries/register/box.hpp>
#include <boost/geometry/geometries/register/point.hpp>
#include <boost/geometry/geometries/register/ring.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>

BOOST_GEOMETRY_REGISTER_POINT_2D(iruka::internal::Location, double, boost::geometry::cs::cartesian, x, y)
BOOST_GEOMETRY_REGISTER_BOX(iruka::internal::Box, iruka::internal::Location, least, most)
BOOST_GEOMETRY_REGISTER_RING(iruka::internal::Ring)

namespace iruka::internal {
namespace {

namespace geometry = boost::geometry;
using BoostPolygon = geometry::model::polygon<Location>;

BoostPolygon to_boost(const Polygon& polygon) {
  BoostPolygon own;
  own.outer().assign(polygon[0].begin(), polygon[0].end());
  for (std::size_t hole = 1; hole < polygon.size(); ++hole)
    own.inners().emplace_back(polygon[hole].begin(), polygon[hole].end());
  return own;
}

Polygon from_boost(const BoostPolygon& own) {
  Polygon polygon{own.outer()};
  polygon.insert(polygon.end(), own.inners().begin(), own.inners().end());
  return polygon;
}

// Twice the area of the triangle, positive if it is anticlockwise.
double turn(Location a, Location b, Location c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

}  // namespace

Polygon tidied(const Polygon& polygon) {
  Polygon distinct = polygon;
  for (Ring& ring : distinct) ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
  BoostPolygon own = to_boost(distinct);
  geometry::remove_spikes(own);
  geometry::correct(own);
  return from_boost(own);
}

bool is_sound(const Polygon& polygon) { return geometry::is_valid(to_boost(polygon)); }

bool covers(const Polygon& polygon, Location point) {
  return geometry::covered_by(point, polygon[0]) &&
         std::none_of(polygon.begin() + 1, polygon.end(),
                      [&](const Ring& hole) { return geometry::within(point, hole); });
}

std::vector<Polygon> common_part(const Polygon& first, const Polygon& second) {
  geometry::model::multi_polygon<BoostPolygon> common;
  geometry::intersection(to_boost(first), to_boost(second), common);
  std::vector<Polygon> parts;
  for (const BoostPolygon& part : common) parts.push_back(from_boost(part));
  return parts;
}

Ring convex_hull(const std::vector<Location>& points) {
  Ring hull;
  geometry::convex_hull(points, hull);
  return hull;
}

Mass mass_of(const std::vector<Polygon>& polygons) {
  if (polygons.empty()) return {};
  const Location origin = polygons[0][0][0];
  double area = 0;
  Location moment;
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon) {
      for (std::size_t i = 1; i < ring.size(); ++i) {
        const double triangle = turn(origin, ring[i], ring[i - 1]) / 2;
        area += triangle;
        moment.x += triangle * (ring[i].x + ring[i - 1].x - 2 * origin.x) / 3;
        moment.y += triangle * (ring[i].y + ring[i - 1].y - 2 * origin.y) / 3;
      }
    }
  }
  return {area, area > 0 ? Location{origin.x + moment.x / area, origin.y + moment.y / area} : origin};
}

std::optional<double> meeting(Location a, Location b, Location c, Location d) {
  const double before = turn(c, d, a);
  const double after = turn(c, d, b);
  if (before == after || before * after > 0 || turn(a, b, c) * turn(a, b, d) > 0) return std::nullopt;
  return before / (before - after);
}

struct BoxIndex::Tree {
  geometry::index::rtree<std::pair<Box, Index>, geometry::index::linear<16>> boxes;
};

BoxIndex::BoxIndex(const std::vector<Box>& boxes) {
  std::vector<std::pair<Box, Index>> numbered;
  numbered.reserve(boxes.size());
  for (const Box& box : boxes) numbered.emplace_back(box, std::ssize(numbered));
  tree_ = std::make_shared<Tree>(Tree{{numbered.begin(), numbered.end()}});
}

std::vector<Index> BoxIndex::meeting(const Box& box) const {
  std::vector<std::pair<Box, Index>> found;
  tree_->boxes.query(geometry::index::intersects(box), std::back_inserter(found));
  std::vector<Index> numbers;
  for (const auto& one : found) numbers.push_back(one.second);
  std::sort(numbers.begin(), numbers.end());
  return numbers;
}

}  // namespace iruka::internal
