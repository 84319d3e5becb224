#include "models/capture/histories/occasions.hpp"

#include <cmath>
#include <numeric>

#include "formats/text/labels.hpp"
#include "stage/tables/years.hpp"

namespace iruka::internal {
namespace {

constexpr std::string_view digits = "0123456789";

struct Candidate {
  Column column;
  std::string stem;  // the letters of its name, less those of a month
  Names numbers;     // the runs of digits
  int month = 0;
  bool marks = false, binary = false;  // most cells say seen or not; all are 0 or 1

  [[nodiscard]] std::string prefix() const {
    return fold_name(column.name().substr(0, column.name().find_first_of(digits)));
  }
  [[nodiscard]] std::optional<double> year() const {
    for (const std::string& number : numbers) {
      const double value = parse_number(number).value_or(0);
      if (number.size() == 4 && value >= 1800 && value <= 2200) return value;
    }
    return std::nullopt;
  }
};

using Candidates = std::vector<Candidate>;

// A word that only starts like a month, as "marked" does, is none.
int month_of(const std::string& word) {
  static const Names endings = split("uary ruary ch il e y ust tember t ober ember uar ruar z i", ' ');
  return word.size() <= 4 || contains(endings, word.substr(3))
             ? (word == "mark" || word == "set" || word == "out" || word == "gen" ? 0 : month_named(word))
             : 0;
}

Candidate describe_column(const Column& column, const std::vector<Index>& rows) {
  Candidate one{column};
  const std::string& name = column.name();
  for (const std::string& word : words_of(name)) {
    one.month = std::max(one.month, month_of(word));
    if (month_of(word) == 0) one.stem += word;
  }
  for (std::size_t at = name.find_first_of(digits); at != std::string::npos;) {
    const std::size_t end = name.find_first_not_of(digits, at);
    one.numbers.push_back(name.substr(at, end - at));
    at = name.find_first_of(digits, end);
  }
  Index odd = 0;
  Index given = 0;
  double most = 0;
  for (const Index row : rows) {
    if (is_missing(column.text(row))) continue;
    const std::optional<double> times = times_seen(column.text(row));
    ++given;
    odd += times ? 0 : 1;
    most = std::max(most, times.value_or(2));
  }
  one.marks = 2 * odd <= given;
  one.binary = given > 0 && most <= 1;
  return one;
}

// The largest family of columns with one stem, and those others that may be occasions named differently.
Candidates find_candidates(const Frame& frame) {
  Candidates all;
  std::map<std::string, Index> family_sizes;
  for (const Column& column : frame.unused()) {
    Candidate one = describe_column(column, frame.rows());
    if (one.numbers.empty() && one.month == 0) continue;
    family_sizes[one.stem] += one.binary ? 3 : one.marks ? 2 : 0;
    all.push_back(std::move(one));
  }
  const auto largest = std::max_element(family_sizes.begin(), family_sizes.end(),
                                        [](const auto& a, const auto& b) { return a.second < b.second; });
  if (largest == family_sizes.end() || largest->second == 0) return {};
  const std::string stem = largest->first;
  const auto in_family = [&](const Candidate& one) { return one.stem == stem; };
  const auto first = std::find_if(all.begin(), all.end(), in_family)->column.index();
  const std::string prefix = std::find_if(all.begin(), all.end(), in_family)->prefix();
  const auto last = std::find_if(all.rbegin(), all.rend(), in_family)->column.index();
  const bool has_counts = std::any_of(all.begin(), all.end(), [&](const Candidate& one) {
    return in_family(one) && one.marks && !one.binary;
  });
  const bool has_years =
      std::any_of(all.begin(), all.end(), [&](const Candidate& one) { return in_family(one) && one.year(); });
  const auto alike = std::count_if(all.begin(), all.end(), in_family);
  const auto others = std::count_if(all.begin(), all.end(),
                                    [&](const Candidate& one) { return !in_family(one) && one.binary; });
  std::erase_if(all, [&](const Candidate& one) {
    if (in_family(one)) return false;
    if (!(one.binary || (has_counts && one.marks))) return true;
    // Beside a whole series, one or two such columns are covariates.
    const bool between = first < one.column.index() && one.column.index() < last;
    const bool akin = one.prefix() == prefix && one.year().has_value() == has_years;
    return !between && !akin && others <= 2 && alike > 2 * others;
  });
  return all;
}

// A time for each column, with its label.
using Times = std::vector<std::pair<double, std::string>>;

bool is_season(const Candidate& one) {
  if (one.numbers.size() != 2 || one.month > 0) return false;
  const int start = static_cast<int>(std::fmod(parse_number(one.numbers[0]).value_or(0), 100));
  return one.numbers[1].size() >= 2 &&
         (start + 1) % 100 == static_cast<int>(std::fmod(parse_number(one.numbers[1]).value_or(0), 100));
}

// "2015.1" may well be the first half of that year, so a month alone needs a name or two digits.
bool is_date(const Candidate& one) {
  const DateReadings date = parse_date(one.column.name());
  const bool whole = one.numbers.size() != 2 || one.month > 0 || one.numbers[1].size() == 2;
  const std::optional<Date> any = date.either();
  return any && any->month > 0 && whole;
}

Times from_dates(const Candidates& columns, const SurvivalOptions& options) {
  std::vector<std::string_view> names;
  for (const Candidate& one : columns) names.emplace_back(one.column.name());
  Times times;
  for (const Date& date : read_dates(
           names, [&](Index) { return options.file.name + ", header"; }, options.date_order, true))
    times.emplace_back(in_years(date), date_label(date));
  return times;
}

// Two-digit years cross a century where they leave a gap of over 50.
Times from_numbers(const Candidates& columns) {
  std::vector<double> numbers;
  for (const Candidate& one : columns)
    numbers.push_back(one.year().value_or(parse_number(one.numbers[0]).value_or(0)));
  std::vector<double> sorted = numbers;
  std::sort(sorted.begin(), sorted.end());
  const auto gap =
      std::adjacent_find(sorted.begin(), sorted.end(), [](double a, double b) { return b - a > 50; });
  const bool crosses = gap != sorted.end() && sorted.back() < 100;
  Times times;
  for (double number : numbers) {
    if (crosses) number += number > *gap ? 1900 : 2000;
    times.emplace_back(number, exact(number));
  }
  // Such as 201011 or 0910, which are seasons or months run together.
  const bool run_together = !crosses && !columns[0].year() && (gap != sorted.end() || sorted.back() > 2200);
  return run_together ? Times() : times;
}

// Empty unless the columns are one series.
Times find_times(const Candidates& columns, const SurvivalOptions& options) {
  const auto all = [&](const auto& holds) { return std::all_of(columns.begin(), columns.end(), holds); };
  std::map<std::string, Index> stems;
  Index alike = 0;
  for (const Candidate& one : columns) alike = std::max(alike, ++stems[one.stem]);
  const Index odd = std::ssize(columns) - alike;
  const bool seasons = all(is_season);
  if (!seasons && all(is_date)) return from_dates(columns, options);
  const auto plain = [&](const Candidate& one) {
    return one.month == 0 && !one.numbers.empty() && (one.year() || one.numbers.size() == 1 || seasons);
  };
  const auto years = std::count_if(columns.begin(), columns.end(),
                                   [](const Candidate& one) { return one.year().has_value(); });
  if (!all(plain) || (years > 0 && years < std::ssize(columns)) || odd > std::max<Index>(1, alike / 4) ||
      alike < 2)
    return {};
  return from_numbers(columns);
}

bool has_repeats(Times times) {
  std::sort(times.begin(), times.end());
  return std::adjacent_find(times.begin(), times.end()) != times.end();
}

Times in_file_order(const Candidates& columns, const Frame& frame, const SurvivalOptions& options) {
  Names names;
  for (const Candidate& one : columns) names.push_back(one.column.name());
  if (const Names distinct = sorted_distinct(names); distinct.size() < names.size())
    refuse("{} has two columns of one name among its occasions, {}. Merge or rename them.", frame.name(),
           list_in_words(names));
  if (options.intervals.empty()) {
    refuse(
        "{}: the columns {} are not one series of years, dates or numbers, so their order and spacing are "
        "not known. Give the {} in years with --intervals, and they are taken in the file's order; or "
        "--ignore any that is no occasion.",
        frame.name(), list_in_words(names), count_of(std::ssize(names) - 1, "gap"));
  }
  Times times;
  double last_year = 0;
  for (const Candidate& one : columns) {
    if (one.year().value_or(last_year) < last_year)
      refuse("{}: the occasion {} stands after a later one. Put the columns in the order of time.",
             frame.name(), in_quotes(one.column.name()));
    last_year = one.year().value_or(last_year);
    times.emplace_back(static_cast<double>(times.size()), one.column.name());
  }
  return times;
}

// A column among the occasions that holds what they hold is one of them, misnamed.
void refuse_misnamed(const Frame& frame, const Candidates& columns) {
  for (const Column& column : frame.unused()) {
    const bool between =
        columns.front().column.index() < column.index() && column.index() < columns.back().column.index();
    if (between && !column.name().empty() && describe_column(column, frame.rows()).binary)
      refuse(
          "{}: the column {} stands among the occasions, but is not named like them. Rename it, or --ignore "
          "it.",
          frame.name(), in_quotes(column.name()));
  }
}

// Empty unless every label is a year or a date, as this file spells them.
std::vector<Period> periods_named(const Names& labels) {
  std::vector<Period> periods;
  for (const std::string& label : labels) {
    const std::optional<Date> date = parse_date(label).either();
    if (!date || date_label(*date) != label || date->year < 1800) return {};
    periods.push_back({date->year, *date, *date});
  }
  return periods;
}

}  // namespace

std::optional<double> times_seen(std::string_view cell) {
  static const Names yes{"true", "t", "yes", "y", "x", "✓", "✔", "○", "〇", "●"};
  static const Names no{"false", "f", "no", "n"};
  const NumberReadings readings = read_number(cell);
  const std::optional<double> number = readings.ambiguous()
                                           ? std::min(readings.with_point, readings.with_comma)
                                       : readings.with_point ? readings.with_point
                                                             : readings.with_comma;
  if (number) return *number >= 0 && *number == std::floor(*number) ? number : std::nullopt;
  const std::string word = lower_case(cell);
  return contains(yes, word) ? 1 : contains(no, word) ? std::optional(0.0) : std::nullopt;
}

Index count_occasion_columns(const Frame& frame) { return std::ssize(find_candidates(frame)); }

OccasionColumns take_occasion_columns(const Frame& frame, const SurvivalOptions& options, Record record) {
  const Candidates columns = find_candidates(frame);
  for (const Candidate& one : columns) frame.take(one.column, "occasion");
  refuse_misnamed(frame, columns);
  Times times = find_times(columns, options);
  if (times.empty() || has_repeats(times)) times = in_file_order(columns, frame, options);
  std::vector<Index> order(columns.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](Index i, Index j) { return times[i] < times[j]; });
  OccasionColumns taken;
  Occasions& occasions = taken.occasions;
  Years years;
  for (std::size_t k = 0; k < order.size(); ++k) {
    const auto& [time, label] = times[order[k]];
    if (k > 0) occasions.intervals.push_back(time - times[order[k - 1]].first);
    occasions.labels.push_back(label);
    taken.columns.push_back(columns[order[k]].column);
    if (const std::optional<double> year = columns[order[k]].year())
      years.emplace(*year, frame.name() + ", header");
  }
  occasions.periods = periods_named(occasions.labels);
  check_years(years, stray_occasion, impossible_occasion, record);
  const bool dated = std::all_of(columns.begin(), columns.end(), is_date);
  warn_unused(record, {{"date-order", !options.date_order.empty() && !dated}},
              frame.name() + " holds histories, and no dates");
  if (options.intervals.empty() && !std::all_of(occasions.intervals.begin(), occasions.intervals.end(),
                                                [](double gap) { return gap == 1; })) {
    const auto [least, most] = std::minmax_element(occasions.intervals.begin(), occasions.intervals.end());
    const std::string gaps = rounded(*least, 3) == rounded(*most, 3)
                                 ? rounded(*least, 3)
                                 : rounded(*least, 3) + " to " + rounded(*most, 3);
    note(record, "By their names the occasions are {} years apart. If that is wrong, give --intervals.",
         gaps);
  }
  return taken;
}

}  // namespace iruka::internal
