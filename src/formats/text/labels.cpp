#include "formats/text/labels.hpp"

#include <array>
#include <cmath>
#include <tuple>

namespace iruka::internal {
namespace {

bool is_digit(unsigned char c) { return std::isdigit(c) != 0; }

std::string with_padded_numbers(std::string_view label) {
  constexpr Index width = 20;
  const std::string text = lower_case(label);
  std::string padded;
  for (auto at = text.begin(); at != text.end();) {
    const auto end = is_digit(*at) ? std::find_if_not(at, text.end(), is_digit) : at + 1;
    if (is_digit(*at)) padded.append(std::max<Index>(0, width - (end - at)), '0');
    padded.append(at, end);
    at = end;
  }
  return padded;
}

}  // namespace

std::string spelling_key(std::string_view label) {
  const std::optional<double> number = parse_number(label);
  // "1.1" and "1.10" may well be two labels, as may "1E1" and "10"; "1" and "1.0" are not.
  const bool whole = number && *number == std::floor(*number) &&
                     label.find_first_of("eE") == std::string_view::npos && std::abs(*number) < 1e15;
  std::string key = whole ? exact(*number) : fold_case(label);
  std::erase(key, ' ');
  if (key.size() > 1 && (key.ends_with('.') || key.ends_with('*'))) key.pop_back();
  for (const std::string_view dash : {"‐", "–", "—", "−"}) {
    for (std::size_t at = 0; (at = key.find(dash, at)) != std::string::npos;)
      key.replace(at, dash.size(), "-");
  }
  // W-1 is W1, but 1-11 is not 11-1.
  for (std::size_t at = 1; at + 1 < key.size(); ++at) {
    if ((key[at] == '-' || key[at] == '_') && key[at - 1] >= 'a' && key[at - 1] <= 'z' &&
        is_digit(key[at + 1]))
      key.erase(at, 1);
  }
  return key;
}

bool label_less(std::string_view a, std::string_view b) {
  const std::optional<double> x = parse_number(a);
  const std::optional<double> y = parse_number(b);
  if (x || y) return std::tuple(!x, x, a) < std::tuple(!y, y, b);
  return std::pair(with_padded_numbers(a), a) < std::pair(with_padded_numbers(b), b);
}

bool names_total(std::string_view label) {
  static const Names whole = split(
      "all sum sums overall combined pooled whole entire gesamt summe insgesamt somme suma soma summa samlet "
      "alle "
      "yhteensä ensemble tous todos итого всего 合計 総計 小計 計 全体 全域 合计 总计 합계 σ allareas "
      "allblocks "
      "allstrata allregions allyears wholearea entirearea gesamtergebnis",
      ' ');
  static const Names anywhere = split("total totals totale totales totaal totalt subtotal", ' ');
  if (label.empty() || parse_number(label)) return false;
  return contains(whole, fold_name(fold_case(label))) || has_word(label, anywhere);
}

bool names_nobody(std::string_view label) {
  static const Names words = split(
      "unknown unk unidentified unid unmarked unassigned noid blank notidentified nomatch none tbd unbekannt "
      "inconnu desconocido "
      "desconhecido sconosciuto onbekend ukjent 不明 未識別",
      ' ');
  return label.ends_with('?') || label == "-999" || contains(words, fold_name(label));
}

bool is_ditto(std::string_view cell) {
  constexpr std::array<std::string_view, 7> marks{"\"", "''", "〃", "同上", "”", "ditto", "Ditto"};
  return contains(marks, cell);
}

bool is_error_value(std::string_view cell) {
  if (cell.empty() || (cell[0] != 'E' && cell[0] != '#')) return false;
  if (cell.starts_with("Err:")) return parse_number(cell.substr(4)).has_value();
  return cell.size() >= 3 && cell[0] == '#' &&
         (cell.ends_with('!') || cell.ends_with('?') ||
          cell.find_first_not_of('#') == std::string_view::npos);
}

Names words_of(std::string_view header) {
  Names words;
  unsigned char last = 0;
  for (const unsigned char c : header) {
    const auto is_letter = [](unsigned char one) { return one >= 0x80 || std::isalpha(one) != 0; };
    if (is_letter(c) && (!is_letter(last) || (std::isupper(c) != 0 && std::islower(last) != 0)))
      words.emplace_back();
    if (is_letter(c)) words.back() += static_cast<char>(std::tolower(c));
    last = c;
  }
  return words;
}

bool has_word(std::string_view header, const Names& words) {
  const Names own = words_of(header);
  return std::find_first_of(own.begin(), own.end(), words.begin(), words.end()) != own.end();
}

}  // namespace iruka::internal
