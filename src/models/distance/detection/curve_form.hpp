// The form of a detection function, and its names.
#pragma once

#include "base/formula.hpp"

namespace iruka::internal {

enum class KeyFunction { half_normal, hazard_rate, uniform };
enum class Series { cosine, hermite, polynomial };

KeyFunction parse_key(std::string_view code);
// "hn", and "half-normal".
std::string key_code(KeyFunction key);
std::string key_name(KeyFunction key);
// "cos".
std::string series_code(Series series);

struct CurveForm {
  KeyFunction key = KeyFunction::half_normal;
  Series series = Series::cosine;
  std::vector<int> orders;  // of the adjustments, ascending

  // "hn", or "hn + cos:2,3".
  [[nodiscard]] std::string code() const;
};

// "hr", or "hn ~ size".
std::string model_name(const std::string& curve, const Formula& formula);
// "a hazard-rate detection function whose log scale is linear in size".
std::string curve_in_words(const CurveForm& form, const Formula& formula);

}  // namespace iruka::internal
