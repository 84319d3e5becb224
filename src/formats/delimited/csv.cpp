#include "formats/delimited/csv.hpp"

#include <deque>
#include <map>
#include <tuple>

#include "base/errors.hpp"
#include "formats/text/encoding.hpp"

namespace iruka::internal {
namespace {

// Rows are numbered as a spreadsheet shows them: a line break inside quotes starts none.
class RowReader {
 public:
  RowReader(std::string_view text, char separator, const std::string& name, Index rows_before)
      : text_(text), separator_(separator), name_(name), row_(rows_before) {}

  // The cells stay valid until the next call.
  bool next() {
    if (at_ >= text_.size()) return false;
    ++row_;
    cells_.clear();
    hidden_cells_ = 0;
    do {
      if (std::ssize(cells_) == max_columns)
        refuse("{}, row {} has more than the limit of 10,000 columns. Remove unused ones.", name_, row_);
      if (scratch_.size() < 2 * cells_.size() + 2) scratch_.resize(2 * cells_.size() + 2);
      cells_.push_back(clean_cell(cell(scratch_[2 * cells_.size()]), scratch_[2 * cells_.size() + 1]));
    } while (pass_separator());
    if (is_next('\r') && is_next('\r', 1) && is_next('\n', 2)) ++at_;
    at_ += is_next('\r') && is_next('\n', 1) ? 2 : 1;
    return true;
  }

  [[nodiscard]] const Cells& cells() const { return cells_; }
  [[nodiscard]] Index row() const { return row_; }
  // Whether a quoted cell runs over lines and holds a whole row's separators, as between two ditto marks.
  [[nodiscard]] bool hides_a_row() const { return hidden_cells_ >= std::max<Index>(2, std::ssize(cells_)); }

 private:
  [[nodiscard]] bool is_next(char wanted, std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() && text_[at_ + ahead] == wanted;
  }

  [[nodiscard]] bool at_line_end() const {
    return at_ >= text_.size() || text_[at_] == '\n' || text_[at_] == '\r';
  }
  [[nodiscard]] bool at_separator() const {
    return text_[at_] == separator_ || (separator_ == ' ' && text_[at_] == '\t');
  }

  void pass_spaces() {
    while (!at_line_end() && (text_[at_] == ' ' || (text_[at_] == '\t' && separator_ != '\t'))) ++at_;
  }

  bool pass_separator() {
    if (separator_ == ' ') pass_spaces();
    if (at_line_end()) return false;
    if (separator_ != ' ') ++at_;
    return true;
  }

  std::string_view cell(std::string& unescaped) {
    pass_spaces();
    // Excel's ="007" keeps a cell as text.
    if (is_next('=') && is_next('"', 1)) ++at_;
    if (!at_line_end() && text_[at_] == '"') return quoted_cell(unescaped);
    const std::size_t start = at_;
    while (!at_line_end() && !at_separator()) ++at_;
    return text_.substr(start, at_ - start);
  }

  std::string_view quoted_cell(std::string& unescaped) {
    unescaped.clear();
    do {
      const std::size_t close = text_.find('"', at_ + 1);
      if (close == std::string_view::npos) refuse_quote();
      unescaped += text_.substr(at_ + 1, close - at_);
      at_ = close + 1;
    } while (text_.substr(at_).starts_with('"'));
    unescaped.pop_back();
    if (unescaped.find_first_of("\r\n") != std::string::npos)
      hidden_cells_ =
          std::max<Index>(hidden_cells_, 1 + std::count(unescaped.begin(), unescaped.end(), separator_));
    if (separator_ != ' ') pass_spaces();
    if (!at_line_end() && !at_separator()) refuse_quote();
    return unescaped;
  }

  [[noreturn]] void refuse_quote() const {
    refuse(
        "{}, row {}, column {}: a quotation mark opens the cell but does not close it. Remove it, or double "
        "the marks inside the cell.",
        name_, row_, cells_.size() + 1);
  }

  std::string_view text_;
  char separator_;
  const std::string& name_;
  Index row_, hidden_cells_ = 0;
  std::size_t at_ = 0;
  Cells cells_;
  std::deque<std::string> scratch_;  // two for each cell; a deque does not move them as it grows
};

// How well a separator splits the first rows: expected names first, then rows of equal width.
std::pair<Index, Index> separator_score(std::string_view text, char separator, const std::string& name,
                                        const HeaderHints& hints) {
  RowReader reader(text, separator, name, 0);
  Index names = 0;
  std::map<std::size_t, Index> rows_of_width;
  try {
    while (reader.row() < 100 && reader.next()) {
      names = std::max(names, expected_names_in(reader.cells(), hints));
      const bool fits =
          hints.given.empty() ? reader.cells().size() > 1 : reader.cells().size() == hints.given.size();
      if (fits) ++rows_of_width[reader.cells().size()];
    }
  } catch (const Error&) {
    if (separator != ' ' && std::ssize(reader.cells()) >= max_columns) throw;
    // The rows so far still count; if this separator wins, the full reading reports the fault.
  }
  Index alike = 0;
  for (const auto& width : rows_of_width) alike = std::max(alike, width.second);
  return {names, alike};
}

char detect_separator(std::string_view text, const std::string& name, const HeaderHints& hints) {
  char best = '\t';
  std::pair<Index, Index> best_score{-1, 0};
  for (const char separator : {'\t', ';', ',', '|', ' '}) {
    auto score = separator_score(text, separator, name, hints);
    // Under a header of one name, commas and spaces are inside the numbers.
    if (score.first == 1 && best_score == std::pair<Index, Index>{1, 0} &&
        separator_score(text, '\0', name, hints).first == 1)
      score.second = 0;
    // Spaces also split titles and names, so they must do clearly better.
    if (separator == ' ' && best_score.second > 1 && score.first <= best_score.first + 1) continue;
    if (score > best_score) std::tie(best, best_score) = std::pair(separator, score);
  }
  return best;
}

// Takes off Excel's "sep=;" line, and gives its separator or 0.
char take_declared_separator(std::string_view& text) {
  const std::size_t quote = text.starts_with('"') ? 1 : 0;
  if (text.size() < 6 + quote || lower_case(text.substr(quote, 4)) != "sep=" || text[4 + quote] == '\n' ||
      text[4 + quote] == '\r')
    return 0;
  const char separator = text[4 + quote];
  text.remove_prefix(std::min(text.find_first_of("\r\n"), text.size()));
  return separator;
}

}  // namespace

DelimitedTable parse_csv(std::string_view text, const std::string& name, const HeaderHints& hints) {
  DelimitedTable parsed{.separator = take_declared_separator(text)};
  if (parsed.separator <= 0) parsed.separator = detect_separator(text, name, hints);
  RowReader reader(text, parsed.separator, name, 0);
  TableBuilder builder(name, hints);
  std::size_t width = 0;
  while (reader.next()) {
    const Cells& cells = reader.cells();
    builder.add(cells, reader.row());
    if (parsed.first_merged_row == 0 && reader.hides_a_row()) parsed.first_merged_row = reader.row();
    if (cells.size() == 1 && cells[0].empty()) continue;
    const bool has_digits = std::any_of(cells.begin(), cells.end(),
                                        [](std::string_view cell) { return parse_number(cell).has_value(); });
    if (parsed.first_short_row == 0 && cells.size() < width && has_digits)
      parsed.first_short_row = reader.row();
    width = cells.size();
  }
  parsed.table = builder.finish();
  if (builder.layered()) parsed.first_short_row = 0;
  return parsed;
}

}  // namespace iruka::internal
