#include "models/management/history/agreement.hpp"

#include "numerics/special/special.hpp"
#include "stage/rows/digits.hpp"
#include "stage/tables/years.hpp"

namespace iruka::internal {
namespace {

// The year of the catch that ends a stock of this size.
std::optional<int> wiped_out(double size, int from, int to, const Catches& catches, double r) {
  int year = from;
  for (const double killed : catches.by_year(from, to)) {
    size += r * size - killed;
    if (size <= 0) return year;
    ++year;
  }
  return std::nullopt;
}

}  // namespace

void check_same_calendar(const BlockEstimates& estimates, const Catches& catches, Record record) {
  Years years;
  for (const BlockEstimate& one : estimates) years.emplace(year_of(one), one.place);
  for (const CatchRow& row : catches.rows) years.emplace(row.year, row.place);
  check_years(years, infinity, infinity, record);
  const auto &first = *years.begin(), &last = *years.rbegin();
  if (last.first - first.first > longest_history)
    refuse(
        "The years run from {} ({}) to {} ({}), and the most is {} years. Correct them, or leave the "
        "earliest out.",
        first.first, first.second, last.first, last.second, longest_history);
}

void check_same_blocks(const BlockEstimates& estimates, const Catches& catches, Record record) {
  const Names surveyed = block_names(without_indices(estimates));
  Names others;
  for (const std::string& block : catches.blocks) {
    if (!contains(surveyed, block)) others.push_back(in_quotes(block));
  }
  if (!others.empty() && surveyed != Names{"All"})
    warn(record, "blocks-differ",
         "{} has catches in {}, where there is no estimate, and they were counted. If they are from another "
         "stock, leave them out with --where.",
         catches.table, list_in_words(others));
}

void check_bearable(const Surveys& surveys, const Catches& catches, int to, double r, double slack,
                    Record record) {
  for (Index i = surveys.size() - 1; i >= 0; --i) {
    const double most =
        surveys.estimates[i] * std::exp(normal_quantile(0.999) * std::sqrt(surveys.covariance(i, i)));
    const std::optional<int> end = wiped_out(most, surveys.years[i], to, catches, r);
    if (!end) continue;
    const std::string clash = fmt::format(
        "the catches in {}: the estimate for {} is {}, and even {} animals, at the fastest growth, would be "
        "gone by the end of {}. Check that both are numbers of animals, and of the same stock.",
        catches.table, surveys.years[i], as_set(surveys.estimates[i]), animals_text(most), *end);
    if (i == surveys.size() - 1 && wiped_out(slack * most, surveys.years[i], to, catches, r))
      give_up("No stock of this size could have borne {}", clash);
    warn(record, "catches-too-large", "Unless a survey missed much of it, the stock could not have borne {}",
         clash);
    return;
  }
}

}  // namespace iruka::internal
