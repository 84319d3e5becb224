// Many dates, all read in one order of day, month and year.
#pragma once

#include <functional>

#include "base/text.hpp"
#include "formats/text/dates.hpp"

namespace iruka::internal {

// `order` is "dmy", "mdy", "ymd", or empty to take the only one that the dates allow. Unless `needs_months`,
// a doubt that leaves the years as they are is let pass.
std::vector<Date> read_dates(const std::vector<std::string_view>& texts,
                             const std::function<std::string(Index)>& place, const std::string& order,
                             bool needs_months);
// The order that a header such as "Date (dd/mm/yy)" states, or empty.
std::string stated_date_order(std::string_view header);

}  // namespace iruka::internal
