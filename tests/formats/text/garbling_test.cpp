// A guess at the encoding is doubted where it garbles the labels, and only there.
#include <iconv.h>

#include "formats/text/encoding.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

bool is_doubted(const std::string& labels, const char* encoding) {
  std::string text = "block,estimate\n";
  for (const std::string& label : split(labels, ',')) text += label + ",1\n";
  std::string bytes(4 * text.size(), '\0');
  char* in = text.data();
  char* out = bytes.data();
  std::size_t left = text.size();
  std::size_t room = bytes.size();
  iconv_t converter = iconv_open(encoding, "UTF-8");
  EXPECT_EQ(iconv(converter, &in, &left, &out, &room), 0) << labels;
  iconv_close(converter);
  bytes.resize(bytes.size() - room);
  return decode(bytes, "t.csv").doubtful;
}

void expect_doubt(bool doubted, const char* encoding, const Names& files) {
  for (const std::string& labels : files)
    EXPECT_EQ(is_doubted(labels, encoding), doubted) << encoding << ": " << labels;
}

TEST(Garbling, OtherEncodingsAreDoubted) {
  expect_doubt(true, "EUC-KR", {"동해,서해", "남해", "동,서", "제주도,울산"});
  expect_doubt(true, "GBK", {"东海,黄海", "北部,南部", "北,南", "A区,B区"});
  expect_doubt(true, "BIG5", {"北部,南部", "東,西", "花蓮,台東"});
  expect_doubt(true, "EUC-JP", {"北部,南部", "ミンク", "北,南"});
  expect_doubt(true, "ISO-2022-JP", {"北部,南部"});
  for (const char* cyrillic : {"CP1251", "KOI8-R", "CP866"})
    expect_doubt(true, cyrillic, {"Север,Юг", "восток,запад"});
  expect_doubt(true, "CP1251", {"СЕВЕР,ВОСТОК,ЗАПАД", "Юг", "А,Б,В"});
  expect_doubt(true, "CP1253", {"Βόρεια,Νότια", "Αιγαίο"});
  expect_doubt(true, "CP1250", {"Bałtyk,Północ"});
  expect_doubt(true, "MACINTOSH", {"Süd"});
  expect_doubt(true, "CP850", {"Région"});
}

TEST(Garbling, AMissingColumnPointsToTheEncoding) {
  // "Дистанция" in Windows-1251.
  const std::string cyrillic = file_of("Effort,\xC4\xE8\xF1\xF2\xE0\xED\xF6\xE8\xFF\n10,0.5\n");
  EXPECT_THAT(refusal("abundance {}", cyrillic), HasSubstr("give --encoding"));
  EXPECT_THAT(refusal("abundance {}", file_of("Effort,Дистанция\n10,0.5\n")), Not(HasSubstr("--encoding")));
}

TEST(Garbling, WesternWordsAreNot) {
  expect_doubt(
      false, "CP1252",
      {"Süd", "Ø,NØ,Å", "NordØst", "Þórshöfn,Breiðafjörður", "São João,Conceição", "Área (km²),m³",
       "12½°,±5,5 µm", "¿Dónde?,1ª,Nº 2", "«Île»,à", "Risso’s,“big” – small", "Côte d´Azur,£5,©2020"});
}

TEST(Garbling, JapaneseWordsAreNot) {
  expect_doubt(false, "CP932",
               {"北部,南部", "北,南", "ミンククジラ,鯱", "A区,B区", "１２．５", "ﾐﾝｸｸｼﾞﾗ,ﾏｯｺｳ", "ｻﾞﾄｳ",
                "北部,ｽﾅﾒﾘ", "髙島沖,①"});
}

}  // namespace
}  // namespace iruka::internal
