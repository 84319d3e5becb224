// The flat file that `segments` hands to `abundance`, `bayes` and `surface`.
#pragma once

#include "stage/handoff/earlier.hpp"

namespace iruka::internal {

struct SegmentTable {
  std::string csv;
  std::string unit;    // of its lengths; areas are in its square
  std::string strata;  // as GeoJSON; empty if there are none
};

// Also as the file segments.csv.
void hand_on(Result& result, const SegmentTable& table);
SegmentTable read_segment_table(const Input& input, Record record);

}  // namespace iruka::internal
