#include "models/status/estimates/agreement.hpp"

#include <map>
#include <set>

#include "base/range.hpp"
#include "formats/text/labels.hpp"
#include "stage/tables/years.hpp"

namespace iruka::internal {
namespace {

void check_names(const Names& all, const std::vector<Input>& inputs, Record record) {
  std::map<std::string, std::string> spellings;
  for (const std::string& block : all) {
    const auto [entry, is_new] = spellings.emplace(spelling_key(block), block);
    if (!is_new)
      refuse("The blocks {} and {} are spelt nearly alike, as by case. Spell them the same in all inputs.",
             in_quotes(entry->second), in_quotes(block));
  }
  for (const std::string& block : inputs.size() > 1 && all.size() > 1 ? all : Names()) {
    if (names_total(block))
      warn(record, "summed-rows",
           "The block {}, or an input without blocks, is added to the other blocks. If it is their sum, the "
           "total is doubled.",
           in_quotes(block));
  }
}

void check_overlap(const BlockEstimates& estimates, const std::vector<Input>& inputs, Record record) {
  std::vector<Names> blocks(inputs.size());
  for (const BlockEstimate& estimate : estimates) blocks[estimate.input].push_back(estimate.block);
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const auto elsewhere = [&](const BlockEstimate& other) {
      return std::cmp_not_equal(other.input, i) && contains(blocks[i], other.block);
    };
    if (!blocks[i].empty() && blocks[i].size() < estimates.size() &&
        std::none_of(estimates.begin(), estimates.end(), elsewhere)) {
      warn(record, "blocks-differ",
           "No block of {} is in another input, so its blocks are added to theirs. If they are the same "
           "waters, name them alike.",
           inputs[i].name);
    }
  }
}

void check_corrections(const BlockEstimates& estimates, Record record) {
  const auto corrected = std::count_if(estimates.begin(), estimates.end(),
                                       [](const BlockEstimate& one) { return one.corrected; });
  if (corrected > 0 && corrected < std::ssize(estimates)) {
    warn(record, "partly-corrected",
         "{} of the {} estimates are known to be corrected for g(0). Unless the others are too, the "
         "difference will pass for a change in abundance.",
         corrected, estimates.size());
  }
}

// Errors of g(0) that have different names are taken to be independent, and so partly cancel.
void check_shared_errors(const BlockEstimates& estimates, const std::vector<Input>& inputs, Record record) {
  std::map<Index, std::set<std::string>> sources;
  for (const BlockEstimate& one : estimates) {
    for (const auto& [source, loading] : one.shared) {
      if (loading != 0 && (source.starts_with("g0:") || source.starts_with("stated:")))
        sources[one.input].insert(source);
    }
  }
  for (const auto& [input, own] : sources) {
    const auto& [first, others] = *sources.begin();
    if (std::find_first_of(own.begin(), own.end(), others.begin(), others.end()) != own.end()) continue;
    warn(record, "separate-errors",
         "{} and {} have different values or fits of g(0), whose errors are taken to be independent. If they "
         "rest on the same data, the intervals of abundance are too narrow: correct both with one g0 result.",
         inputs[first].name, inputs[input].name);
    return;
  }
}

// A detection function that was fitted both before release 0.4 and since has two names for its error.
void check_refits(const BlockEstimates& estimates, const std::vector<Input>& inputs, Record record) {
  std::map<std::string, Index> input_of_source;
  for (const BlockEstimate& one : estimates) {
    for (const auto& [part, loading] : one.shared)
      input_of_source.emplace(part.substr(0, part.rfind(':')), one.input);
  }
  for (const auto& [source, input] : input_of_source) {
    const auto older = input_of_source.find(former_source(source + ":"));
    if (older == input_of_source.end() || !source.starts_with("detection:")) continue;
    warn(record, "separate-errors",
         "{} and {} rest on one detection function, but the first has it from a release before 0.4, so the "
         "error that they share is missed. Run the steps that made the first again.",
         inputs[older->second].name, inputs[input].name);
    return;
  }
}

void check_areas(const BlockEstimates& estimates, Record record) {
  std::map<std::pair<std::string, std::string>, const BlockEstimate*> firsts;
  for (const BlockEstimate& one : estimates) {
    if (one.area == 0) continue;
    const BlockEstimate& first = *firsts.try_emplace({one.block, one.area_unit}, &one).first->second;
    if (std::abs(std::log(one.area / first.area)) < 0.1) continue;
    warn(record, "blocks-differ",
         "{} has an area of {}, but {} has {}. Unless the animals' range changed with it, the difference "
         "will pass for a change in abundance.",
         first.place, rounded(first.area), one.place, rounded(one.area));
    return;
  }
}

}  // namespace

void check_agreement(const BlockEstimates& estimates, const std::vector<Input>& inputs, Record record) {
  check_names(block_names(estimates), inputs, record);
  check_overlap(estimates, inputs, record);
  check_corrections(estimates, record);
  check_shared_errors(estimates, inputs, record);
  check_refits(estimates, inputs, record);
  check_areas(estimates, record);
}

void check_order_of_years(const BlockEstimates& estimates, Record record) {
  Years years;
  for (const BlockEstimate& one : estimates) {
    if (const std::optional<double> year = parse_number(one.year)) years.emplace(*year, one.place);
  }
  check_years(years, 50, infinity, record);
}

}  // namespace iruka::internal
