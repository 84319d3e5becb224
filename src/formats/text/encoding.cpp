#include "formats/text/encoding.hpp"

#include <array>
#include <map>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "formats/text/byte_kinds.hpp"
#include "formats/text/garbling.hpp"
#include "platform/code_pages.hpp"

namespace iruka::internal {
namespace {

// The length of the UTF-8 character at the start, or 0 if there is none.
std::size_t character_length(std::string_view bytes) {
  const unsigned lead = byte_at(bytes, 0);
  const unsigned second = byte_at(bytes, 1);
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const bool overlong = (lead == 0xE0 && second < 0xA0) || (lead == 0xF0 && second < 0x90);
  const bool outside = (lead == 0xED && second > 0x9F) || (lead == 0xF4 && second > 0x8F);
  const std::size_t length = 2 + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte_at(bytes, i) & 0xC0) != 0x80) return 0;
  }
  return overlong || outside ? 0 : length;
}

Conversion convert(std::string_view bytes, const std::string& encoding) {
  // Windows writes its own supersets of Shift-JIS and EUC-KR. The other names are not known to every system.
  const std::map<std::string, std::string> known_as{
      {"shiftjis", "CP932"}, {"sjis", "CP932"},        {"windows31j", "CP932"},  {"euckr", "CP949"},
      {"uhc", "CP949"},      {"latin2", "ISO-8859-2"}, {"macroman", "Macintosh"}};
  const auto other = known_as.find(fold_name(encoding));
  std::optional<Conversion> converted = to_utf8(bytes, other == known_as.end() ? encoding : other->second);
  if (!converted)
    refuse("--encoding {} is not known. Try UTF-8, UTF-16, Shift-JIS or Windows-1252.", in_quotes(encoding));
  return *std::move(converted);
}

// Reads one run of non-ASCII bytes as Shift-JIS and moves past it. Positive if it makes a likely
// Japanese word, negative if it is more like accented letters or punctuation in a western word.
int vote_on_run(std::string_view bytes, std::size_t& at) {
  const std::size_t start = at;
  int common = 0;  // kana, full-width signs and first-level kanji
  int others = 0;
  bool western_bytes = true;
  for (unsigned byte = byte_at(bytes, at); byte >= 0x80; byte = byte_at(bytes, at)) {
    (byte <= 0x98 ? common : others) += 1;
    const bool punctuation = byte == 0x85 || byte == 0x8A || byte == 0x8E || (byte >= 0x91 && byte <= 0x97);
    if (byte <= 0x98 && (!punctuation || byte_at(bytes, at + 1) >= 0x80)) western_bytes = false;
    at += leads_pair(byte) ? 2 : 1;
  }
  if (common >= 2 || !western_bytes || (common == 0 && at - start >= 4 && others >= 4)) return 2;
  const bool in_word =
      (start > 0 && is_ascii_letter(byte_at(bytes, start - 1))) || is_ascii_letter(byte_at(bytes, at));
  return common == 1 && !in_word ? 1 : -1;
}

bool looks_japanese(std::string_view bytes) {
  Index votes = 0;
  for (std::size_t at = 0; at < bytes.size();) {
    if (byte_at(bytes, at) < 0x80) {
      ++at;
    } else {
      votes += vote_on_run(bytes, at);
    }
  }
  return votes > 0;
}

// Most bytes beyond ASCII make UTF-8 characters, as other encodings do only by chance.
bool is_mostly_utf8(std::string_view bytes) {
  Index characters = 0;
  Index strays = 0;
  for (std::size_t at = 0; at < bytes.size();) {
    const std::size_t length = byte_at(bytes, at) < 0x80 ? 1 : character_length(bytes.substr(at));
    characters += length > 1 ? 1 : 0;
    strays += length == 0 ? 1 : 0;
    at += std::max<std::size_t>(length, 1);
  }
  return characters >= 3 * strays;
}

std::string detect(std::string_view bytes) {
  if (bytes.starts_with(std::string_view("\xFF\xFE\0\0", 4))) return "UTF-32LE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.starts_with("\xEF\xBB\xBF")) return "UTF-8";
  std::array<std::size_t, 2> zeros{};
  const std::size_t sample = std::min<std::size_t>(bytes.size(), 4096);
  for (std::size_t i = 0; i < sample; ++i) zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
  if (zeros[1] > sample / 8 + 4 * zeros[0]) return "UTF-16LE";
  if (zeros[0] > sample / 8 + 4 * zeros[1]) return "UTF-16BE";
  if (is_mostly_utf8(bytes)) return "UTF-8";
  return looks_japanese(bytes) && convert(bytes, "Shift-JIS").complete ? "Shift-JIS" : "Windows-1252";
}

// The ASCII character that a code point stands for: 0 if it is invisible, -1 if there is none.
int narrow(char32_t code) {
  if (code < 0x80) return static_cast<int>(code);
  if (code >= 0xFF01 && code <= 0xFF5E) return static_cast<int>(code - 0xFEE0);
  if (code == 0xA0 || code == 0x3000 || code == 0x202F || (code >= 0x2000 && code <= 0x200A)) return ' ';
  if (code == 0xFEFF || (code >= 0x200B && code <= 0x200F)) return 0;
  if (code == 0x2212) return '-';
  return -1;
}

}  // namespace

bool is_utf8(std::string_view bytes) {
  for (std::size_t at = 0; at < bytes.size();) {
    const std::size_t length = byte_at(bytes, at) < 0x80 ? 1 : character_length(bytes.substr(at));
    if (length == 0) return false;
    at += length;
  }
  return true;
}

Decoded decode(std::string bytes, const std::string& name, const std::string& encoding) {
  if (bytes.starts_with("\xD0\xCF\x11\xE0"))
    refuse("{} is an old or password-protected Excel file. Save it as .xlsx without a password, or as CSV.",
           name);
  Decoded decoded{.encoding = encoding.empty() ? detect(bytes) : encoding};
  decoded.doubtful = encoding.empty() && looks_garbled(bytes, decoded.encoding);
  Conversion done = decoded.encoding == "UTF-8" && is_utf8(bytes) ? Conversion{std::move(bytes), true}
                                                                  : convert(bytes, decoded.encoding);
  if (!done.complete || !is_utf8(done.text)) {
    refuse(
        "{}, row {}: the text is not valid {}. Name the file's encoding with --encoding, or save it as "
        "UTF-8.",
        name, std::count(done.text.begin(), done.text.end(), '\n') + 1, decoded.encoding);
  }
  decoded.text = std::move(done.text);
  while (decoded.text.starts_with("\xEF\xBB\xBF")) decoded.text.erase(0, 3);
  while (decoded.text.ends_with('\x1A') || decoded.text.ends_with('\0')) decoded.text.pop_back();
  if (decoded.text.find('\0') != std::string::npos)
    refuse("{} is not a text file. Save it as CSV or xlsx, or name its encoding with --encoding.", name);
  return decoded;
}

std::string_view clean_cell(std::string_view cell, std::string& scratch) {
  if (is_ascii(cell)) return trim(cell);
  std::string ascii;
  bool all_ascii = true;
  scratch.clear();
  for (std::size_t at = 0; at < cell.size();) {
    const std::size_t length = std::max<std::size_t>(1, character_length(cell.substr(at)));
    char32_t code = length == 1 ? byte_at(cell, at) : byte_at(cell, at) & (0x7FU >> length);
    for (std::size_t i = 1; i < length; ++i) code = code << 6 | (byte_at(cell, at + i) & 0x3F);
    const int plain = narrow(code);
    all_ascii = all_ascii && plain >= 0;
    if (plain > 0) ascii += static_cast<char>(plain);
    if (plain != 0) scratch += plain == ' ' ? " " : cell.substr(at, length);
    at += length;
  }
  scratch = all_ascii ? std::move(ascii) : composed(scratch);
  return trim(scratch);
}

}  // namespace iruka::internal
