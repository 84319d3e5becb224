#include "stage/tables/column.hpp"

#include <cmath>

#include "formats/text/labels.hpp"
#include "stage/tables/roles.hpp"

namespace iruka::internal {
namespace {

using Mark = DecimalMarks::Mark;

std::string_view without_percent(std::string_view cell) {
  return cell.ends_with('%') ? trim(cell.substr(0, cell.size() - 1)) : cell;
}

// Which decimal marks the cells with only one reading use.
struct Evidence {
  bool point = false, comma = false;
  double largest = 0;
  Index plain = 0;

  void add_column(const Table& table, Index column) {
    for (Index row = 0; row < table.rows(); ++row) {
      const NumberReadings readings = read_number(without_percent(table.cell(row, column)));
      if (readings.ambiguous() || (!readings.with_point && !readings.with_comma)) continue;
      point = point || !readings.with_comma;
      comma = comma || !readings.with_point;
      largest = std::max(largest, std::abs(readings.with_point.value_or(readings.with_comma.value_or(0))));
      ++plain;
    }
  }
};

}  // namespace

bool Column::missing(Index row) const {
  if (is_error_value(text(row)))
    reject(row, "{} is a spreadsheet's error, and not a value. Mend its formula, or type the value.",
           in_quotes(text(row)));
  return is_missing(text(row));
}

std::string_view Column::digits(Index row) const {
  return source_.saved == Source::Saved::workbook ? without_percent(text(row)) : text(row);
}

DecimalMarks Column::find_marks() const {
  using enum Source::Saved;
  Evidence own;
  own.add_column(*source_.table, index_);
  if (!source_.decimal.empty()) {
    const Mark given = source_.decimal == "point" ? Mark::point : Mark::comma;
    // Otherwise 1.234 would be read as thousands, beside 1.2345 as a fraction.
    if (source_.saved != workbook && own.point != own.comma && own.point != (given == Mark::point))
      refuse("--decimal is {}, but the column {} of {} has decimal {}. Remove --decimal.", source_.decimal,
             in_quotes(name()), source_.table->name(), own.point ? "points" : "commas");
    return {given, given, infinity};
  }
  Evidence all = own;
  const bool shown = own.comma || (own.point && source_.saved != workbook);
  for (Index column = 0; column < std::ssize(source_.table->columns()) && !shown; ++column)
    all.add_column(*source_.table, column);

  DecimalMarks marks{Mark::unknown, Mark::unknown, own.plain >= 5 ? own.largest : infinity};
  if (all.point != all.comma) marks.for_points = marks.for_commas = all.point ? Mark::point : Mark::comma;
  if (!all.comma && source_.saved != semicolons) marks.for_points = Mark::point;
  if (all.comma && !own.comma && source_.saved == commas)
    marks.for_points = all.point ? Mark::point : Mark::unknown;
  if (source_.saved == workbook) {
    // Only text is ambiguous. A workbook's own numbers have a point, whatever the language of its text.
    if (all.comma) marks.for_commas = Mark::comma;
    if (all.comma) marks.for_points = own.point ? Mark::unknown : Mark::comma;
    if (!own.comma && marks.for_commas == Mark::point && marks.largest_plain < 100)
      marks.for_commas = Mark::unknown;
  }
  return marks;
}

double Column::resolve(Index row, const NumberReadings& readings) const {
  const double with_point = readings.with_point.value_or(readings.with_comma.value_or(0));
  if (!readings.ambiguous()) return with_point;
  const double with_comma = readings.with_comma.value_or(0);
  if (!source_.marks->contains(index_)) source_.marks->emplace(index_, find_marks());
  const DecimalMarks& marks = source_.marks->at(index_);
  const Mark mark = text(row).find('.') == std::string_view::npos ? marks.for_commas : marks.for_points;
  const double value = mark == Mark::comma ? with_comma : with_point;
  // Thousands in a column of small numbers are more likely a slip of the decimal mark.
  const bool stray = std::abs(value) >= 1000 && marks.largest_plain < 20;
  if (mark == Mark::unknown || stray) {
    reject(row,
           "{} is ambiguous: it could be {} or {}. Retype it, or give --decimal point or --decimal comma.",
           in_quotes(text(row)), exact(with_point), exact(with_comma));
  }
  return value;
}

double Column::read(Index row, std::string_view cell, Range range, double scale) const {
  const NumberReadings readings = read_number(cell);
  if (!readings.with_point && !readings.with_comma)
    reject(row, "{} is not a number. Correct it, or leave the cell empty if there is no value.",
           in_quotes(text(row)));
  const double value = resolve(row, readings) / scale;
  if (!range.holds(value))
    reject(row, "{} must be {}. Correct it.{}", in_quotes(text(row)), range.describe(), range.advice(value));
  return value;
}

std::optional<double> Column::number(Index row, Range range) const {
  if (missing(row)) return std::nullopt;
  return required(row, range);
}

std::optional<double> Column::fraction(Index row, Range range) const {
  const std::string_view cell = text(row);
  if (missing(row) || (!cell.ends_with('%') && !says_percent(name()))) return number(row, range);
  const double value = read(row, without_percent(cell), range, 100);
  if (!cell.ends_with('%') && value > 0 && value < 0.01)
    reject(row, "{} looks like a fraction, but the header says %. Correct the header, or write {}%.",
           in_quotes(cell), cell);
  return value;
}

double Column::required(Index row, Range range) const {
  const std::string_view cell = label(row);
  return read(row, digits(row), range, digits(row).size() < cell.size() ? 100 : 1);
}

std::string_view Column::label(Index row) const {
  if (missing(row))
    reject(row, "there is no value{}. Fill it in, or delete the row.",
           text(row).empty() ? "" : ", only " + in_quotes(text(row)));
  return text(row);
}

bool Column::may_be_thousands(const std::vector<Index>& rows) const {
  const auto is_doubtful = [&](Index row) {
    return read_number(text(row)).ambiguous() && std::abs(required(row)) < 1000;
  };
  if (!source_.decimal.empty() || std::none_of(rows.begin(), rows.end(), is_doubtful)) return false;
  Evidence own;
  own.add_column(*source_.table, index_);
  return !own.point && !own.comma;
}

bool Column::yes_or_no(Index row) const {
  static const Names yes{"true", "t", "yes", "y"};
  static const Names no{"false", "f", "no", "n"};
  const std::string word = lower_case(label(row));
  const NumberReadings readings = read_number(word);
  const double number = readings.ambiguous() ? std::min(readings.with_point, readings.with_comma).value_or(-1)
                                             : readings.with_point.value_or(readings.with_comma.value_or(-1));
  if (number == 1 || contains(yes, word)) return true;
  if (number != 0 && !contains(no, word)) reject(row, "{} must be 1 or 0. Correct it.", in_quotes(text(row)));
  return false;
}

Covariate Column::covariate(std::string name, const std::vector<Index>& rows, bool as_factor) const {
  Index numbers = 0;
  Index words = 0;
  Index first_word = 0;
  for (const Index row : rows) {
    if (missing(row)) continue;
    const NumberReadings readings = read_number(digits(row));
    if (readings.with_point || readings.with_comma) {
      ++numbers;
    } else if (words++ == 0) {
      first_word = row;
    }
  }
  if (words > 0 && numbers > words && !as_factor) {
    reject(first_word,
           "{} is not a number, though most of the column is. Correct it, or write factor({}) to treat the "
           "values as categories.",
           in_quotes(text(first_word)), name);
  }
  Covariate covariate{.name = std::move(name)};
  std::map<std::string_view, Index> level_of;
  if (words > 0) {
    std::vector<Index> first_rows;
    for (const Index row : rows) {
      if (!missing(row) && level_of.emplace(text(row), 0).second) first_rows.push_back(row);
    }
    check_spellings(*this, first_rows);
    for (const Index row : first_rows) covariate.levels.emplace_back(text(row));
    covariate.levels = sorted_distinct(std::move(covariate.levels));
    for (Index i = 0; i < std::ssize(covariate.levels); ++i) level_of.at(covariate.levels[i]) = i;
  }
  for (const Index row : rows) {
    if (missing(row)) {
      covariate.values.push_back(NAN);
    } else {
      covariate.values.push_back(words > 0 ? static_cast<double>(level_of.at(text(row))) : required(row));
    }
  }
  return covariate;
}

void check_spellings(const Column& column, const std::vector<Index>& first_rows) {
  std::map<std::string, Index> seen;
  for (const Index row : first_rows) {
    const std::string_view text = column.text(row);
    if (is_ditto(text))
      column.reject(row, "{} stands for the value above. Write that in full.", in_quotes(text));
    const Index other = seen.emplace(spelling_key(text), row).first->second;
    if (column.text(other) != text) {
      column.reject(row, "{} is spelt {} in row {}. Spell them alike, or give them clearly different names.",
                    in_quotes(text), in_quotes(column.text(other)), column.row_number(other));
    }
  }
}

}  // namespace iruka::internal
