#include "stage/rows/digits.hpp"

#include <cmath>

namespace iruka::internal {
namespace {

bool exists(const std::optional<double>& figure) { return figure && std::isfinite(*figure); }

// The power of ten of the first digit.
int first_place(double value) { return static_cast<int>(std::floor(std::log10(std::abs(value)))); }

// Rounded to a multiple of this power of ten.
std::string to_place(double value, int place) {
  const double step = std::pow(10, place);
  const double near = std::round(value / step) * step;
  if (near == 0 || !std::isfinite(near)) return std::isfinite(near) ? "0" : rounded(value);
  if (place >= 0 || std::abs(near) < 1e-5 || std::abs(near) >= 1000)
    return rounded(near, 1 + first_place(near) - place);
  return fmt::format("{:.{}f}", near, -place);
}

bool counts_animals(const Estimate& row) {
  return contains(Names{"abundance", "schools", "uncorrected", "n_min", "mean_abundance", "marked_abundance",
                        "superpopulation", "survey", "carrying_capacity", "lowest_abundance", "msy_level"},
                  row.quantity) ||
         (row.quantity == "red_list" && label_of(row.labels, "criterion") == "D");
}

// Empty for a figure without an error.
std::optional<int> last_place(const Estimate& row) {
  double error = exists(row.se) ? *row.se : NAN;
  // A long tail can make the SE far larger than the interval.
  if (exists(row.lower) && exists(row.upper) && *row.upper > *row.lower)
    error = std::fmin(error, (*row.upper - *row.lower) / 3.92);
  // The Particle Data Group's rule: an error of 10 to 35 has two digits that matter, and one of 36 to 99 one.
  if (error > 0) return first_place(error / 3.55);
  return exists(row.mcse) && *row.mcse > 0 ? std::optional(first_place(*row.mcse)) : std::nullopt;
}

std::string without_error(const Estimate& row, double value) {
  if (row.quantity == "n_min" || row.quantity == "mean_abundance") return animals_text(value);
  if (row.quantity == "removals") return as_set(value);
  if (row.quantity == "removals_to_pbr") return beside(1, value, 2);
  if (counts_animals(row)) return to_place(value, 0);
  const bool compared_closely = contains(Names{"aic", "aicc", "qaicc", "r_hat", "growth"}, row.quantity);
  return rounded(value, compared_closely ? 4 : 3);
}

// The row's estimate, or an end of its interval.
std::string figure_text(const Estimate& row, double value) {
  if (value == 0 || !std::isfinite(value)) return rounded(value);
  if (contains(Names{"pbr", "nominal_limit", "catch_limit"}, row.quantity)) return limit_text(value);
  // Rounded down, since 0.4996 has not reached a threshold of 0.5, nor 249.7 one of 250.
  if (row.quantity == "red_list") {
    const double scale = counts_animals(row) ? 1 : 1000;
    if (value * scale >= 1)
      return to_place(std::floor(value * scale + 1e-9) / scale, counts_animals(row) ? 0 : -3);
  }
  std::optional<int> place = last_place(row);
  if (!place) return without_error(row, value);
  // A small end of a skewed interval keeps two digits, and is not shown as 0.
  if (row.lower >= 0) place = std::min(*place, first_place(value) - 1);
  // So does a far upper end, and no more.
  const bool is_far = row.estimate > 0 && value > 5 * row.estimate.value_or(0);
  place = std::max(*place, first_place(value) - (is_far ? 1 : 3));
  // Less than one animal is no count, and must not pass for none.
  return to_place(value, counts_animals(row) && row.estimate >= 1 ? std::max(*place, 0) : *place);
}

}  // namespace

std::string estimate_text(const Estimate& row) {
  return exists(row.estimate) ? figure_text(row, *row.estimate) : "";
}

std::string error_text(const Estimate& row) {
  if (!exists(row.se)) return {};
  return counts_animals(row) && *row.se < 10 ? to_place(*row.se, 0) : significant(*row.se, 2);
}

std::string interval_text(const Estimate& row) {
  const std::string lower = exists(row.lower) ? figure_text(row, *row.lower) : "";
  const std::string upper = exists(row.upper) ? figure_text(row, *row.upper) : "";
  if (upper.empty()) return lower.empty() ? "" : "over " + lower;
  return lower.empty() ? "under " + upper : lower + " to " + upper;
}

std::string with_interval(const Estimate& row) {
  const std::string range = interval_text(row);
  return range.empty() ? estimate_text(row) : fmt::format("{} ({})", estimate_text(row), range);
}

std::string in_words(const Estimate& row, std::string_view noun) {
  const std::string range = interval_text(row);
  return fmt::format("{}{}{}{}", estimate_text(row), noun.empty() ? "" : " ", noun,
                     range.empty() ? "" : " (95% interval " + range + ")");
}

std::string significant(double value, int digits) {
  return value == 0 || !std::isfinite(value) ? rounded(value)
                                             : to_place(value, first_place(value) + 1 - digits);
}

std::string beside(double threshold, double value, int digits) {
  const auto side = [&](double one) { return one <=> threshold; };
  const auto shown = [&] { return parse_number(fmt::format("{:.{}g}", value, digits)).value_or(value); };
  while (digits < 7 && side(shown()) != side(value)) ++digits;
  return significant(value, digits);
}

std::string animals_text(double count) { return count < 100 ? to_place(count, 0) : significant(count, 3); }

std::string limit_text(double limit) { return limit < 9.95 ? significant(limit, 2) : animals_text(limit); }

}  // namespace iruka::internal
