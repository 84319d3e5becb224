#include "stage/handoff/segment_table.hpp"

#include "stage/lookup/lookup.hpp"

namespace iruka::internal {

void hand_on(Result& result, const SegmentTable& table) {
  add_fact(result, "segments_csv", table.csv);
  add_fact(result, "length_unit", table.unit);
  if (!table.strata.empty()) add_fact(result, "strata_geojson", table.strata);
  result.files.push_back({"segments.csv", table.csv});
}

SegmentTable read_segment_table(const Input& input, Record record) {
  const auto cut = load_result(input, "FILE", {"segments"}, record);
  return {fact_of(*cut, "segments_csv"), fact_of(*cut, "length_unit"), fact_of(*cut, "strata_geojson")};
}

}  // namespace iruka::internal
