#include "formats/text/garbling.hpp"

#include <set>

#include "base/text.hpp"
#include "formats/text/byte_kinds.hpp"

namespace iruka::internal {
namespace {

// Each different word votes once, so that a label counts no more for being on every row.
using Words = std::set<std::string_view>;
constexpr std::size_t enough_words = 1000;

bool within(unsigned byte, unsigned first, unsigned last) { return byte >= first && byte <= last; }
bool among(unsigned byte, std::string_view bytes) { return contains(bytes, static_cast<char>(byte)); }

// The runs of letters, digits and bytes beyond ASCII that have one of the last. `paired` is for Shift-JIS.
Words words_beyond_ascii(std::string_view bytes, bool paired) {
  Words words;
  std::size_t start = 0;
  bool beyond = false;
  for (std::size_t at = 0; at <= bytes.size() && words.size() < enough_words; ++at) {
    const unsigned byte = byte_at(bytes, at);
    beyond = beyond || byte >= 0x80;
    if (paired && leads_pair(byte) && at + 1 < bytes.size()) ++at;
    if (byte >= 0x80 || is_ascii_letter(byte) || within(byte, '0', '9')) continue;
    if (beyond) words.insert(bytes.substr(start, at - start));
    start = at + 1;
    beyond = false;
  }
  return words;
}

// Windows-1252.

bool is_accented(unsigned byte) {
  return (byte >= 0xC0 && byte != 0xD7 && byte != 0xF7) || among(byte, "\x8A\x8C\x8E\x9A\x9C\x9E\x9F");
}

bool is_letter(unsigned byte) { return is_ascii_letter(byte) || is_accented(byte); }

// Western words seldom have four accented letters in a row; Cyrillic or Chinese read so mostly do.
bool has_long_high_run(std::string_view bytes) {
  int run = 0;
  for (const char byte : bytes) {
    run = static_cast<unsigned char>(byte) >= 0x80 ? run + 1 : 0;
    if (run >= 4) return true;
  }
  return false;
}

// A sign where western text has none, as in "Ba³tyk" or "¦è".
bool has_stray_sign(std::string_view word) {
  for (std::size_t at = 0; at < word.size(); ++at) {
    const unsigned byte = byte_at(word, at);
    const unsigned before = byte_at(word, at - 1);
    const unsigned after = byte_at(word, at + 1);
    const bool never_beside = among(byte, "\xA4\xA5\xA6\xA8\xAC\xAF\xB6\xB8");  // ¤¥¦¨¬¯¶¸
    const bool never_first = among(byte, "\xA2\xAA\xAE\xB3\xB9");               // ¢ª®³¹
    const bool never_inside =
        among(byte, "\x82\x83\x84\x86\x87\x88\x89\x8B\xA1\xA3\xA7\xA9\xB3\xB9\xBC\xBE\xBF");
    if (never_beside && (is_letter(before) || is_letter(after))) return true;
    if (is_letter(after) && (at == 0 ? never_first : never_inside && is_letter(before))) return true;
  }
  return false;
}

// A capital within a word, as in the Mac's "SŸd" or the Chinese "AÇø".
bool has_stray_capital(std::string_view word) {
  for (std::size_t at = 1; at < word.size(); ++at) {
    const unsigned byte = byte_at(word, at);
    const unsigned after = byte_at(word, at + 1);
    const bool stray = among(byte, "\x8A\x8E\x9F")
                           ? within(after, 'a', 'z')
                           : within(byte, 0xC0, 0xDE) && after >= 0xE0 && at + 2 == word.size();
    if (stray && is_accented(byte) && is_letter(byte_at(word, at - 1))) return true;
  }
  return false;
}

// 1 for a western word, -1 for what is unlikely to be one, and 0 for signs and the like.
int western_vote(std::string_view word) {
  if (word.size() > 2 && word.starts_with('\xAB') && word.ends_with('\xBB'))
    word = word.substr(1, word.size() - 2);
  if (has_stray_sign(word) || has_stray_capital(word)) return -1;
  const auto count = [&](bool (*kind)(unsigned)) {
    return std::count_if(word.begin(), word.end(), [&](unsigned char byte) { return kind(byte); });
  };
  if (count(is_ascii_letter) > 0) return count(is_accented) > 0 ? 1 : 0;
  // As in 12½°.
  if (within(byte_at(word, 0), '0', '9') && count(is_accented) == 0) return 0;
  if (count([](unsigned byte) { return byte > 0xA0; }) > 1) return -1;
  // The letters that stand alone, in either case: àáäåæèéíóôöøúüþ.
  const bool alone =
      among(byte_at(word, 0) | 0x20, "\xE0\xE1\xE4\xE5\xE6\xE8\xE9\xED\xF3\xF4\xF6\xF8\xFA\xFC\xFE");
  return word.size() == 1 && is_accented(byte_at(word, 0)) && !alone ? -1 : 0;
}

bool looks_western(std::string_view bytes) {
  if (has_long_high_run(bytes)) return false;
  Index votes = 0;
  bool any_against = false;
  for (const std::string_view word : words_beyond_ascii(bytes, false)) {
    const int vote = western_vote(word);
    votes += vote;
    any_against = any_against || vote < 0;
  }
  return votes > 0 || !any_against;
}

// Shift-JIS, where the letters of other encodings become half-width kana and rare kanji.

// Whether a half-width kana or sign can follow `before`, which is 0 at the start of a run of them.
bool kana_follows(unsigned before, unsigned byte) {
  const bool ha_row = within(before, 0xCA, 0xCE);
  if (byte == 0xDE) return ha_row || within(before, 0xB6, 0xC4) || before == 0xB3;  // the voicing mark
  if (byte == 0xDF) return ha_row;
  if (within(byte, 0xAC, 0xAE))
    return among(before, "\xB7\xBC\xC1\xC3\xC6\xCB\xCC\xD0\xD8\xDE\xDF");  // small ya, yu, yo
  if (within(byte, 0xA7, 0xAB))
    return among(before, "\xB2\xB3\xB8\xBC\xC1\xC2\xC3\xC4\xCC\xDE");  // small vowels
  if (byte == 0xAF || byte == 0xB0 || byte == 0xDD || byte == 0xA5) return before != 0 && before != byte;
  return byte > 0xB0;
}

struct JapaneseWord {
  int common = 0;  // full-width kana and signs, and first-level kanji
  int rare = 0, kana = 0, misplaced = 0;
  bool unlike_pairs = false;  // the kana are not also common Korean or Chinese characters, of two bytes each
};

JapaneseWord read_japanese(std::string_view word) {
  JapaneseWord read;
  unsigned before = 0;
  for (std::size_t at = 0; at < word.size(); ++at) {
    const unsigned byte = byte_at(word, at);
    const bool kana = within(byte, 0xA0, 0xDF);
    if (kana) {
      read.misplaced += kana_follows(before, byte) ? 0 : 1;
      const bool leads = read.kana++ % 2 == 0;
      if (leads ? !within(byte, 0xB0, 0xD7) : byte >= 0xDE) read.unlike_pairs = true;
    } else if (leads_pair(byte)) {
      // An accented letter of DOS or the Mac swallows the next letter of its word.
      const bool swallows = is_ascii_letter(byte_at(word, at - 1)) && read.common == 0 &&
                            within(byte_at(word, at + 1), 'a', 'z') &&
                            within(byte_at(word, at + 2), 'a', 'z');
      ++(byte <= 0x98 && !swallows ? read.common : read.rare);
      ++at;
    }
    before = kana ? byte : 0;
  }
  return read;
}

int japanese_vote(std::string_view word) {
  const JapaneseWord read = read_japanese(word);
  if (read.common > 0) return read.common >= read.misplaced && 2 * read.common >= read.rare ? 2 : -1;
  if (read.rare + read.misplaced > 0) return -1;
  return read.kana % 2 == 1 || read.unlike_pairs ? 1 : 0;
}

// Cyrillic or Greek in one case makes many different kana, but none of the first three rows.
bool is_one_alphabet(const Words& words) {
  std::set<unsigned char> letters;
  for (const std::string_view word : words) {
    for (const unsigned char byte : word) {
      if (byte >= 0x80) letters.insert(byte);
    }
  }
  return letters.size() >= 7 && *letters.begin() >= 0xC0;
}

bool reads_as_japanese(std::string_view bytes) {
  const Words words = words_beyond_ascii(bytes, true);
  Index votes = 0;
  for (const std::string_view word : words) votes += japanese_vote(word);
  return votes > 0 && !is_one_alphabet(words);
}

}  // namespace

bool looks_garbled(std::string_view bytes, std::string_view encoding) {
  if (encoding == "Windows-1252") return !looks_western(bytes);
  if (encoding == "Shift-JIS") return !reads_as_japanese(bytes);
  // ISO-2022-JP and its kin are all ASCII, with an escape before each word.
  return encoding == "UTF-8" && bytes.find("\x1B$") != std::string_view::npos;
}

}  // namespace iruka::internal
