#include "models/status/estimates/hidden_sums.hpp"

#include <map>

namespace iruka::internal {
namespace {

using Year = std::vector<const BlockEstimate*>;
using YearsOfBlock = std::map<std::string, const BlockEstimate*>;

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

void warn_of_sum(const BlockEstimate& sum, Record record) {
  warn(record, "summed-rows",
       "{}: the block {} seems to be a sum of other blocks, but is taken as one more. If it is their sum, "
       "those animals count twice: delete its rows.",
       sum.place, in_quotes(sum.block));
}

// A sum may have been rounded. The more years agree, the less closely they need to.
void warn_of_sums(const std::map<std::string, Year>& years, Record record) {
  std::map<std::string, std::vector<Misses>> of_block;
  std::map<std::string, const BlockEstimate*> firsts;
  for (const auto& [year, blocks] : years) {
    double sum = 0;
    for (const BlockEstimate* one : blocks) sum += one->estimate;
    for (Index i = 0; i < std::ssize(blocks) && blocks.size() > 2; ++i) {
      of_block[blocks[i]->block].push_back(misses_of(blocks, i, sum));
      firsts.emplace(blocks[i]->block, blocks[i]);
    }
  }
  for (const auto& [block, misses] : of_block) {
    const bool once = misses.size() == 1;
    const auto agrees = [&](const Misses& one) {
      return one.whole <= (once ? 1e-3 : 1e-2) || (!once && one.part <= 1e-3);
    };
    if (2 * std::count_if(misses.begin(), misses.end(), agrees) > std::ssize(misses))
      warn_of_sum(*firsts.at(block), record);
  }
}

// Whether each year's estimate of `whole` is that of the two parts together, in two years or more.
bool is_sum_of(const YearsOfBlock& whole, const YearsOfBlock& one, const YearsOfBlock& other) {
  return whole.size() > 1 && std::all_of(whole.begin(), whole.end(), [&](const auto& entry) {
           const auto& [year, own] = entry;
           return one.contains(year) && other.contains(year) &&
                  std::abs((one.at(year)->estimate + other.at(year)->estimate) / own->estimate - 1) < 1e-3;
         });
}

// Wherever its rows stand. Among many blocks, some pair would agree by chance.
void warn_of_pairs(const std::map<std::string, YearsOfBlock>& blocks, Record record) {
  if (blocks.size() > 20) return;
  for (auto one = blocks.begin(); one != blocks.end(); ++one) {
    for (auto other = std::next(one); other != blocks.end(); ++other) {
      for (const auto& [name, whole] : blocks) {
        if (name != one->first && name != other->first && is_sum_of(whole, one->second, other->second))
          warn_of_sum(*whole.begin()->second, record);
      }
    }
  }
}

// "A+B" in a year that has A or B. Its estimate may be from a fit of its own, and so need not be their sum.
void warn_of_joined_names(const std::map<std::string, YearsOfBlock>& blocks, Record record) {
  for (const auto& [name, years] : blocks) {
    std::string joined = name;
    std::replace(joined.begin(), joined.end(), '&', '+');
    const Names parts = split(joined, '+');
    const auto has_part = [&](const auto& year) {
      return std::any_of(parts.begin(), parts.end(), [&](const std::string& part) {
        const auto found = blocks.find(std::string(trim(part)));
        return found != blocks.end() && found->second.contains(year.first);
      });
    };
    const auto found = std::find_if(years.begin(), years.end(), has_part);
    if (parts.size() > 1 && found != years.end()) warn_of_sum(*found->second, record);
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
  std::map<std::string, YearsOfBlock> blocks;
  for (const BlockEstimate& one : rows) {
    if (one.estimate == 0) continue;
    const std::string survey = one.year + " " + one.mode;
    years[survey].push_back(&one);
    blocks[one.block][survey] = &one;
  }
  warn_of_sums(years, record);
  warn_of_pairs(blocks, record);
  warn_of_joined_names(blocks, record);
  warn_of_spans(rows, record);
}

}  // namespace iruka::internal
