// A workbook's numbers as text, by what their formats make of them.
#pragma once

#include <string>
#include <string_view>

namespace iruka::internal {

// `percent` shows 0.35 as 35%. `percent_sign` only adds the sign, and shows 35 so.
enum class NumberStyle : char { plain, date, percent, percent_sign };

NumberStyle built_in_style(int format_id);
// From a format such as "0.0%" or "d-mmm-yy".
NumberStyle style_of_code(std::string_view code);

// Never has exactly three decimals, so that only a text cell can be taken for grouped thousands.
std::string number_text(double number, NumberStyle style, bool from_1904);
// " 06:05:30.000" for the part of a day in a date's serial number.
std::string time_of_day(double serial);

}  // namespace iruka::internal
