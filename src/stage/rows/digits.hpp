// Figures as a reader sees them: with no more digits than their errors allow.
#pragma once

#include "base/keys.hpp"

namespace iruka::internal {

// To the last place that its error allows. Animals are whole.
std::string estimate_text(const Estimate& row);
// Its standard error, to two digits.
std::string error_text(const Estimate& row);
// "1,000 to 1,500"; empty if there is no interval.
std::string interval_text(const Estimate& row);
// "1,200", or "1,200 (1,000 to 1,500)" where there is an interval.
std::string with_interval(const Estimate& row);
// "1,200 animals (95% interval 1,000 to 1,500)".
std::string in_words(const Estimate& row, std::string_view noun = "");

// At most this many significant digits, also before the decimal point.
std::string significant(double value, int digits);
// The same, or with as many more as keep it on its own side of the threshold.
std::string beside(double threshold, double value, int digits);
// A number of animals that is worked out from an estimate: whole, and of three digits at most.
std::string animals_text(double count);
// The same for a yearly limit, but under 10 a fraction of an animal matters.
std::string limit_text(double limit);

}  // namespace iruka::internal
