// Encodings and Japanese names in the program of another system, which check.sh names.
#include <fstream>

#include "platform/code_pages.hpp"
#include "support/program.hpp"

namespace iruka::internal {
namespace {

// A table of estimates with a further column for each name, which the result repeats.
std::string table_with_columns(const Names& names) {
  std::string header = "block,year,estimate,cv";
  for (std::size_t i = 0; i < names.size(); ++i) header += fmt::format(",\"{} {}\"", i, names[i]);
  std::string cells;
  for (std::size_t i = 0; i < names.size(); ++i) cells += ",x";
  return fmt::format("{}\r\nA,2000,100,0.2{}\r\nA,2005,120,0.2{}\r\n", header, cells, cells);
}

Names columns_read(const Result& result) {
  Names names;
  for (const ColumnRole& column : result.reading.at(0).columns) names.push_back(column.name);
  return names;
}

Names expect_read_alike(const std::string& bytes, const std::string& options) {
  const std::string line = fmt::format("combine {} --check {}", file_of(bytes), options);
  const Ended ended = finish(start(line + " --json"));
  EXPECT_EQ(ended.status, 0) << options << ended.errors;
  const Result there = read_result(file_of(ended.out, ".json"));
  const Result here = run_line(line);
  EXPECT_EQ(columns_read(there), columns_read(here)) << options;
  EXPECT_EQ(there.inputs.at(0).encoding, here.inputs.at(0).encoding);
  EXPECT_EQ(there.inputs.at(0).sha256, here.inputs.at(0).sha256);
  return columns_read(there);
}

TEST(Systems, EveryCharacterOfCp932AndWindows1252IsReadAlike) {
  for (const std::string encoding : {"CP932", "Windows-1252"}) {
    Names rows;
    for (int lead = 0x80; lead <= 0xFF; ++lead) {
      std::string& row = rows.emplace_back();
      for (int trail = 0x40; trail <= 0xFF; ++trail) {
        const std::string pair{static_cast<char>(lead), static_cast<char>(trail)};
        if (to_utf8(pair, encoding)->complete && trail != 0x7F) row += pair;
      }
    }
    EXPECT_EQ(expect_read_alike(table_with_columns(rows), "--encoding " + encoding).size(), 4 + rows.size());
  }
}

TEST(Systems, WindowsOwnJapaneseIsFoundFromTheBytes) {
  const std::string table = table_with_columns({"\x92\xB2\x8D\xB8\x87\x40\xFB\xFC\x87\x8A"});
  EXPECT_EQ(expect_read_alike(table, "").back(), "0 調査①髙㈱");
}

TEST(Systems, OtherEncodingsAreReadAlike) {
  const std::map<std::string, std::pair<std::string, std::string>> words{
      {"Windows-1251", {"\xEA\xE8\xF2", "кит"}},
      {"Windows-1250", {"\xE8\xF8", "čř"}},
      {"ISO-8859-2", {"\xB9\xE8", "šč"}},
      {"KOI8-R", {"\xCB\xC9\xD4", "кит"}},
      {"EUC-KR", {"\xB0\xED\xB7\xA1", "고래"}},
      {"CP949", {"\xB0\xED\xB7\xA1", "고래"}},
      {"GBK", {"\xBE\xA8", "鲸"}},
      {"Big5", {"\xC4\x48", "鯨"}},
      {"EUC-JP", {"\xB7\xDF", "鯨"}},
      {"windows-31j", {"\x87\x40", "①"}},
      {"macintosh", {"\x9F", "ü"}},
      {"latin2", {"\xB9\xE8", "šč"}},
      {"latin1", {"\xE9", "é"}}};
  for (const auto& [encoding, word] : words)
    EXPECT_EQ(expect_read_alike(table_with_columns({word.first}), "--encoding " + encoding).back(),
              "0 " + word.second);
}

TEST(Systems, Utf16IsReadAlikeInBothOrders) {
  for (const bool big_endian : {false, true}) {
    std::string bytes;
    for (const char16_t unit :
         std::u16string(u"\uFEFFblock,year,estimate,cv,𠮷鯨\nA,2000,100,0.2,x\nA,2005,120,0.2,x\n"))
      bytes += {static_cast<char>(big_endian ? unit >> 8 : unit),
                static_cast<char>(big_endian ? unit : unit >> 8)};
    EXPECT_EQ(expect_read_alike(bytes, "").back(), "𠮷鯨");
    EXPECT_EQ(expect_read_alike(bytes, "--encoding UTF-16").back(), "𠮷鯨");
  }
}

TEST(Systems, BadBytesAndUnknownEncodingsAreRefusedAlike) {
  const std::string path = file_of("block,year,estimate,cv\nA,2000,100,0.2\nB\x81,2005,120,0.2\n");
  for (const std::string encoding : {"Shift-JIS", "Windows-1252", "UTF-8", "Klingon"}) {
    const std::string line = fmt::format("combine {} --encoding {}", path, encoding);
    EXPECT_EQ(finish(start(line)).errors, "iruka: " + refusal("{}", line) + "\n");
  }
}

TEST(Systems, JapaneseNamesWorkInPathsOptionsAndOutput) {
  const std::string folder = scratch("調査①髙㈱");
  std::filesystem::create_directories(folder);
  std::ofstream(folder + "/鯨.csv")
      << "block,year,estimate,cv,種\n沿岸,2000,100,0.2,ミンク\n沿岸,2005,120,0.2,ミンク\n";
  std::ofstream(folder + "/評価.toml") << "[[step]]\nname = '合計'\nstage = 'combine'\nfile = '鯨.csv'\n";
  EXPECT_THAT(finish(start("combine 鯨.csv --where 種=ミンク --json", "cd " + folder + ";")).out,
              HasSubstr("沿岸"));
  const Ended ended = finish(start(fmt::format("run {0}/評価.toml --out {0}/結果", folder)));
  EXPECT_THAT(ended.out, AllOf(HasSubstr("調査①髙㈱/結果/report.html\n"), Not(HasSubstr("\r"))));
  EXPECT_THAT(contents(folder + "/結果/合計/estimates.csv"), HasSubstr("沿岸"));
}

}  // namespace
}  // namespace iruka::internal
