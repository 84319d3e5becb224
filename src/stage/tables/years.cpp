#include "stage/tables/years.hpp"

namespace iruka::internal {
namespace {

void check_centuries(const Years& years) {
  double last = years.begin()->first;
  for (const auto& [year, place] : years) {
    const bool crosses = year < 100 && years.rbegin()->first < 100 && year - last > 50;
    if (crosses || (last < 1000 && year >= 1000 && year - last > 500))
      refuse("{}: the year {} stands beside {}. Write each year in full, as in 2006.", years.at(last),
             exact(last), exact(year));
    last = year;
  }
}

}  // namespace

void check_years(const Years& years, double far, double too_far, Record record) {
  if (years.size() < 2) return;
  check_centuries(years);
  if (years.size() < 3 || years.begin()->first < 1000) return;
  const auto check_end = [&](auto end) {
    const double gap = std::abs(end->first - std::next(end)->first);
    const bool impossible = end->first < 1500 || end->first > 2100;
    if (gap >= too_far || (gap >= far && impossible))
      refuse("{}: the year {} is {} years from any other. Correct it, or leave it out.", end->second,
             exact(end->first), gap);
    if (gap >= far)
      warn(record, "stray-year", "{}: the year {} is {} years from any other. Check that it is not mistyped.",
           end->second, exact(end->first), gap);
  };
  check_end(years.rbegin());
  check_end(years.begin());
}

std::string plain_year(std::string_view text) {
  const std::optional<double> number = parse_number(text);
  return number ? exact(*number) : std::string(text);
}

}  // namespace iruka::internal
