#include "models/status/estimates/hidden_sums.hpp"

#include <map>

namespace iruka::internal {
namespace {

using Year = std::vector<const BlockEstimate*>;

// How far, relatively, a block is from the sum of all the others, and from that of two or more rows just
// above it.
struct Misses {
  double whole = HUGE_VAL, part = HUGE_VAL;
};

Misses misses_of(const Year& blocks, Index own, double sum) {
  const double value = blocks[own]->estimate;
  Misses misses{std::max(0.0, std::abs(sum - 2 * value) - 1) / value};
  double above = 0;
  for (Index k = own - 1; k >= 0 && above < value; --k) {
    above += blocks[k]->estimate;
    if (k < own - 1) misses.part = std::min(misses.part, std::abs(above / value - 1));
  }
  return misses;
}

// A sum may have been rounded. The more years agree, the less closely they need to.
void warn_of_sums(const std::map<std::string, Year>& years, Record record) {
  std::map<std::string, std::vector<Misses>> of_block;
  std::map<std::string, std::string> places;
  for (const auto& [year, blocks] : years) {
    double sum = 0;
    for (const BlockEstimate* one : blocks) sum += one->estimate;
    for (Index i = 0; i < std::ssize(blocks) && blocks.size() > 2; ++i) {
      of_block[blocks[i]->block].push_back(misses_of(blocks, i, sum));
      places.emplace(blocks[i]->block, blocks[i]->place);
    }
  }
  for (const auto& [block, misses] : of_block) {
    const bool once = misses.size() == 1;
    const auto agrees = [&](const Misses& one) {
      return one.whole <= (once ? 1e-3 : 1e-2) || (!once && one.part <= 1e-3);
    };
    if (2 * std::count_if(misses.begin(), misses.end(), agrees) > std::ssize(misses))
      warn(record, "summed-rows",
           "{}: the block {} equals a sum of other blocks, but is taken as one more. If it is their sum, "
           "those animals count twice: delete its rows.",
           places.at(block), in_quotes(block));
  }
}

// "1995-2005" beside the years that it spans.
void warn_of_spans(const BlockEstimates& rows, Record record) {
  for (const BlockEstimate& one : rows) {
    const double first = one.year.size() < 9 ? 0 : parse_number(one.year.substr(0, 4)).value_or(0);
    const double last = first == 0 ? 0 : parse_number(one.year.substr(one.year.size() - 4)).value_or(0);
    const auto is_within = [&](const BlockEstimate& other) {
      const double year = parse_number(other.year).value_or(0);
      return other.block == one.block && first <= year && year <= last;
    };
    if (last < first + 2 || std::none_of(rows.begin(), rows.end(), is_within)) continue;
    warn(record, "summed-rows",
         "{}: {} spans other years of this block, but is taken as one more survey. If it is their mean, "
         "delete it.",
         one.place, in_quotes(one.year));
    return;
  }
}

}  // namespace

void warn_of_hidden_sums(const BlockEstimates& rows, Record record) {
  std::map<std::string, Year> years;
  for (const BlockEstimate& one : rows) {
    if (one.estimate > 0) years[one.year + " " + one.mode].push_back(&one);
  }
  warn_of_sums(years, record);
  warn_of_spans(rows, record);
}

}  // namespace iruka::internal
