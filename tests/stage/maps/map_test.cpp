#include "stage/maps/map.hpp"

#include "numerics/geography/earth.hpp"
#include "numerics/random/random.hpp"
#include "stage/maps/shading.hpp"
#include "support/inputs.hpp"
#include "support/voyages.hpp"

namespace iruka::internal {
namespace {

// By the even-odd rule.
bool fills(const Layer& area, Location dot) {
  bool inside = false;
  for (std::size_t i = 0, first = 0; i < area.x.size(); ++i) {
    if (std::isnan(area.x[i])) {
      first = i + 1;
      continue;
    }
    const std::size_t next = std::isnan(area.x[i + 1]) ? first : i + 1;
    if ((area.y[i] > dot.y) != (area.y[next] > dot.y))
      inside = inside !=
               (dot.x < std::lerp(area.x[i], area.x[next], (dot.y - area.y[i]) / (area.y[next] - area.y[i])));
  }
  return inside;
}

Panel land_map(const View& view, const Land& land) {
  Map map(view, land, "nmi");
  map.add_land();
  return map.figure("map", "Map", "").panels[0];
}

TEST(Maps, TheScaleBarIsAsLongAsItSays) {
  const Position west{178, -60};
  const Position east{-177, -60};
  const View view({west, east});
  const Panel map = land_map(view, {.name = "none"});
  const Layer& bar = map.layers.rbegin()[1];
  EXPECT_EQ(map.layers.back().text, Names{"20 nmi"});
  EXPECT_LT(view.dot(west).x, view.dot(east).x);
  expect_close((bar.x[2] - bar.x[1]) / distance_between(view.dot(west), view.dot(east)),
               20 * 1852 / geodesic_length(west, east), 0.02);
  EXPECT_THAT(map.layers[2].text, testing::IsSupersetOf({"180°", "178°W", "60°S"}));
}

TEST(Maps, LandIsFilledAcrossTheDateLineRoundThePoleAndBeyondTheHorizon) {
  Result ignored;
  const auto land_of = [&](const char* ring) {
    return read_land(file_of(feature("Land", ring), ".geojson"), ignored);
  };
  const View pacific({{170, -10}, {-170, 10}});
  const Panel island = land_map(pacific, land_of("[[178,-2],[-178,-2],[-178,2],[178,2]]"));
  EXPECT_TRUE(fills(island.layers[0], pacific.dot({180, 0})));
  EXPECT_FALSE(fills(island.layers[0], pacific.dot({175, 0})));

  const View south({{0, -60}, {120, -60}, {-120, -60}});
  const Panel cap = land_map(south, {{densified({{0, -70}, {360, -70}}, 1)}, "cap"});
  EXPECT_TRUE(fills(cap.layers[0], south.dot({50, -80})));
  EXPECT_FALSE(fills(cap.layers[0], south.dot({50, -65})));

  // It holds the point opposite the map's centre.
  const Panel continent = land_map(pacific, {{densified(Box{{-40, -30}, {175, 30}}.ring(), 1)}, "continent"});
  EXPECT_TRUE(fills(continent.layers[0], pacific.dot({172, 0})));
  EXPECT_FALSE(fills(continent.layers[0], pacific.dot({180, 0})));
}

TEST(Maps, EachCellHasTheShadeOfItsClass) {
  Random random(1, Stream::trial);
  std::vector<Location> cells;
  std::vector<double> values;
  for (int x = 0; x < 12; ++x) {
    for (int y = 0; y < 9; ++y) {
      cells.push_back({1.0 * x, 1.0 * y});
      values.push_back(0.5 + static_cast<double>(random.below(6)));
    }
  }
  const View view(cells, false);
  const std::vector<Layer> classes = Shading(view, cells, std::nullopt).classes(values);
  ASSERT_EQ(classes.size(), 6);
  EXPECT_EQ(classes[2].label, "2–3");
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    for (std::size_t rank = 0; rank < classes.size(); ++rank)
      EXPECT_EQ(fills(classes[rank], view.dot({cells[cell].x + 0.3, cells[cell].y - 0.3})),
                values[cell] > static_cast<double>(rank));
  }
}

TEST(Maps, StaySmallWhateverTheData) {
  Random random(2, Stream::trial);
  std::vector<Position> places;
  std::vector<double> values;
  for (int i = 0; i < 20'000; ++i) {
    places.push_back({10 * random.uniform(), 55 + 10 * random.uniform()});
    values.push_back(random.uniform());
  }
  const Land land;
  Map map(View(places), land, "km");
  map.add_land();
  map.add_points({.kind = Layer::Kind::points}, places);
  EXPECT_LT(to_svg(map.figure("map", "Noise", "", Shading(map.view(), places, std::nullopt).classes(values)))
                .size(),
            150'000);
}

TEST(Maps, ASurveyWithPositionsHasOneThatSurvivesStorage) {
  const auto has_map = [](const Result& result) {
    return std::any_of(result.page.figures.begin(), result.page.figures.end(),
                       [](const Figure& one) { return one.panels[0].map; });
  };
  EXPECT_FALSE(has_map(run_named("abundance $tiny")));
  EXPECT_TRUE(has_map(run_named("bayes $cut --key hn --draws 40 --warmup 50")));
  const std::string strata = replaced(contents(with_inputs("$strata")), "Rise", "<b>&");
  const Result cut = run_named("segments $log --strata " + file_of(strata, ".geojson"));
  const std::string svg = to_svg(cut.page.figures[0]);
  EXPECT_THAT(svg, AllOf(HasSubstr("&lt;b&gt;&amp;"), Not(HasSubstr("<b>")), Not(HasSubstr("nan"))));
  EXPECT_EQ(to_svg(read_result(file_of(cut)).page.figures[0]), svg);
}

}  // namespace
}  // namespace iruka::internal
