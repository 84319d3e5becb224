#include "formats/text/labels.hpp"

#include "base/condition.hpp"
#include "support/property.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

TEST(Labels, GoByTheValueOfTheirDigits) {
  Names labels{"L10", "2", "L2b", "10", "l2a", "1.5", "L1-10", "L1-9"};
  std::sort(labels.begin(), labels.end(), label_less);
  EXPECT_EQ(join(labels, " "), "1.5 2 10 L1-9 L1-10 l2a L2b L10");
  EXPECT_PROPERTY([] {
    const auto label = rc::gen::container<std::string>(rc::gen::elementOf(std::string("aA019.-")));
    const std::string a = *label;
    const std::string b = *label;
    const std::string c = *label;
    RC_ASSERT(a == b || label_less(a, b) != label_less(b, a));
    RC_ASSERT(!(label_less(a, b) && label_less(b, c)) || label_less(a, c));
  });
}

TEST(Labels, AreOneAcrossCaseAndWidth) {
  EXPECT_EQ(spelling_key("SÜD １"), spelling_key("Süd1"));
  EXPECT_NE(spelling_key("1.1"), spelling_key("1.10"));
  EXPECT_NE(spelling_key("1E1"), spelling_key("10"));
}

TEST(Labels, ThatMeanASumOrAnErrorAreKnown) {
  for (const char* label : {"TOTAL", "All", "all areas", "Sub-total", "Gesamt", "合計"})
    EXPECT_TRUE(names_total(label)) << label;
  for (const char* label : {"Totoro", "Allen Bank", "Sumatra", "A", ""})
    EXPECT_FALSE(names_total(label)) << label;
  for (const char* cell : {"#REF!", "#NAME?", "#BEZUG!", "#####", "Err:502"})
    EXPECT_TRUE(is_error_value(cell)) << cell;
  EXPECT_FALSE(is_error_value("#12"));
}

TEST(Conditions, ReadBackAndLeaveOtherSignsInTheirNames) {
  for (const char* text : {"a=1", "a!=1", "a<1", "a<=1", "a>1", "a>=1"})
    EXPECT_EQ(parse_condition(text).text(), text);
  EXPECT_EQ(parse_condition("a <> 1").text(), "a!=1");
  EXPECT_EQ(parse_condition("a == 1").text(), "a=1");
  EXPECT_EQ(parse_condition("Beaufort>3=yes").column, "Beaufort>3");
  EXPECT_EQ(parse_condition("class=>10").value, ">10");
  EXPECT_THAT(refusal_of([] { parse_condition("a>="); }), HasSubstr("--where"));
}

TEST(Conditions, ApplyToEarlierResultsToo) {
  const std::string table =
      file_of("block;year;estimate;cv;depth\nA;2000;900;0,2;0,5\nA;2001;700;0,2;1,5\nB;2001;50;0,2;2,5\n");
  const auto count = [](const std::string& input, const char* condition) {
    return rows_of(run("correct {} --g0 1 --where {}", input, condition), "abundance").size();
  };
  EXPECT_EQ(count(table, "depth=1.5"), 1);
  EXPECT_EQ(count(table, "depth>0.5"), 2);
  const std::string fit =
      file_of(run("abundance " IRUKA_ROOT "/tests/data/format-1/stages/simulated-years.csv --key hn"));
  EXPECT_EQ(count(fit, "year<2012") + count(fit, "year>=2012"), count(fit, "year>0"));
}

}  // namespace
}  // namespace iruka::internal
