#include "formats/text/dates.hpp"

#include <fmt/core.h>

#include <array>
#include <chrono>

#include "base/text.hpp"

namespace iruka::internal {
namespace {

struct Pieces {
  Names numbers;
  int month = 0;
  int era = 0;  // the year before a Japanese era's first
  bool japanese = false;
};

int era_named(std::string_view word) {
  if (word == "s" || word.starts_with("昭和")) return 1925;
  if (word == "h" || word.starts_with("平成")) return 1988;
  return word == "r" || word.starts_with("令和") ? 2018 : 0;
}

// As in "Fri Jun 15 10:31:07 2012".
void add_year_after_time(const std::string& rest, Pieces& pieces) {
  const std::string last = split(rest, ' ').back();
  if (pieces.month > 0 && pieces.numbers.size() == 1 && last.size() == 4 && parse_number(last))
    pieces.numbers.push_back(last);
}

Pieces split_date(std::string text) {
  // Cameras write 2012:06:15.
  if (text.size() >= 10 && text[4] == ':' && text[7] == ':') text[4] = text[7] = '-';
  for (std::size_t at = 0; (at = text.find("\xEF\xBC", at)) != std::string::npos; ++at) {
    const auto last = static_cast<unsigned char>(text[std::min(at + 2, text.size() - 1)]);
    if (last >= 0x90 && last <= 0x99) text.replace(at, 3, 1, static_cast<char>('0' + last - 0x90));
  }
  const auto digit = [](unsigned char c) { return std::isdigit(c) != 0; };
  const auto letter = [](unsigned char c) { return c >= 0x80 || std::isalpha(c) != 0; };
  Pieces pieces;
  for (auto at = text.begin(); at != text.end();) {
    const auto end =
        digit(*at) ? std::find_if_not(at, text.end(), digit) : std::find_if_not(at, text.end(), letter);
    const std::string word(at, end);
    if (digit(*at) && word.size() <= 2 && end != text.end() && *end == ':') {
      add_year_after_time({end, text.end()}, pieces);
      break;
    }
    if (digit(*at)) pieces.numbers.push_back(word);
    if (const int month = digit(*at) ? 0 : month_named(word); month > 0) pieces.month = month;
    if (at == text.begin()) pieces.era = era_named(word);
    if (word.starts_with("年")) pieces.japanese = true;
    if (word.ends_with("元年")) pieces.numbers.emplace_back("1");
    at = end == at ? at + 1 : end;
  }
  return pieces;
}

int whole(std::string_view digits) {
  return digits.size() > 8 ? -1 : static_cast<int>(parse_number(digits).value_or(-1));
}

// Two digits are read as spreadsheets do: 1950 to 2049.
int full_year(std::string_view digits) {
  const int year = whole(digits);
  if (digits.size() != 2) return year;
  return year + (year < 50 ? 2000 : 1900);
}

std::optional<Date> checked(int year, int month, int day) {
  if (year < 1800 || year > 2200 || month < 1 || month > 12 || day < 0 || day > 31) return std::nullopt;
  const bool exists = (std::chrono::year(year) / month / std::max(day, 1)).ok();
  return exists ? std::optional(Date{year, month, day}) : std::nullopt;
}

std::optional<Date> from_one_number(const std::string& digits) {
  // A time may follow the day without a break.
  if (digits.size() == 12 || digits.size() == 14) return from_one_number(digits.substr(0, 8));
  const int number = whole(digits);
  if (digits.size() == 8) return checked(number / 10000, number / 100 % 100, number % 100);
  if (digits.size() == 5 && number > 10000 && number < 80000) return date_from_serial(number);
  if (number >= 1800 && number <= 2200) return Date{number, 0, 0};
  return std::nullopt;
}

std::optional<Date> with_named_month(const Names& numbers, int month, bool year_first) {
  if (numbers.size() == 1)
    return numbers[0].size() == 4 ? checked(whole(numbers[0]), month, 0) : std::nullopt;
  if (numbers.size() != 2) return std::nullopt;
  year_first = numbers[0].size() == 4 || (year_first && numbers[0].size() == 2 && numbers[1].size() == 2);
  return checked(full_year(numbers[year_first ? 0 : 1]), month, whole(numbers[year_first ? 1 : 0]));
}

}  // namespace

// How the months begin in English, German, French, Spanish, Italian, Portuguese, Dutch and Norwegian.
int month_named(std::string_view word) {
  constexpr std::array<std::string_view, 12> starts{"jan ene gen jän",
                                                    "feb fev fév",
                                                    "mar mär mrz maa mrt",
                                                    "apr avr abr",
                                                    "may mai mag mei maj",
                                                    "jun juin giu",
                                                    "jul juil lug",
                                                    "aug aoû aou ago",
                                                    "sep set",
                                                    "oct okt ott out",
                                                    "nov",
                                                    "dec dez déc dic des"};
  for (int month = 0; month < 12; ++month) {
    for (const std::string& start : split(starts[month], ' ')) {
      if (word.starts_with(start)) return month + 1;
    }
  }
  return 0;
}

double days_since_1970(const Date& date) {
  using namespace std::chrono;
  return static_cast<double>(
      sys_days(year(date.year) / date.month / std::max(date.day, 1)).time_since_epoch().count());
}

double in_years(const Date& date) {
  if (date.day == 0) return date.year - 1970 + (std::max(date.month, 1) - 1) / 12.0;
  return days_since_1970(date) / 365.25;
}

DateReadings parse_date(std::string_view text) {
  const Pieces pieces = split_date(lower_case(text.substr(0, 100)));
  const Names& n = pieces.numbers;
  const auto only = [](std::optional<Date> date) { return DateReadings{date, date, date}; };
  if (pieces.month > 0) {
    const std::optional<Date> usual = with_named_month(n, pieces.month, false);
    return {usual, usual, with_named_month(n, pieces.month, true)};
  }
  // A serial number may carry the time as a fraction.
  if (n.size() == 1 || (n.size() >= 2 && n[0].size() >= 5)) return only(from_one_number(n[0]));
  if (n.size() == 2 && n[0].size() == 4) return only(checked(whole(n[0]), whole(n[1]), 0));
  if (n.size() < 3) return {};
  if (pieces.era > 0) return only(checked(pieces.era + whole(n[0]), whole(n[1]), whole(n[2])));
  if (n[0].size() == 4 || pieces.japanese) return only(checked(whole(n[0]), whole(n[1]), whole(n[2])));
  return {checked(full_year(n[2]), whole(n[1]), whole(n[0])),
          checked(full_year(n[2]), whole(n[0]), whole(n[1])),
          n[0].size() == 2 && n[2].size() <= 2 ? checked(full_year(n[0]), whole(n[1]), whole(n[2]))
                                               : std::nullopt};
}

Date date_from_serial(int serial) {
  using namespace std::chrono;
  const year_month_day date = sys_days(year(1899) / December / 30) + days(serial);
  return {static_cast<int>(date.year()), static_cast<int>(static_cast<unsigned>(date.month())),
          static_cast<int>(static_cast<unsigned>(date.day()))};
}

std::string iso_date(const Date& date) {
  return fmt::format("{:04}-{:02}-{:02}", date.year, date.month, date.day);
}

}  // namespace iruka::internal
