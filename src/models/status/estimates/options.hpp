// The options of every stage that reads estimates of blocks.
#pragma once

#include "stage/options/stage.hpp"
#include "stage/tables/shared_cv.hpp"

namespace iruka::internal {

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

}  // namespace iruka::internal
