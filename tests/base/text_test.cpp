#include "base/formula.hpp"
#include "base/units.hpp"
#include "support/property.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

TEST(Text, RoundsToFourDigitsWithThousands) {
  EXPECT_EQ(rounded(1234567.8), "1,234,568");
  EXPECT_EQ(rounded(-0.0123456), "-0.01235");
  EXPECT_EQ(rounded(0.99999), "1.000");
  EXPECT_EQ(rounded(999.9999999999999), "1,000");
}

TEST(Text, ExactNumbersReadBack) {
  EXPECT_PROPERTY([](double value) { RC_ASSERT(parse_number(exact(value)) == value); });
}

TEST(Text, ANumberThatADoubleCannotHoldIsNone) {
  EXPECT_EQ(parse_number("1e-400"), std::nullopt);
  EXPECT_EQ(parse_number("1e400"), std::nullopt);
  EXPECT_EQ(parse_number("0.0e-400"), 0);
}

TEST(Text, NaturalOrderIsAStrictOrder) {
  EXPECT_EQ(sorted_distinct({"b", "10", "2", "A", "2"}), (Names{"2", "10", "A", "b"}));
  EXPECT_PROPERTY([] {
    const auto word =
        rc::gen::resize(3, rc::gen::container<std::string>(rc::gen::elementOf(std::string("aA01.-"))));
    const auto [a, b, c] = std::array{*word, *word, *word};
    RC_ASSERT((a == b) == (!natural_less(a, b) && !natural_less(b, a)));
    RC_ASSERT(!(natural_less(a, b) && natural_less(b, c)) || natural_less(a, c));
  });
}

TEST(Units, HaveTheirDefinedSizes) {
  EXPECT_EQ(metres_in("nmi"), 1852);
  EXPECT_DOUBLE_EQ(metres_in("mi"), 5280 * metres_in("ft"));
  EXPECT_EQ(square_metres_in("km2"), 100 * square_metres_in("ha"));
}

TEST(Formula, ExpandsAsRDoes) {
  EXPECT_EQ(parse_formula("~ a * b + a").terms, (std::vector<Term>{{0}, {1}, {0, 1}}));
  EXPECT_EQ(parse_formula("(a + b):c").terms, (std::vector<Term>{{0, 2}, {1, 2}}));
  EXPECT_EQ(parse_formula("log(a) + I(a^2) + factor(b)").columns(), (Names{"a", "b"}));
  EXPECT_TRUE(parse_formula("1").terms.empty());
}

TEST(Formula, RefusesWhatItCannotRead) {
  const auto message = [](const std::string& text) { return refusal_of([&] { parse_formula(text); }); };
  EXPECT_THAT(message("lg(a)"), HasSubstr("log"));
  EXPECT_THAT(message("a +"), HasSubstr("needs"));
  EXPECT_THAT(message(std::string(100, '(') + "a" + std::string(100, ')')), HasSubstr("nested"));
  EXPECT_THAT(message("a*b*c*d*e*f*g*h*i*j*k*l*m*n*o*p*q*r*s*t*u*v*w*x*y*z"), HasSubstr("500"));
}

TEST(Options, AreCheckedWithAdvice) {
  EXPECT_THAT(refusal("pbr --abundance 100 --cv 0.2 --recovry 1"), HasSubstr("recovery"));
  EXPECT_THAT(refusal("pbr --abundance 100 --cv 0.2 --r-max 4"), HasSubstr("0.04"));
  EXPECT_THAT(refusal("pbr --abundance 100 --cv 0.2 --cv 0.3"), HasSubstr("twice"));
  EXPECT_THAT(refusal("pbr --cv 0.2"), HasSubstr("--abundance is missing"));
}

TEST(Options, ASweepRepeatsTheRun) {
  const Result result = run("pbr --abundance 1000 --cv 0 --sweep recovery=0.1,1");
  expect_close(value_of(result, "pbr"), 10, 1e-12);
  expect_close(value_of(result, "pbr", {{"recovery", "0.1"}}), 2, 1e-12);
  expect_close(value_of(result, "pbr", {{"recovery", "1"}}), 20, 1e-12);
}

}  // namespace
}  // namespace iruka::internal
