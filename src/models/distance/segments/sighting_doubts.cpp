#include "models/distance/segments/sighting_doubts.hpp"

#include "base/units.hpp"
#include "formats/text/labels.hpp"
#include "models/distance/segments/watch.hpp"
#include "models/distance/survey/design_checks.hpp"
#include "models/distance/survey/unused_columns.hpp"
#include "numerics/special/quantile.hpp"

namespace iruka::internal::segments {
namespace {

void check_distances(const Sightings& sightings, const std::string& unit, const SegmentsOptions& options,
                     Record record) {
  std::vector<double> metres;
  for (const Sighted& one : sightings.kept) metres.push_back(one.distance * metres_in(options.effort_unit));
  const double upper = metres.size() < 3 ? 1000 : quantile(metres, 0.75);
  if (upper > 15'000 || upper < 10)
    warn(record, "units",
         "Read in {}, a quarter of the sightings are over {} m from the line, and the rest nearer. Check "
         "--distance-unit.",
         unit, rounded(upper, 2));
}

void check_repeats(const Frame& frame, const Sightings& sightings, Record record) {
  std::map<Names, Index> first_rows;
  for (const Sighted& one : sightings.kept) {
    Names cells;
    for (const Column& column : frame.columns()) {
      if (!column.name().empty()) cells.emplace_back(column.text(one.row));
    }
    const Index first = first_rows.try_emplace(std::move(cells), one.row).first->second;
    if (first != one.row)
      return warn(record, "repeated-rows",
                  "{}, row {} is the same as row {}, and both count. If they are one sighting, delete one, "
                  "and look for more.",
                  frame.name(), frame.table().row_number(one.row), frame.table().row_number(first));
  }
}

// The log decides what is on effort, but the observers may have said otherwise.
void check_own_effort(const Frame& frame, const Sightings& sightings, Record record) {
  for (const Column& column : frame.unused()) {
    if (!has_word(column.name(), {"effort", "oneffort", "status"}) || has_word(column.name(), {"off"}))
      continue;
    const auto is_off = [&](const Sighted& one) { return on_or_off(column.text(one.row)) == false; };
    const auto first = std::find_if(sightings.kept.begin(), sightings.kept.end(), is_off);
    if (first != sightings.kept.end())
      warn(record, "unused-column",
           "{}: this sighting is marked off effort, but the log was on, so it counts; {} so. If they should "
           "not, delete their rows.",
           column.place(first->row),
           count_of(std::count_if(first, sightings.kept.end(), is_off), "is marked", "are marked"));
  }
}

// Observers look ahead, so few sightings are abaft the beam.
void check_angles(const Frame& frame, Record record) {
  const std::optional<Column> angle = frame.peek("angle");
  if (!angle) return;
  Index astern = 0;
  for (const Index row : frame.rows())
    astern += std::abs(std::abs(angle->number(row).value_or(0)) - 180) < 80 ? 1 : 0;
  if (astern > 4 && 4 * astern > std::ssize(frame.rows()))
    warn(record, "doubtful-column",
         "{} of the angles in {} point astern. If they are compass bearings, the distances are wrong: "
         "subtract the ship's heading.",
         astern, frame.name());
}

void check_sizes(const Sightings& sightings, Record record) {
  for (const Sighted& one : sightings.kept) {
    if (sightings.size && sightings.size->number(one.row).value_or(0) < 1)
      return warn(record, "no-size",
                  "{}: there is no size of 1 or more, so later stages will refuse this sighting. Give it "
                  "one, and look for more.",
                  sightings.size->place(one.row));
  }
}

void check_losses(const Frame& frame, const Sightings& sightings, Record record) {
  if (sightings.without_distance > 0)
    warn(record, "missing-distances",
         "{} no distance, and had to be left out, so abundance will be too low. Fill them in.",
         count_of(sightings.without_distance, "sighting on effort has", "sightings on effort have"));
  const auto share = static_cast<double>(sightings.off_effort) / static_cast<double>(frame.rows().size());
  if (share > 1.0 / 3)
    warn(record, "sightings-dropped",
         "{} of the sightings in {} are off effort, and left out. If that is too many, check that both files "
         "keep one clock, or that the positions are the ship's.",
         percent(share), frame.name());
}

}  // namespace

void check_sightings(const Frame& frame, const Sightings& sightings, const std::string& unit,
                     const SegmentsOptions& options, Record record) {
  check_losses(frame, sightings, record);
  check_distances(sightings, unit, options, record);
  check_angles(frame, record);
  check_sizes(sightings, record);
  check_repeats(frame, sightings, record);
  check_own_effort(frame, sightings, record);
  check_values(frame, {.name = frame.name()}, record);
  warn_of_sighting_columns(frame, record);
}

}  // namespace iruka::internal::segments
