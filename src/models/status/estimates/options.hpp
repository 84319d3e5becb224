// The options of every stage that reads estimates of blocks.
#pragma once

#include "stage/options/stage.hpp"
#include "stage/tables/account.hpp"
#include "stage/tables/shared_cv.hpp"

namespace iruka::internal {

// A second table, such as of catches, that --where, --column and --ignore may name too.
struct Companion {
  const Frame* frame;
  // Takes its columns and rows, once the groups and the tables of estimates are known. With one group, `by`
  // is empty.
  std::function<void(const std::string& by, const Names& groups, const Frames& estimates, Record record)>
      read;
};

struct BlockReading {
  template <class Options>
  static BlockReading of(const Options& options) {
    return {options, options.shared_cv, options.from_bayes == "unshrunk"};
  }

  const TableOptions& table;
  double shared_cv;
  bool unshrink;
  bool classes = false;         // the stage takes the columns n_CLASS
  bool effort = false;          // its figures depend on `effort`
  bool ordered_years = false;   // and on the order of the years
  bool kinds = false;           // it takes `kind` and `series`, which mark indices
  bool multipliers = false;     // and `multiplier`, for an estimate of 0
  std::optional<int> end_year;  // the stage leaves out the estimates from this year on
  std::optional<Companion> companion;
};

template <class Options>
void declare_block_reading(OptionSet& set, Options& options) {
  declare_shared_cv(set, options.shared_cv);
  set.add("from-bayes", &options.from_bayes, "KIND", "What to take from a bayes result of several years")
      .one_of({"unshrunk", "posterior"});
  declare_table(set, options);
}

}  // namespace iruka::internal
