#include "models/distance/strata/strata.hpp"

#include <numeric>

#include "models/distance/surface/input/cells.hpp"
#include "numerics/random/random.hpp"
#include "support/voyages.hpp"

namespace iruka::internal {
namespace {

Strata strata_of(const Names& features) {
  Result ignored;
  return parse_strata(collection(features), "strata", ignored);
}

// Rings, and their area in km2.
std::vector<std::pair<std::string, double>> known_shapes() {
  return {{"[[0,10],[20,10],[20,30],[0,30]]", band_area(10, 30, 20)},
          {"[[0,10],[0,30],[20,30],[20,10],[20,10]]", band_area(10, 30, 20)},
          {"[[170,-70],[-130,-70],[-130,-60],[170,-60]]", band_area(-70, -60, 60)},
          {"[[170,-70],[230,-70],[230,-60],[170,-60]],[[-175,-66],[-175,-64],[179,-64],[179,-66]]",
           band_area(-70, -60, 60) - band_area(-66, -64, 6)},
          {"[[-180,-70],[180,-70],[180,-60],[-180,-60]]", band_area(-70, -60, 360)},
          {"[[-180,-70],[180,-70],[180,-60],[60,-60],[-60,-60],[-180,-60]]", band_area(-70, -60, 360)},
          {"[[0,-60],[120,-60],[-120,-60]]", band_area(-90, -60, 360)},
          {"[[-180,70],[-60,70],[60,70],[180,70]]", band_area(70, 90, 360)}};
}

TEST(Strata, AreasAreThoseOfBandsBetweenParallels) {
  for (const auto& [rings, area] : known_shapes()) {
    SCOPED_TRACE(rings);
    expect_close(strata_of({feature("A", rings)})[0].area / 1e6, area, 1e-6);
  }
  const Strata halves = strata_of({feature("A", "[[175,0],[180,0],[180,5],[175,5]]"),
                                   feature("A", "[[-180,0],[-170,0],[-170,5],[-180,5]]")});
  ASSERT_EQ(halves.size(), 1);
  expect_close(halves[0].area / 1e6, band_area(0, 5, 15), 1e-6);
}

TEST(Strata, UnsoundOnesAreRefused) {
  const auto refused = [](const Names& features) { return refusal_of([&] { strata_of(features); }); };
  const std::string west = feature("West", "[[170,0],[-179,0],[-179,5],[170,5]]");
  EXPECT_THAT(refused({feature("Bow", "[[0,0],[2,2],[2,0],[0,2]]")}),
              AllOf(HasSubstr("'Bow'"), HasSubstr("crosses itself at 1.00°N 1.00°E")));
  EXPECT_THAT(refused({feature("A", "[[0,0],[2,0],[2,2]],[[5,5],[6,5],[6,6]]")}), HasSubstr("hole outside"));
  EXPECT_THAT(refused({feature("A", "[[0,-60],[120,-60],[-120,-60]],[[0,-70],[120,-70],[-120,-70]]")}),
              HasSubstr("circles the pole"));
  EXPECT_THAT(refused({west, feature("East", "[[-179.5,0],[-170,0],[-170,5],[-179.5,5]]")}),
              HasSubstr("overlap"));
  EXPECT_THAT(refused({west, west}), HasSubstr("two parts"));
  EXPECT_THAT(refused({west, feature("", "[[0,0],[1,0],[1,1]]")}),
              HasSubstr("feature 2 has no property 'name'"));
  EXPECT_EQ(refused({west, feature("East", "[[181,0],[190,0],[190,5],[181,5]]")}), "");
}

// The cutter fails unless its cells cover the stratum, so this checks where they lie: the mean of
// sin(latitude) over a band of a sphere is the mean of that at its two edges.
TEST(Cells, CoverTheStrataEvenlyFromAnyCentre) {
  Random random(1, Stream::trial);
  for (const auto& [rings, area] : known_shapes()) {
    SCOPED_TRACE(rings);
    const Strata strata = strata_of({feature("A", rings)});
    const Box bounds = Box::around(strata[0].parts[0][0]);
    const auto sine = [](double latitude) { return unit_vector({0, latitude})[2]; };
    // The first centre puts a border on the central meridian.
    for (const Position centre : {bounds.least, between(bounds.least, bounds.most, random.uniform())}) {
      const surface::Grid grid = surface::cut_cells(strata, {centre}, 1000 * std::sqrt(area / 300), 1e6);
      expect_close(std::accumulate(grid.areas.begin(), grid.areas.end(), 0.0), area, 1e-6);
      double mean = 0;
      for (Index cell = 0; cell < grid.count; ++cell)
        mean += sine(grid.positions[cell].y) * grid.areas[cell] / area;
      EXPECT_NEAR(mean, (sine(bounds.least.y) + sine(bounds.most.y)) / 2, 1e-3);
    }
  }
}

}  // namespace
}  // namespace iruka::internal
