#include "formats/maps/geojson.hpp"
#include "formats/maps/gpx.hpp"
#include "formats/maps/packed_land.hpp"
#include "numerics/random/random.hpp"
#include "support/voyages.hpp"

namespace iruka::internal {
namespace {

TEST(GeoJson, ReadsWhatItWrites) {
  const Ring ring{{1, 2}, {1, 3.5}, {-4.25, 3}, {1, 2}};
  GeoJsonWriter writer;
  writer.text("name", "\"Süd\" \\");
  writer.number("cv", "0.25");
  writer.number("none", "nan");
  writer.geometry(std::vector<Polygon>{{ring}});
  const std::vector<Feature> features = parse_geojson(writer.finish(), "cells");
  EXPECT_EQ(features.at(0).properties, (Labels{{"cv", "0.25"}, {"name", "\"Süd\" \\"}}));
  EXPECT_EQ(features[0].polygons.at(0).at(0), Ring(ring.rbegin(), ring.rend()));
}

TEST(GeoJson, RefusalsSayWhereAndWhy) {
  const auto refused = [](const std::string& text) {
    return refusal_of([&] { parse_geojson(text, "strata"); });
  };
  const std::string sound = feature("A", "[[0,0],[1,0],[1,1]]");
  EXPECT_THAT(refused(collection({sound, feature("B", "[[40,170],[41,170],[41,171]]")})),
              AllOf(HasSubstr("feature 2"), HasSubstr("swapped")));
  EXPECT_THAT(refused(feature("A", "[[500000,4000000],[1,0],[1,1]]")), HasSubstr("not in degrees"));
  EXPECT_THAT(refused(replaced(sound, "Polygon", "LineString")), HasSubstr("only polygons"));
  EXPECT_THAT(refused(feature("A", "[[0,0],[1,0]]")), HasSubstr("three corners"));
  EXPECT_THAT(refused(sound.substr(0, 60)), HasSubstr("not sound GeoJSON"));
  EXPECT_THAT(refused("{\"a\":" + std::string(100'000, '[')), HasSubstr("64 deep"));
  EXPECT_EQ(refused(feature(std::string(100, '['), "[[0,0],[1,0],[1,1]]")), "");
}

TEST(Gpx, TakesTrackPointsAlone) {
  const Table table = parse_gpx(
      R"(<g:gpx xmlns:g="x"><g:wpt lat="9" lon="9"/><g:trk><g:trkseg><g:trkpt lon="2" lat="-1"><g:time> T </g:time></g:trkpt></g:trkseg></g:trk></g:gpx>)",
      "track");
  EXPECT_EQ(to_csv(table), "time (UTC),latitude,longitude\nT,-1,2\n");
  const auto refused = [](const std::string& text) { return refusal_of([&] { parse_gpx(text, "track"); }); };
  EXPECT_THAT(refused("<gpx><wpt/></gpx>"), HasSubstr("no track points"));
  EXPECT_THAT(refused("<kml/>"), HasSubstr("not GPX"));
  EXPECT_THAT(refused("<gpx>" + join(Names(9999, "<a>"), "") + join(Names(9999, "</a>"), "") + "</gpx>"),
              HasSubstr("64 deep"));
}

TEST(PackedLand, KeepsPointsAndFindsRingsAtAnyTurn) {
  Random random(1, Stream::trial);
  Ring ring;
  for (int i = 0; i < 200; ++i) ring.push_back({170 + 30 * random.uniform(), -60 * random.uniform()});
  const std::string text = pack_ring({{0, 0}, {1, 0}, {1, 1}, {0, 0}}) + pack_ring(ring);
  const std::vector<Ring> found = unpack_rings(text, {{-170, -30}, {-165, -20}});
  ASSERT_EQ(found.size(), 1);
  ASSERT_EQ(found[0].size(), ring.size());
  for (std::size_t i = 0; i < ring.size(); ++i) EXPECT_LT(distance_between(found[0][i], ring[i]), 0.003);
  EXPECT_THAT(unpack_rings(text, {{-170, 30}, {-165, 40}}), testing::IsEmpty());
}

}  // namespace
}  // namespace iruka::internal
