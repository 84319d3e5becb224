#include "base/condition.hpp"

#include <array>

#include "base/errors.hpp"

namespace iruka::internal {
namespace {

// In the order of Condition::Test.
constexpr std::array<std::string_view, 6> comparisons{"=", "!=", "<", "<=", ">", ">="};

// The place and length of the sign. One with = comes first, since a name or a value may hold < or >.
std::pair<std::size_t, std::size_t> find_sign(std::string_view text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos) {
    const std::size_t at = text.find_first_of("<>");
    return {at, at != std::string_view::npos && text.substr(at).starts_with("<>") ? 2 : 1};
  }
  if (equals > 0 && contains(std::string_view("!<>"), text[equals - 1])) return {equals - 1, 2};
  return {equals, text.substr(equals).starts_with("==") ? 2 : 1};
}

}  // namespace

bool Condition::holds_for(int order) const {
  return std::array{
      order == 0, order != 0, (order < 0), order <= 0, (order > 0), order >= 0}[static_cast<int>(test)];
}

bool Condition::holds_for(std::string_view label) const {
  if (same_value(label, value)) return holds_for(0);
  if (orders() && !(parse_number(label) && parse_number(value)))
    refuse("--where {} cannot be applied to {}, as both must be numbers. Use = or !=.", text(),
           in_quotes(label));
  return holds_for(natural_less(label, value) ? -1 : 1);
}

std::string Condition::text() const {
  return fmt::format("{}{}{}", column, comparisons[static_cast<int>(test)], value);
}

Condition parse_condition(const std::string& text) {
  const auto [at, length] = find_sign(text);
  Condition condition;
  if (at != std::string::npos) {
    const std::string sign = text.substr(at, length);
    condition = {
        std::string(trim(text.substr(0, at))), composed(trim(text.substr(at + length))),
        static_cast<Condition::Test>(std::max<Index>(0, index_of(comparisons, sign == "<>" ? "!=" : sign)))};
  }
  if (condition.column.empty() || condition.value.empty())
    refuse(
        "--where is {}. Write it as in --where species=minke, or with != < <= > >= in quotes, as in --where "
        "'size>=3'.",
        in_quotes(text));
  return condition;
}

Selection parse_selection(const Names& texts) {
  Selection selection;
  for (const std::string& text : texts) selection.push_back(parse_condition(text));
  return selection;
}

std::vector<Selection> by_column(const Selection& selection) {
  std::vector<Selection> columns;
  for (const Condition& condition : selection) {
    const auto own = std::find_if(columns.begin(), columns.end(),
                                  [&](const Selection& one) { return one[0].column == condition.column; });
    (own == columns.end() ? columns.emplace_back() : *own).push_back(condition);
  }
  return columns;
}

bool allows(const Selection& conditions, const std::function<bool(const Condition&)>& holds) {
  bool named = false;
  bool matched = false;
  for (const Condition& condition : conditions) {
    if (condition.test == Condition::Test::equal) {
      named = true;
      matched = matched || holds(condition);
    } else if (!holds(condition)) {
      return false;
    }
  }
  return matched || !named;
}

std::string selected_group(const Selection& selection) {
  return selection.size() == 1 && selection[0].test == Condition::Test::equal ? selection[0].value : "";
}

std::string describe(const Selection& selection) {
  Names texts;
  for (const Condition& condition : selection) texts.push_back(condition.text());
  return join(texts, ", ");
}

}  // namespace iruka::internal
