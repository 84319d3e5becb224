#include "formats/toml/document.hpp"

#include "stage/tables/text_file.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

TEST(Document, AWindowsPathInDoubleQuotesGetsAdviceOnSlashes) {
  for (const std::string path : {R"(.\new.csv)", R"(data\trend\final.csv)", R"(a\results\b.csv)",
                                 R"(\new.csv)", R"(C:\Users\a.csv)", R"(data\)"}) {
    const std::string steps = fmt::format("[[step]]\nname = 'a'\nstage = 'combine'\nfile = \"{}\"\n", path);
    EXPECT_THAT(refusal_of([&] { run_assessment(file_of(steps, ".toml")); }),
                AllOf(HasSubstr("line 4"), HasSubstr("forward slashes")))
        << path;
  }
  EXPECT_THAT(refusal_of([] { refuse_escaped_path("data\new.csv"); }), HasSubstr(R"('data\new.csv')"));
}

TEST(Document, TextThatLooksGarbledGetsAWarning) {
  Result result;
  read_document(Input(file_of("name = '\xB5\xBF\xC7\xD8'", ".toml")), result);
  ASSERT_EQ(result.warnings.size(), 1);
  EXPECT_EQ(result.warnings[0].code, "encoding");
}

}  // namespace
}  // namespace iruka::internal
