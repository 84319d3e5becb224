#include "models/management/stock/model.hpp"
#include "numerics/special/special.hpp"
#include "support/inputs.hpp"
#include "support/stocks.hpp"

namespace iruka::internal::depletion {
namespace {

constexpr const char* recovering =
    "year,kind,series,estimate,cv\n2010,abundance,,2500,0.25\n2018,abundance,,4200,0.2\n"
    "2000,index,shore,30,0.2\n2008,index,shore,55,0.3\n2016,index,shore,75,0.2\n";

// From 1970 to 2019.
std::vector<double> hunt(double each_year) {
  std::vector<double> catches(20, each_year);
  catches.resize(50, 0);
  return catches;
}

std::vector<double> path_of(const Stock& stock, const std::vector<double>& catches) {
  std::vector<double> sizes{stock.capacity};
  for (const double killed : catches) sizes.push_back(stock.next(sizes.back(), killed));
  return sizes;
}

double plain_likelihood(const std::vector<double>& sizes) {
  const auto residual = [&](int year, double estimate) { return std::log(estimate / sizes[year - 1970]); };
  double squares =
      square(residual(2010, 2500)) / log_variance(0.25) + square(residual(2018, 4200)) / log_variance(0.2);
  const Eigen::Array3d index{residual(2000, 30), residual(2008, 55), residual(2016, 75)};
  const Eigen::Array3d weights{1 / log_variance(0.2), 1 / log_variance(0.3), 1 / log_variance(0.2)};
  squares += (weights * (index - (weights * index).sum() / weights.sum()).square()).sum();
  return std::exp(-squares / 2);
}

// The posterior means of r, K and the last depletion, by midpoints in r, N[2018] and u.
Eigen::Array3d plain_means(double least, double most) {
  Eigen::Array3d sums = Eigen::Array3d::Zero();
  double total_weight = 0;
  const int levels = most > least ? 6 : 1;
  for (int cell = 0; cell < 30 * 40 * levels; ++cell) {
    const auto midpoint = [](int i, int count) { return (i % count + 0.5) / count; };
    const double r = 0.118 * midpoint(cell, 30);
    const double size = 1000 + 9000 * midpoint(cell / 30, 40);
    const std::vector<double> catches = hunt(std::lerp(least, most, midpoint(cell / 1200, levels)));
    const double capacity = find_root(
        [&](double k) {
          return path_of({k, r, 2.39}, catches)[48] - size;
        },
        size, size + 20 * most);
    const std::vector<double> sizes = path_of({capacity, r, 2.39}, catches);
    const double weight = plain_likelihood(sizes);
    sums += weight * Eigen::Array3d(r, capacity, sizes.back() / capacity);
    total_weight += weight;
  }
  return sums / total_weight;
}

void expect_means(const Result& result, const Eigen::Array3d& means) {
  const std::array rows{result.at("r_max"), result.at("carrying_capacity"),
                        result.at("depletion", {{"year", "2020"}})};
  for (int i = 0; i < 3; ++i)
    EXPECT_NEAR(*rows[i].mean, means[i], 5 * *rows[i].se / std::sqrt(4000)) << rows[i].quantity;
  EXPECT_GE(value_of(result, "effective_draws"), 4000);
}

TEST(Depletion, AgreesWithAPlainGrid) {
  expect_means(run("depletion {} --catches {}", file_of(recovering), catch_file(1970, hunt(400))),
               plain_means(400, 400));
}

TEST(Depletion, AgreesWithAPlainGridWhereCatchesAreARange) {
  std::string text = "year,period,catch,catch_max\n2019,late,0,\n";
  for (int year = 1970; year < 1990; ++year) text += fmt::format("{0},early,100,250\n{0},late,100,\n", year);
  expect_means(run("depletion {} --catches {} --loss-factor early=2,0", file_of(recovering), file_of(text)),
               plain_means(300, 600));
}

// Without growth K is N plus the catches, and under a flat prior N is log-normal about exp(sigma^2) times its
// estimate.
TEST(Depletion, HasAClosedFormWithoutGrowth) {
  const Result result =
      run("depletion {} --catches {} --r-range 0,0 --loss-factor 1.5,0.2 --to 2025 --future-catch 50",
          file_of("year,estimate,cv\n2020,1000,0.2\n"), catch_file(2019, {2000}));
  const double variance = log_variance(0.2);
  const double mean = 1000 * std::exp(1.5 * variance);
  const double sd = std::hypot(0.2 * mean, 400);
  EXPECT_NEAR(*result.at("carrying_capacity").mean, mean + 3000, 5 * sd / std::sqrt(4000));
  expect_close(result.at("carrying_capacity").se, sd, 0.06);
  const double now = value_of(result, "abundance", {{"year", "2020"}});
  expect_close(now, 1000 * std::exp(variance), 0.02);
  EXPECT_NEAR(value_of(result, "abundance", {{"year", "2025"}}), now - 250, 1e-6);
}

TEST(Depletion, ASharedErrorDoesNotAverageAway) {
  std::string table = "year,estimate,cv\n";
  for (int year = 2012; year < 2020; ++year) table += fmt::format("{},5000,0.32\n", year);
  const auto cv = [&](const char* more) {
    return *run("depletion {} --catches {} {}", file_of(table), catch_file(2019, {1}), more)
                .at("carrying_capacity")
                .cv;
  };
  EXPECT_NEAR(cv(""), std::sqrt(log_variance(0.32) / 8), 0.01);
  EXPECT_NEAR(cv("--shared-cv 0.3"), 0.303, 0.025);
}

TEST(Depletion, TheFutureCatchLeavesTheFitAlone) {
  const std::string line = fmt::format("depletion {} --catches {} --draws 400", file_of(recovering),
                                       catch_file(1970, std::vector(20, 400.0)));
  const Result hunted = run("{} --to 2040 --future-catch 900", line);
  EXPECT_EQ(value_of(hunted, "abundance", {{"year", "2018"}}),
            value_of(run_line(line), "abundance", {{"year", "2018"}}));
  EXPECT_EQ(value_of(hunted, "abundance", {{"year", "2040"}}), 0);
  EXPECT_TRUE(has_warning(hunted, "small-population"));
}

TEST(Depletion, HandsItsLastAbundanceToPbr) {
  const std::string line =
      fmt::format("depletion {} --catches {} --draws 400", file_of(recovering), catch_file(1970, hunt(400)));
  const Result fit = run_line(line);
  std::vector<double> draws = find_draws(fit, {"abundance", {{"year", "2020"}}})->values;
  std::sort(draws.begin(), draws.end());
  const Result limit = run("pbr {}", file_of(fit));
  expect_close(value_of(limit, "n_min"), std::lerp(draws[79], draws[80], 0.8), 1e-12);
  EXPECT_FALSE(has_warning(limit, "projected-abundance") || has_warning(limit, "old-estimate"));
  EXPECT_TRUE(has_warning(run("pbr {}", file_of(run("{} --to 2027", line))), "old-estimate"));
}

TEST(Depletion, PbrHearsOfSlowGrowthAndOfUnmarkedAnimals) {
  const std::string count = file_of(run_named("recapture $sightings --model robust"));
  const Result limit = run("pbr {}", file_of(run("depletion {} --catches {} --r-range 0,0.02 --draws 40",
                                                 count, catch_file(2012, {2}))));
  EXPECT_TRUE(has_warning(limit, "other-limit"));
  EXPECT_THAT(to_text(limit), HasSubstr("--marked"));
  for (const char* stage : {"trend", "combine"})
    EXPECT_THAT(to_text(run("pbr {}", file_of(run("{} {}", stage, count)))), HasSubstr("--marked"));
}

TEST(Depletion, WarnsOfADoubtfulFit) {
  const auto warns = [](const std::string& table, const std::string& more, const char* code) {
    return has_warning(
        run("depletion {} --catches {} --draws 400 {}", file_of(table), catch_file(1970, hunt(400)), more),
        code);
  };
  const std::string header = "year,estimate,cv\n";
  EXPECT_TRUE(warns(header + "2000,5000,0.1\n2018,1000,0.1\n", "", "poor-fit"));
  EXPECT_TRUE(warns(header + "2000,200,0.1\n2018,3000,0.1\n", "", "growth-on-bound"));
  EXPECT_TRUE(warns(header + "2018,3000,0.2\n", "", "growth-from-prior"));
  EXPECT_TRUE(warns(header + "2018,3000,0.2\n", "--abundance-range 0,3000", "on-bound"));
  EXPECT_TRUE(warns(header + "2018,3000,0.5\n", "", "long-tail"));
  EXPECT_TRUE(
      warns(replaced(recovering, "series", "method") + "2005,index,ship,9,0.2\n", "", "unused-column"));
  EXPECT_TRUE(warns(header + "2018,100,0.2\n", "", "small-population"));
  EXPECT_TRUE(warns("year,block,estimate,cv\n2018,A,3000,0.2\n2018,B,0,\n", "", "no-sightings"));
  EXPECT_TRUE(warns(recovering, "--loss-factor 0.3,0.01", "doubtful-number"));
  EXPECT_TRUE(warns(std::string(recovering) + "2005,index,ship,9,0.2\n", "", "no-information"));
  EXPECT_TRUE(warns(replaced(replaced(recovering, "kind", "type"), "series", "name"), "", "unused-column"));
  for (const char* code : {"poor-fit", "growth-on-bound", "growth-from-prior", "on-bound", "small-population",
                           "low-ess", "long-tail"})
    EXPECT_FALSE(warns(recovering, "", code)) << code;
}

TEST(Depletion, RefusesWhatItCannotFit) {
  const auto message = [](const std::string& table, const std::string& more = "") {
    return refusal("depletion {} --catches {} {}", file_of(table), catch_file(1970, hunt(400)), more);
  };
  EXPECT_THAT(message("year,kind,estimate,cv\n2000,index,5,0.2\n2010,index,9,0.2\n"),
              HasSubstr("only indices"));
  EXPECT_THAT(message(std::string(recovering) + "2015,abundance,,0,\n"), HasSubstr("row 7"));
  EXPECT_THAT(message(replaced(recovering, "kind", "sort")), HasSubstr("no column 'kind'"));
  EXPECT_THAT(message(recovering, "--loss-factor early=1.5,0.1"), HasSubstr("no column 'period'"));
  EXPECT_THAT(message(recovering, "--loss-factor 1,5,0,1"), HasSubstr("decimal points"));
  EXPECT_THAT(message(recovering, "--r-range 0,0.5"), HasSubstr("overshoot"));
  EXPECT_THAT(message(recovering, "--to 2012"), HasSubstr("2018"));
  EXPECT_THAT(message(recovering, "--prior-year 2030"), HasSubstr("1970 to 2020"));
}

}  // namespace
}  // namespace iruka::internal::depletion
