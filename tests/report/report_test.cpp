#include "report/csv_files.hpp"
#include "stage/rows/figures.hpp"
#include "support/property.hpp"
#include "support/surveys.hpp"

namespace iruka::internal {
namespace {

Result with_stratum(const std::string& name) {
  std::string text = tiny_survey;
  for (int row = 0; row < 3; ++row) text = replaced(text, "\nB,", fmt::format("\n{},", name));
  return run("abundance {} --key hn", file_of(text));
}

TEST(Report, UsersTextStaysText) {
  EXPECT_THAT(to_html(with_stratum("<script>")),
              AllOf(Not(HasSubstr("<script")), HasSubstr("&lt;script&gt;")));
  EXPECT_THAT(estimates_csv(with_stratum("=1+1")), AllOf(HasSubstr("\"'=1+1\""), Not(HasSubstr(",=1"))));
}

TEST(Report, AStratumNamedTotalIsKeptApart) {
  const Result result = with_stratum("Total");
  EXPECT_TRUE(has_warning(result, "stratum-renamed"));
  EXPECT_EQ(total(result), total(with_stratum("Z")));
}

TEST(Report, LeadsWithTheAnswerAndNeedsNoNetwork) {
  const Result result = with_stratum("Z");
  const std::string html = to_html(result);
  EXPECT_LT(html.find(result.page.headline), html.find("few-sightings"));
  EXPECT_LT(html.find("few-sightings"), html.find("<svg"));
  EXPECT_THAT(
      html, AllOf(HasSubstr(result.inputs[0].sha256), Not(HasSubstr("src=")), Not(HasSubstr("href=\"http"))));
}

TEST(Report, DrawsHaveTheColumnsOfRsPosterior) {
  const Result result{.draws = {{{"abundance", total_label()}, 2, {1, 2, 3, 4}}}};
  EXPECT_EQ(draws_csv(result),
            ".chain,.iteration,.draw,abundance[Total]\n1,1,1,1\n1,2,2,2\n2,1,3,3\n2,2,4,4\n");
}

TEST(Report, AnyDataGiveAFiniteFigure) {
  EXPECT_PROPERTY([](const std::vector<double>& values) {
    const Figure figure{.panels = {{.layers = {line_layer(evenly_spaced(0, 1, std::ssize(values)), values),
                                               band_layer(values, values, values)}}}};
    const std::string svg = to_svg(figure);
    RC_ASSERT(svg.find("nan") == std::string::npos);
    RC_ASSERT(svg.find("inf") == std::string::npos);
  });
}

}  // namespace
}  // namespace iruka::internal
