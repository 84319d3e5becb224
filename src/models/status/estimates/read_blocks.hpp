// Reads block estimates from tables and results, and divides them into groups.
#pragma once

#include "models/status/estimates/block_estimates.hpp"
#include "stage/tables/shared_cv.hpp"

namespace iruka::internal {

// The stages whose results hold estimates of blocks.
const Names& block_stages();

// The options of every stage that reads such estimates.
struct BlockReading {
  template <class Options>
  static BlockReading of(const Options& options) {
    return {options, options.shared_cv, options.from_bayes == "unshrunk"};
  }

  const TableOptions& table;
  double shared_cv;
  bool unshrink;
  bool classes = false;        // the stage takes the columns n_CLASS
  bool effort = false;         // its figures depend on `effort`
  bool ordered_years = false;  // and on the order of the years
};

template <class Options>
void declare_block_reading(OptionSet& set, Options& options) {
  declare_shared_cv(set, options.shared_cv);
  set.add("from-bayes", &options.from_bayes, "KIND", "What to take from a bayes result of several years")
      .one_of({"unshrunk", "posterior"});
  declare_table(set, options);
}

// Analyses the estimates that --where selects, all together or for each group. An earlier result that has
// groups passes them on.
using BlockAnalysis = std::function<void(const BlockEstimates&, const std::string& group, Result&)>;
Result analyse_blocks(const std::vector<Input>& inputs, const BlockReading& reading,
                      const BlockAnalysis& analyse);

}  // namespace iruka::internal
