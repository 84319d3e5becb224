#include <nlohmann/json.hpp>

#include "support/inputs.hpp"
#include "support/surveys.hpp"

namespace iruka::internal {
namespace {

nlohmann::json preview_of(const std::string& table, const std::string& keys = "",
                          const std::string& stage = "abundance") {
  return nlohmann::json::parse(preview_step(file_of(
      fmt::format("[[step]]\nname = 'a'\nstage = '{}'\nfile = '{}'\n{}", stage, table, keys), ".toml")));
}

std::string roles_in(const nlohmann::json& preview) {
  Names roles;
  for (const auto& column : preview.at("tables").at(0).at("columns")) roles.push_back(column.at("role"));
  return join(roles, ",");
}

TEST(Description, EveryStageHasAQuestionOfItsOwnAndAsksForWhatItNeeds) {
  const nlohmann::json description = nlohmann::json::parse(describe_stages());
  ASSERT_EQ(description.at("stages").size(), stages().size());
  Names questions;
  for (const auto& stage : description.at("stages")) {
    const std::string question = stage.at("question");
    EXPECT_TRUE(question.ends_with('?') && !contains(questions, question)) << stage.at("name");
    questions.push_back(question);
    for (const auto& option : stage.at("options"))
      EXPECT_FALSE(option.at("required") == true && option.at("prompt").get<std::string>().empty())
          << option.at("name");
  }
}

TEST(Preview, GivesRolesDroppedRowsAndTheHistogram) {
  const nlohmann::json preview = preview_of(file_of(tiny_survey), "truncation = 0.6");
  EXPECT_EQ(preview.at("refusal"), "");
  EXPECT_EQ(roles_in(preview), "Region.Label,Area,Sample.Label,Effort,distance,size");
  const nlohmann::json& row = preview.at("tables").at(0).at("rows").at(3);
  EXPECT_EQ(row.at("cells").at(4), "0.8");
  EXPECT_EQ(row.at("dropped"), "beyond the truncation distance");
  EXPECT_EQ(preview.at("figures").at(0).at("name"), "truncation");
}

TEST(Preview, ShowsTheEstimatesBeforeTheCatchesAreChosen) {
  for (const char* stage : {"cla", "depletion"}) {
    const nlohmann::json preview = preview_of(file_of("year,estimate,cv\n2019,9000,0.2\n"), "", stage);
    EXPECT_EQ(preview.at("incomplete"), true);
    EXPECT_EQ(roles_in(preview), "year,estimate,cv");
  }
}

TEST(Preview, PointsAtARefusedCellFarDownTheTable) {
  std::string text = tiny_survey;
  for (int row = 0; row < 500; ++row) text += "B,500,5,15,0.2,1\n";
  const nlohmann::json preview = preview_of(file_of(text + "B,500,5,15,far,1\n"));
  const nlohmann::json& table = preview.at("tables").at(0);
  EXPECT_THAT(preview.at("refusal").get<std::string>(), HasSubstr("row 510"));
  EXPECT_EQ(table.at("fault"), (nlohmann::json{{"row", 508}, {"column", 4}}));
  EXPECT_EQ(table.at("rows").back().at("cells").at(4), "far");
  EXPECT_LT(table.at("rows").size(), 110);
}

TEST(Preview, ShowsTheTableThoughAnOptionIsMissing) {
  const nlohmann::json preview = preview_of(with_inputs("$decline"), "", "mortality");
  EXPECT_EQ(preview.at("incomplete"), true);
  EXPECT_THAT(preview.at("refusal").get<std::string>(), HasSubstr("--growth-prior"));
  EXPECT_THAT(roles_in(preview), HasSubstr("estimate"));
}

TEST(NoColumn, TakesTheRoleFromAColumnOfThatName) {
  const std::string survey = file_of(tiny_survey);
  EXPECT_EQ(total(run("abundance {} --key hn --column size=(none)", survey)),
            value_of(run("abundance {} --key hn", survey), "schools", total_label()));
  EXPECT_THAT(refusal("abundance {} --column sise=(none)", survey), HasSubstr("sise"));
}

}  // namespace
}  // namespace iruka::internal
