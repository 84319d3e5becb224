// iruka gives the figures that other tools gave for the same data and model. No value here is iruka's own.
// tests/data/peers/README.md says where the data come from.
#include "support/support.hpp"

namespace iruka::internal {
namespace {

constexpr const char* distance_and_mrds = "Distance 2.0.1 with mrds 3.0.1";
constexpr const char* marked = "marked";
constexpr const char* stan = "Stan 2.21";
constexpr const char* metafor = "metafor 3.8";

struct Tolerance {
  double amount = 0, share = 0;
};

Tolerance absolute(double amount) { return {.amount = amount}; }
Tolerance percent(double hundredths) { return {.share = hundredths / 100}; }

struct PeerFigure {
  std::string field;
  double value = 0;
  Tolerance tolerance;
};

struct PeerRow {
  std::string quantity;
  Labels labels;
  std::vector<PeerFigure> figures;
};

struct PeerCase {
  std::string name, tool, line;
  std::vector<PeerRow> rows;

  friend std::ostream& operator<<(std::ostream& stream, const PeerCase& one) { return stream << one.line; }
};

// clang-format off
std::vector<PeerCase> line_transects() {
  const Labels& all = total_label();
  return {
      {"one_species_left_out", distance_and_mrds,
       "abundance $untidy/not-seals.csv --key hn --truncation 1.5 --where species!=seal",
       {{"abundance", all,
         {{"estimate", 5433.576, percent(0.2)}, {"se", 1100.641, percent(2)},
          {"df", 13.38303, percent(5)}}}}},
      {"large_schools", distance_and_mrds,
       "abundance $untidy/not-seals.csv --key hn --truncation 1.5 --where size>=3",
       {{"abundance", all,
         {{"estimate", 5747.811, percent(0.2)}, {"se", 1229.127, percent(2)},
          {"df", 14.52745, percent(5)}}}}},
      {"school_sizes", distance_and_mrds,
       "abundance $untidy/cluster-size.csv --key hn --truncation 1.5",
       {{"abundance", all,
         {{"estimate", 9937.551, percent(0.2)}, {"se", 4109.919, percent(2)},
          {"df", 9.068165, percent(5)}}}}},
      {"repeat_visits", distance_and_mrds,
       "abundance $untidy/visits.csv --key hn --truncation 1.5 --visit visit",
       {{"abundance", all,
         {{"estimate", 2371.819, percent(0.2)}, {"se", 586.7621, percent(2)}, {"df", 15.11171, percent(5)}}},
        {"abundance", {{"stratum", "Inner"}},
         {{"estimate", 1075.402, percent(0.2)}, {"se", 401.5029, percent(2)}, {"df", 6.622682, percent(5)}}},
        {"effort", all, {{"estimate", 618.6, absolute(0.01)}}},
        {"lines", {{"stratum", "Inner"}}, {{"estimate", 7, absolute(0)}}}}},
      {"by_season", distance_and_mrds,
       "abundance $untidy/wet-and-dry.csv --key hn --truncation 1.5 --by season",
       {{"abundance", all + Labels{{"season", "dry"}},
         {{"estimate", 2126.405, percent(0.2)}, {"se", 610.365, percent(2)}, {"df", 16.36576, percent(5)}}},
        {"abundance", all + Labels{{"season", "wet"}},
         {{"estimate", 2265.552, percent(0.2)}, {"se", 802.7176, percent(2)},
          {"df", 10.74358, percent(5)}}}}},
      {"binned_from_the_left", distance_and_mrds,
       "abundance $untidy/blind-strip.csv --key hn",
       {{"aic", {}, {{"estimate", 352.1296, absolute(0.01)}}},
        {"abundance", all,
         {{"estimate", 7826.159, percent(0.2)}, {"se", 1906.909, percent(2)},
          {"df", 17.42661, percent(5)}}}}},
      {"one_side_searched", distance_and_mrds,
       "abundance $untidy/one-side.csv --key hn --truncation 1.5",
       {{"abundance", all,
         {{"estimate", 7430.508, percent(0.2)}, {"se", 1881.743, percent(2)},
          {"df", 14.65319, percent(5)}}}}},
      {"mean_of_strata", distance_and_mrds,
       "abundance $untidy/months-as-strata.csv --key hn --truncation 1.5 --total mean",
       {{"abundance", all, {{"estimate", 264.5543, percent(0.2)}, {"se", 52.13681, percent(2)}}}}},
      {"pooled_years", distance_and_mrds,
       "abundance $untidy/pooled-years.csv --key hn --truncation 1.5 --pool-years true",
       {{"abundance", all,
         {{"estimate", 1471.238, percent(0.2)}, {"se", 391.094, percent(2)}, {"df", 11.97077, percent(5)}}}}},
      {"pooled_detection", distance_and_mrds,
       "abundance $untidy/rare-species.csv --key hn --truncation 1.5 --by species --pool-detection true",
       {{"abundance", all + Labels{{"species", "blue"}},
         {{"estimate", 86.68906, percent(0.2)}, {"se", 33.42611, percent(2)}}},
        {"abundance", all + Labels{{"species", "fin"}},
         {{"estimate", 987.5015, percent(0.2)}, {"se", 254.6637, percent(2)}}},
        {"abundance", all + Labels{{"species", "sei"}},
         {{"estimate", 271.3745, percent(0.2)}, {"se", 77.26047, percent(2)}}}}},
      {"systematic_variance", distance_and_mrds,
       "abundance $untidy/sailed-order.csv --key hn --truncation 1.5 --variance O2",
       {{"abundance", all,
         {{"estimate", 1597.745, percent(0.2)}, {"se", 216.121, percent(2)}, {"df", 36.9986, percent(5)}}}}},
      {"three_tables", distance_and_mrds,
       "abundance $untidy/three-sightings.csv --effort $untidy/three-lines.csv "
       "--regions $untidy/three-regions.csv --key hn --truncation 1.5",
       {{"abundance", all,
         {{"estimate", 3993.903, percent(0.2)}, {"se", 1194.92, percent(2)}, {"df", 13.34897, percent(5)}}}}},
      {"mixed_units", distance_and_mrds,
       "abundance $untidy/layers.csv --key hn --truncation 1500",
       {{"abundance", all,
         {{"estimate", 3556.925, percent(0.2)}, {"se", 774.4462, percent(2)},
          {"df", 17.92029, percent(5)}}}}},
      {"binned", distance_and_mrds,
       "abundance $untidy/sailed-order.csv --key hn --bins 0,0.2005,0.4005,0.7005,1,1.5 --truncation 1",
       {{"abundance", all,
         {{"estimate", 1617.961, percent(0.2)}, {"se", 422.9019, percent(2)},
          {"df", 24.79764, percent(5)}}}}}};
}

std::vector<PeerCase> capture_cases() {
  return {
      {"half_year_intervals", marked,
       "survival $untidy/half-years.csv --phi 1 --p 1 --intervals 0.5,0.5,0.5,0.5,0.5,0.5,0.5",
       {{"log_likelihood", {}, {{"estimate", -404.8737, absolute(0.005)}}},
        {"survival", {}, {{"estimate", 0.8943905, absolute(0.0005)}, {"se", 0.02747617, percent(1)}}},
        {"animals", {}, {{"estimate", 120, absolute(0)}}}}},
      {"catalogue", marked,
       "survival $untidy/unknown-id.csv --phi 1 --p 1",
       {{"log_likelihood", {}, {{"estimate", -122.5688, absolute(0.005)}}},
        {"survival", {}, {{"estimate", 0.8456468, absolute(0.0005)}, {"se", 0.03526226, percent(1)}}},
        {"animals", {}, {{"estimate", 45, absolute(0)}}}}},
      {"missed_occasions", marked,
       "survival $peers/simulated-dots.inp --groups East,West --phi 1 --p 1",
       {{"log_likelihood", {}, {{"estimate", -407.04, absolute(0.005)}}},
        {"survival", {}, {{"estimate", 0.8971498, absolute(0.0005)}, {"se", 0.01576477, percent(1)}}}}},
      {"counts_by_year", marked,
       "survival $untidy/pivot.csv --phi 1 --p 1",
       {{"log_likelihood", {}, {{"estimate", -232.1397, absolute(0.005)}}},
        {"survival", {}, {{"estimate", 0.890517, absolute(0.0005)}, {"se", 0.02135829, percent(1)}}}}}};
}

// Stan took 100,000 draws for bayes and 60,000 for trend. The tolerances allow for Monte Carlo error.
std::vector<PeerCase> posteriors() {
  const Labels& all = total_label();
  const Labels bottlenose{{"species", "Common bottlenose dolphin"}};
  const Labels rissos{{"species", "Risso's dolphin"}};
  const Labels rough_toothed{{"species", "Rough-toothed dolphin"}};
  const Labels all_in_2020 = all + Labels{{"year", "2020"}};
  return {
      {"common_species", stan,
       "bayes $peers/simulated-common.csv --key hr --scale rough --truncation 3 --distance-unit nmi "
       "--effort-unit nmi --area-unit nmi2 --prior $peers/invented-prior.toml --counts poisson "
       "--draws 10000 --seed 1",
       {{"school_size", {},
         {{"estimate", 14.03, percent(3)}, {"lower", 11.29, percent(7)}, {"upper", 17.46, percent(7)}}},
        {"block_sd", {}, {{"estimate", 1.112, percent(5)}}},
        {"abundance", {{"stratum", "A"}}, {{"estimate", 1053, percent(8)}, {"upper", 3519, percent(12)}}},
        {"abundance", {{"stratum", "B"}},
         {{"estimate", 21630, percent(3)}, {"upper", 35300, percent(8)}}},
        {"abundance", {{"stratum", "C"}},
         {{"estimate", 21180, percent(7)}, {"upper", 47470, percent(10)}}},
        {"abundance", {{"stratum", "D"}},
         {{"estimate", 23890, percent(4)}, {"upper", 50780, percent(10)}}},
        {"abundance", {{"stratum", "E"}}, {{"estimate", 8319, percent(8)}, {"upper", 23300, percent(9)}}},
        {"abundance", all,
         {{"estimate", 78920, percent(3)}, {"lower", 47930, percent(7)}, {"upper", 128300, percent(8)}}},
        {"n_min", all, {{"estimate", 63800, percent(5)}}}}},
      {"rare_species", stan,
       "bayes $peers/simulated-rare.csv --key hr --scale rough --truncation 3 --distance-unit nmi "
       "--effort-unit nmi --area-unit nmi2 --prior $peers/invented-prior.toml --counts poisson "
       "--draws 10000 --seed 1",
       {{"school_size", {},
         {{"estimate", 11.7, percent(3)}, {"lower", 8.636, percent(7)}, {"upper", 16.05, percent(7)}}},
        {"block_sd", {}, {{"estimate", 0.9881, percent(12)}}},
        {"abundance", {{"stratum", "A"}},
         {{"estimate", 75.22, percent(14)}, {"upper", 627.6, percent(24)}}},
        {"abundance", {{"stratum", "B"}},
         {{"estimate", 381.3, percent(10)}, {"upper", 2242, percent(20)}}},
        {"abundance", {{"stratum", "C"}},
         {{"estimate", 649.8, percent(15)}, {"upper", 4782, percent(14)}}},
        {"abundance", {{"stratum", "D"}},
         {{"estimate", 745.5, percent(10)}, {"upper", 5234, percent(18)}}},
        {"abundance", {{"stratum", "E"}},
         {{"estimate", 802.2, percent(8)}, {"upper", 5428, percent(15)}}},
        {"abundance", all,
         {{"estimate", 3383, percent(7)}, {"lower", 441.8, percent(22)}, {"upper", 13380, percent(12)}}},
        {"n_min", all, {{"estimate", 1585, percent(10)}}}}},
      {"trend_of_dolphins", stan,
       "trend $examples/japan-dolphins/estimates.csv --by species --from 2006 --to 2020 "
       "--growth-range 0.95,1.04 --process-sd 0 --survey-sd 0 --precision pooled --draws 10000 --seed 1",
       {{"growth", bottlenose, {{"estimate", 0.9981, absolute(0.003)}}},
        {"additional_sd", bottlenose, {{"estimate", 0.3589, absolute(0.05)}}},
        {"abundance", bottlenose + all_in_2020,
         {{"estimate", 45620, percent(4)}, {"lower", 24590, percent(8)}, {"upper", 80050, percent(9)}}},
        {"p_above", bottlenose + Labels{{"fraction", "0.95"}}, {{"estimate", 0.524, absolute(0.035)}}},
        {"pbr", bottlenose, {{"estimate", 348.9, percent(4)}}},
        {"growth", rissos, {{"estimate", 1.014, absolute(0.003)}}},
        {"additional_sd", rissos, {{"estimate", 0.3142, absolute(0.05)}}},
        {"abundance", rissos + all_in_2020,
         {{"estimate", 77590, percent(4)}, {"lower", 40710, percent(8)}, {"upper", 163200, percent(9)}}},
        {"p_above", rissos + Labels{{"fraction", "0.95"}}, {{"estimate", 0.761, absolute(0.035)}}},
        {"pbr", rissos, {{"estimate", 582.6, percent(4)}}},
        {"growth", rough_toothed, {{"estimate", 1.001, absolute(0.003)}}},
        {"additional_sd", rough_toothed, {{"estimate", 0.7099, absolute(0.05)}}},
        {"abundance", rough_toothed + all_in_2020,
         {{"estimate", 6986, percent(4)}, {"lower", 2898, percent(8)}, {"upper", 15210, percent(9)}}},
        {"p_above", rough_toothed + Labels{{"fraction", "0.95"}}, {{"estimate", 0.561, absolute(0.035)}}},
        {"pbr", rough_toothed, {{"estimate", 48.45, percent(4)}}}}}};
}

std::vector<PeerCase> additional_variance() {
  const Labels& all = total_label();
  return {
      {"effect_of_block_and_year", metafor,
       "combine $peers/simulated-blocks.csv --covariance $peers/simulated-blocks-covariance.csv "
       "--area FGH=F+G+H --area LM=L+M --method paper",
       {{"additional_sd", {},
         {{"estimate", 0.5122487, absolute(0.002)}, {"lower", 0.2830007, absolute(0.005)},
          {"upper", 0.8790805, percent(0.5)}}},
        {"mode_ratio", {}, {{"estimate", 0.9369726, percent(0.1)}, {"cv", 0.2727084, percent(0.5)}}},
        {"log_abundance", {{"stratum", "F"}},
         {{"estimate", 7.052849, absolute(0.001)}, {"se", 0.3959361, percent(0.5)}}},
        {"abundance", {{"stratum", "FGH"}},
         {{"estimate", 2751.179, percent(0.2)}, {"cv", 0.277827, percent(0.5)}}},
        {"abundance", {{"stratum", "LM"}},
         {{"estimate", 3797.318, percent(0.2)}, {"cv", 0.2964652, percent(0.5)}}},
        {"abundance", all, {{"estimate", 9149.947, percent(0.2)}, {"cv", 0.2112823, percent(0.5)}}}}},
      {"effect_of_estimate", metafor,
       "combine $peers/simulated-blocks.csv --covariance $peers/simulated-blocks-covariance.csv "
       "--area FGH=F+G+H --area LM=L+M --effect estimate --method paper",
       {{"additional_sd", {},
         {{"estimate", 0.5505205, absolute(0.002)}, {"lower", 0.3372704, absolute(0.005)},
          {"upper", 0.8490759, percent(0.5)}}},
        {"mode_ratio", {}, {{"estimate", 0.9750278, percent(0.1)}, {"cv", 0.3324821, percent(0.5)}}},
        {"log_abundance", {{"stratum", "F"}},
         {{"estimate", 6.975239, absolute(0.001)}, {"se", 0.3690943, percent(0.5)}}},
        {"abundance", {{"stratum", "FGH"}},
         {{"estimate", 2675.768, percent(0.2)}, {"cv", 0.2808595, percent(0.5)}}},
        {"abundance", {{"stratum", "LM"}},
         {{"estimate", 3802.669, percent(0.2)}, {"cv", 0.2967642, percent(0.5)}}},
        {"abundance", all, {{"estimate", 9144.832, percent(0.2)}, {"cv", 0.225456, percent(0.5)}}}}},
      {"brydes_whales", metafor,
       "combine $examples/brydes-whales/estimates.csv --method paper",
       {{"additional_sd", {},
         {{"estimate", 0.2490837, absolute(0.002)}, {"lower", 0, absolute(0.005)},
          {"upper", 0.7550504, percent(0.5)}}},
        {"log_abundance", {{"stratum", "1W"}},
         {{"estimate", 9.123599, absolute(0.001)}, {"se", 0.2364951, percent(0.5)}}},
        {"abundance", all, {{"estimate", 22074.61, percent(0.2)}, {"cv", 0.1397954, percent(0.5)}}}}}};
}
// clang-format on

std::string with_folders(std::string line) {
  const Labels folders{{"$peers", IRUKA_ROOT "/tests/data/peers"},
                       {"$untidy", IRUKA_ROOT "/tests/data/untidy"},
                       {"$examples", IRUKA_ROOT "/examples"}};
  for (const auto& [name, folder] : folders) {
    while (line.find(name) != std::string::npos) line = replaced(line, name, folder);
  }
  return line;
}

// NaN, which is near nothing, if the row lacks the figure.
double field_of(const Estimate& row, std::string_view field) {
  for (const auto& [name, member] : figure_fields) {
    if (name == field) return (row.*member).value_or(std::nan(""));
  }
  return std::nan("");
}

class Peers : public testing::TestWithParam<PeerCase> {};

TEST_P(Peers, GiveTheSameFigures) {
  const Result result = run_line(with_folders(GetParam().line));
  for (const PeerRow& expected : GetParam().rows) {
    const Estimate& row = result.at(expected.quantity, expected.labels);
    for (const auto& [field, value, tolerance] : expected.figures) {
      EXPECT_NEAR(field_of(row, field), value, tolerance.amount + (tolerance.share * std::abs(value)))
          << field << " of " << row.quantity << " (" << describe(row.labels) << "), by " << GetParam().tool;
    }
  }
}

std::string case_name(const testing::TestParamInfo<PeerCase>& one) { return one.param.name; }

INSTANTIATE_TEST_SUITE_P(Distance, Peers, testing::ValuesIn(line_transects()), case_name);
INSTANTIATE_TEST_SUITE_P(Marked, Peers, testing::ValuesIn(capture_cases()), case_name);
INSTANTIATE_TEST_SUITE_P(Stan, Peers, testing::ValuesIn(posteriors()), case_name);
INSTANTIATE_TEST_SUITE_P(Metafor, Peers, testing::ValuesIn(additional_variance()), case_name);

}  // namespace
}  // namespace iruka::internal
