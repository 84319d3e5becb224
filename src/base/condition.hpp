// The conditions of --where.
#pragma once

#include <functional>

#include "base/text.hpp"

namespace iruka::internal {

struct Condition {
  enum class Test { equal, unequal, less, at_most, greater, at_least };

  std::string column, value;
  Test test = Test::equal;

  [[nodiscard]] bool orders() const { return test != Test::equal && test != Test::unequal; }
  // `order` is negative, 0 or positive as a cell is below, at or above the value.
  [[nodiscard]] bool holds_for(int order) const;
  // For a label of a result.
  [[nodiscard]] bool holds_for(std::string_view label) const;
  [[nodiscard]] std::string text() const;
};

// A row must meet them all, but several `=` on one column are alternatives.
using Selection = std::vector<Condition>;

Condition parse_condition(const std::string& text);
Selection parse_selection(const Names& texts);
// The conditions of each column.
std::vector<Selection> by_column(const Selection& selection);
// Whether one column's conditions let a value through, given which of them hold for it.
bool allows(const Selection& conditions, const std::function<bool(const Condition&)>& holds);
// The value that a single `=` selects, which names the group; else empty.
std::string selected_group(const Selection& selection);
std::string describe(const Selection& selection);

}  // namespace iruka::internal
