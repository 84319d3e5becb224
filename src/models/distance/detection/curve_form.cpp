#include "models/distance/detection/curve_form.hpp"

#include <array>

#include "stage/rows/wording.hpp"

namespace iruka::internal {

KeyFunction parse_key(std::string_view code) {
  if (code == "hn") return KeyFunction::half_normal;
  return code == "hr" ? KeyFunction::hazard_rate : KeyFunction::uniform;
}

std::string key_code(KeyFunction key) { return std::array{"hn", "hr", "unif"}[static_cast<int>(key)]; }

std::string key_name(KeyFunction key) {
  return std::array{"half-normal", "hazard-rate", "uniform"}[static_cast<int>(key)];
}

std::string series_code(Series series) { return std::array{"cos", "herm", "poly"}[static_cast<int>(series)]; }

std::string CurveForm::code() const {
  if (orders.empty()) return key_code(key);
  Names numbers;
  for (const int order : orders) numbers.push_back(std::to_string(order));
  return fmt::format("{} + {}:{}", key_code(key), series_code(series), join(numbers, ","));
}

std::string model_name(const std::string& curve, const Formula& formula) {
  return formula.terms.empty() ? curve : curve + " ~ " + formula.text;
}

std::string curve_in_words(const CurveForm& form, const Formula& formula) {
  std::string words = fmt::format("a {} detection function", key_name(form.key));
  if (!form.orders.empty())
    words += fmt::format(" with the adjustments {}", form.code().substr(form.code().find('+') + 2));
  return formula.terms.empty()
             ? words
             : fmt::format("{} whose width depends on {}", words, covariates_in_words(formula));
}

}  // namespace iruka::internal
