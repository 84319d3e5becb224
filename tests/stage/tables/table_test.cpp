// A table as people save it gives the same cells as a clean one, or a message.

#include <filesystem>

#include "formats/text/dates.hpp"
#include "parsers.hpp"
#include "stage/tables/frame.hpp"
#include "support/property.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

Frame frame_of(const std::string& bytes, const TableOptions& options = {}) {
  Result ignored;
  return parse_frame(bytes, "t.csv", options, {{"Region.Label", "stratum"}, {"Effort"}}, ignored);
}

// Each row as "label=number".
std::string read(const std::string& bytes, const TableOptions& options = {}) {
  const Frame frame = frame_of(bytes, options);
  Names rows;
  for (const Index row : frame.rows())
    rows.push_back(fmt::format("{}={}", frame.column("Region.Label").text(row),
                               frame.column("Effort").number(row).value_or(-1)));
  return join(rows, " ");
}

std::string message(const std::string& bytes) {
  return refusal_of([&] { read(bytes); });
}

TEST(Csv, EveryUsualFormReadsAlike) {
  for (const char* text :
       {"Region.Label,Effort\nA,1234.5\nB,\n", "\xEF\xBB\xBFREGION_LABEL,effort\r\nA,1234.5\r\nB,NA\r\n",
        "region label;Effort\rA;1234,5\rB;\r", "stratum\tEffort\nA\t1.234,5\nB\tNA",
        "sep=;\nRegion.Label;Effort\nA;1 234,5\nB;\n", "Region.Label,Effort\nA,\"1,234.5\"\nB,\n",
        "Survey of 2020\n\n,Region.Label,Effort,\n,A,1234.5,\n,,,\n,B,,\n\n",
        "\"\",\"Region.Label\",\"Effort\"\n\"1\",\"A\",1234.5\n\"2\",\"B\",NA\n",
        "Region.Label Effort\n1 A 1234.5\n2 B NA\n", "Region.Label , Effort \n A , 1.2345e3 \n B , \n"}) {
    EXPECT_EQ(read(text), "A=1234.5 B=-1") << text;
  }
}

TEST(Csv, EncodingsAreFoundFromTheBytes) {
  EXPECT_EQ(read("stratum,Effort\nS\xFC"
                 "d,2\n"),
            "Süd=2");
  EXPECT_EQ(read("stratum,Effort\n\x96\x6B\x95\x94,\x82\x50\x82\x51\x81\x44\x82\x54\n"), "北部=12.5");
  std::string little = "\xFF\xFE";
  std::string big = "\xFE\xFF";
  for (const char c : std::string("stratum\tEffort\r\nS\xFC"
                                  "d\t2\r\n")) {
    little += {c, 0};
    big += {0, c};
  }
  EXPECT_EQ(read("stratum,Effort\nSu\u0308d,2\n"), "Süd=2");
  EXPECT_THAT(message("stratum,Effort\nSüd,1\nSüd,2\nSüd,3\nS\xFCx,4\n"), HasSubstr("row 5"));
  EXPECT_EQ(read(little), "Süd=2");
  EXPECT_EQ(read(big), "Süd=2");
}

TEST(Csv, AmbiguityIsRefusedWithItsPlace) {
  EXPECT_THAT(message("stratum\tEffort\nA\t1,234\n"),
              AllOf(HasSubstr("t.csv, row 2, column 'Effort'"), HasSubstr("--decimal")));
  EXPECT_THAT(message("stratum,Effort\nA,1\nB,O.5\n"), AllOf(HasSubstr("row 3"), HasSubstr("O.5")));
  EXPECT_THAT(message("stratum,Effort\nA,1\nB,1,5\n"), HasSubstr("row 3"));
  EXPECT_THAT(message("stratum,Effort\nA,1\n\"B,2\n"), HasSubstr("quotation"));
  EXPECT_THAT(message("stratum,Effrot\nA,1\n"), HasSubstr("Effrot"));
  EXPECT_THAT(message("stratum,Effort,effort\nA,1,2\n"), HasSubstr("could both be"));
  TableOptions options;
  options.decimal = "comma";
  EXPECT_EQ(read("stratum\tEffort\nA\t1,234\n", options), "A=1.234");
}

TEST(Csv, LimitsAreEnforced) {
  EXPECT_THAT(message("stratum,Effort" + std::string(10'001, ',') + "x\nA,1\n"), HasSubstr("10,000 columns"));
  const std::string path = file_of("");
  std::filesystem::resize_file(path, max_input_bytes + 1);
  EXPECT_THAT(refusal("abundance {}", path), HasSubstr("1 GiB"));
}

TEST(Csv, WhatIsWrittenReadsBack) {
  EXPECT_PROPERTY([] {
    const auto inner = rc::gen::container<std::string>(rc::gen::elementOf(std::string("a1,;\"\t ")));
    const auto labels = *rc::gen::nonEmpty(rc::gen::container<Names>(inner));
    Table table("t", {"stratum", "Effort"});
    for (const std::string& label : labels) table.add_row({"x" + label + "x", "1.5"});
    const Frame frame = frame_of(to_csv(table));
    RC_ASSERT(frame.table().rows() == table.rows());
    for (const Index row : frame.rows()) RC_ASSERT(frame.table().cell(row, 0) == table.cell(row, 0));
  });
}

TEST(Numbers, EitherDecimalMarkReadsBack) {
  EXPECT_PROPERTY([](int whole) {
    const double value = whole + (whole < 0 ? -0.25 : 0.25);
    std::string text = rounded(value, 14);
    text.erase(text.find('.') + 3);
    RC_ASSERT(read_number(text).with_point == value);
    for (char& c : text) c = c == '.' ? ',' : c == ',' ? '.' : c;
    RC_ASSERT(read_number(text).with_comma == value);
  });
}

TEST(Dates, AreReadAsPeopleSpellThem) {
  for (const char* text :
       {"2020-07-14", "2020/7/14", "14.07.2020", "14 July 2020", "Jul 14, 2020", "14-Jul-20", "20200714",
        "2020-07-14T08:30:00Z", "2020年7月14日", "2020:07:14 08:30:00", "20200714_083000", "20200714083000",
        "Tue Jul 14 08:30:00 2020", "14JUL2020:08:30:00"}) {
    EXPECT_EQ(parse_date(text).day_first, (Date{2020, 7, 14})) << text;
  }
  EXPECT_EQ(parse_date("03/04/2020").month_first, (Date{2020, 3, 4}));
  EXPECT_FALSE(parse_date("7/14/2020").day_first);
  EXPECT_FALSE(parse_date("2021-02-30").day_first);
  EXPECT_EQ(iso_date(date_from_serial(44026)), "2020-07-14");
}

TEST(Fuzzing, KeptInputsAndTheirPrefixesAreReadOrRefused) {
  for (const auto& folder : std::filesystem::directory_iterator(IRUKA_ROOT "/tests/data/fuzz")) {
    int read = 0;
    for (const auto& file : std::filesystem::directory_iterator(folder)) {
      const std::string bytes = contents(file.path());
      for (Index length = std::ssize(bytes); length >= 0; length -= 7)
        read += try_parser(folder.path().filename().string(), bytes.substr(0, length)) ? 1 : 0;
    }
    EXPECT_GT(read, 0) << folder;
  }
}

}  // namespace
}  // namespace iruka::internal
