#include "models/status/combine/sums.hpp"
#include "support/support.hpp"

namespace iruka::internal::combine {
namespace {

constexpr const char* three_years =
    "id,block,year,estimate,cv\na,F,2000,100,0.2\nb,F,2001,200,0.2\nc,F,2002,400,0.2\n";

// With equal sampling variances, REML is the sample variance less that.
TEST(Combine, ABalancedCaseHasItsClosedForm) {
  const Result result = run("combine {}", file_of(three_years));
  const double variance = square(std::log(2));
  expect_close(value_of(result, "additional_variance"), variance - std::log(1.04), 1e-5);
  expect_close(result.at("log_abundance", total_label()).se, std::sqrt(variance / 3), 1e-5);
  expect_close(total(run("combine {} --method paper", file_of(three_years))), 200 * std::exp(variance / 6),
               1e-5);
  // The corrected interval is Student's, on 2 degrees of freedom.
  expect_close(total(result), 200, 1e-9);
  expect_close(result.at("abundance", total_label()).upper,
               200 * std::exp(4.302653 * std::sqrt(variance / 3)), 1e-4);
  const double n_min = 200 * std::exp(-1.06066 * std::sqrt(variance / 3));
  expect_close(value_of(result, "n_min", total_label()), n_min, 1e-4);
  expect_close(value_of(run("pbr --abundance {}", file_of(result)), "n_min"), n_min, 1e-4);
  expect_close(value_of(result, "mean_abundance", total_label()), 200 * std::exp(variance / 2), 1e-5);
  // The profile is -log v - s^2 / v, for the whole variance v.
  const double upper = *result.at("additional_variance").upper + std::log(1.04);
  expect_close(std::log(upper / variance) + variance / upper - 1, 1.9207, 1e-3);
}

// With equal CVs, the last year's figures are those of a plain regression.
TEST(Combine, WithATrendPbrTakesTheLastYear) {
  const Result result =
      run("combine {} --trend true",
          file_of("year,estimate,cv\n2000,800,0.01\n2001,200,0.01\n2002,400,0.01\n2003,100,0.01\n"));
  // In powers of 2 above 100 the estimates are 3, 1, 2 and 0, whose line ends at 0.3 with a variance of 0.63.
  const Labels last{{"stratum", "Total"}, {"year", "2003"}};
  expect_close(value_of(result, "abundance", last), 100 * std::pow(2, 0.3), 1e-6);
  const double n_min = 100 * std::pow(2, 0.3 - 1.06066 * std::sqrt(0.63));
  expect_close(value_of(run("pbr --abundance {}", file_of(result)), "n_min"), n_min, 1e-4);
}

TEST(Combine, AMeanThatHidesATrendIsDoubted) {
  const std::string file =
      file_of("year,estimate,cv\n2000,800,0.2\n2004,450,0.2\n2008,190,0.2\n2012,110,0.2\n");
  EXPECT_TRUE(has_warning(run("combine {}", file), "poor-fit"));
  EXPECT_FALSE(has_warning(run("combine {} --trend true", file), "poor-fit"));
}

TEST(Combine, BlocksWithOppositeTrendsAreDoubted) {
  std::string table = "year,block,estimate,cv\n";
  for (int i = 0; i < 20; ++i)
    table += fmt::format("{},{},{},0.1\n", 2000 + i / 5 * 5, i % 5,
                         i % 5 == 0 ? 1e4 * std::pow(0.9, i) : 50 * std::pow(1.05, i));
  for (const char* trend : {"true", "false"})
    EXPECT_TRUE(has_warning(run("combine {} --trend {}", file_of(table), trend), "poor-fit"));
}

TEST(Combine, SumsBlocksAsKitakadoDoes) {
  const Matrix covariance = Eigen::Vector3d(0.443, 0.459, 0.539).cwiseAbs2().asDiagonal();
  EXPECT_NEAR(sum_of_blocks(Eigen::Vector3d(7.89, 7.89, 7.57), covariance).first, 8152, 4);
}

TEST(Combine, RecoversSimulatedTruth) {
  Names years;
  for (int year = 1980; year <= 2020; ++year) years.push_back(std::to_string(year));
  const std::string file = simulated(
      fmt::format("kind = 'blocks'\nblocks = ['A', 'B', 'C']\nabundance = 9000\nyear = 2000\ngrowth = "
                  "1.02\ntotal = 'free'\nadditional_sd = 0.4\ncv = 0.3\nsurveys = [{}]",
                  join(years, ",")));
  const Result result = run("combine {} --trend true --area AB=A+B", file);
  expect_close(value_of(result, "additional_sd"), 0.4, 0.3);
  expect_recovers(result.at("growth"), 1.02, 0.005);
  expect_recovers(result.at("abundance", {{"stratum", "AB"}}), 6000, 500);
}

TEST(Combine, FindsTheModeRatio) {
  const Result result =
      run("combine {}", file_of("block,year,mode,estimate,cv\nF,1,passing,100,0.2\nF,1,Closing,80,0.2\nF,2,"
                                "passing,300,0.2\nF,2,closing,240,0.2\n"));
  expect_close(value_of(result, "mode_ratio"), 0.8, 1e-9);
  expect_close(result.at("mode_ratio").cv, std::sqrt(std::log(1.04)), 1e-9);
}

TEST(Combine, ReadsACovarianceInAnyOrder) {
  const std::string file = file_of(three_years);
  const Result result = run("combine {} --covariance {}", file,
                            file_of("id,c,a,b\nb,0.01,0.01,0.05\nc,0.05,0.01,0.01\na,0.01,0.05,0.01\n"));
  expect_close(result.at("log_abundance", total_label()).se, std::sqrt(square(std::log(2)) / 3 + 0.01), 1e-5);
  const auto message = [&](const char* table) {
    return refusal("combine {} --covariance {}", file, file_of(table));
  };
  EXPECT_THAT(message("id,a,b,x\na,1,0,0\nb,0,1,0\nx,0,0,1\n"), AllOf(HasSubstr("row 4"), HasSubstr("'c'")));
  EXPECT_THAT(message("id,a,b,x\na,1,0,0\nb,0,1,0\nc,0,0,1\n"), HasSubstr("same labels"));
  EXPECT_THAT(message("id,a,b,c\na,1,0.5,0\nb,0,1,0\nc,0,0,1\n"), HasSubstr("symmetric"));
  EXPECT_THAT(message("id,a,b,c\na,1,2,0\nb,2,1,0\nc,0,0,1\n"), HasSubstr("positive definite"));
}

TEST(Combine, RefusesWhatItCannotEstimate) {
  const auto message = [](const char* rows) {
    return refusal("combine {}", file_of(std::string("block,year,mode,estimate,cv\n") + rows));
  };
  EXPECT_THAT(message("F,1,passing,0,\nF,2,passing,9,0.2\n"), HasSubstr("iruka trend"));
  EXPECT_THAT(message("F,1,passing,5,0.2\nG,2,passing,9,0.2\n"), HasSubstr("twice"));
  EXPECT_THAT(message("F,1,passing,5,0.2\nF,2,passing,9,0.2\nG,1,closing,5,0.2\nG,2,closing,9,0.2\n"),
              HasSubstr("modes"));
}

}  // namespace
}  // namespace iruka::internal::combine
