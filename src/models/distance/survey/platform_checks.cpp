#include "models/distance/survey/platform_checks.hpp"

namespace iruka::internal {

void refuse_undetected(const Frame& sightings, const Survey& survey) {
  const std::optional<Column> detected = sightings.find("detected");
  if (!detected) return;
  for (const Sighting& sighting : survey.sightings) {
    if (!detected->missing(sighting.row) && !detected->yes_or_no(sighting.row)) {
      detected->reject(
          sighting.row,
          "this sighting was not detected. For two platforms use iruka g0; or add --where detected=1.");
    }
  }
}

void refuse_other_platform(const Frame& sightings, const Survey& survey, const TrackLineOptions& options) {
  if (options.g0.empty() || options.g0.number || options.platform == "either") return;
  for (const std::string& stem : platform_stems()) {
    const std::optional<Column> seen = sightings.has(stem + "1") && sightings.has(stem + "2")
                                           ? sightings.peek(stem + options.platform)
                                           : std::nullopt;
    for (const Sighting& sighting : seen ? survey.sightings : std::vector<Sighting>()) {
      if (parse_number(seen->text(sighting.row)) == 0.0)
        seen->reject(sighting.row,
                     "platform {} missed this sighting, but its g(0) would correct it. Give --platform "
                     "either, or --where {}=1.",
                     options.platform, seen->name());
    }
  }
}

const Names& platform_stems() {
  static const Names stems{"detected", "observer", "platform", "obs", "seen"};
  return stems;
}

}  // namespace iruka::internal
