// A line-transect survey, read and truncated: blocks, their lines, and the sightings on them.
#pragma once

#include "base/covariate.hpp"
#include "base/formula.hpp"
#include "base/keys.hpp"

namespace iruka::internal {

// Empty names mean that all three agree.
struct Units {
  std::string distance, effort, area;

  // One distance unit in effort units, and one distance unit times one effort unit in area units.
  [[nodiscard]] double distance_in_effort() const;
  [[nodiscard]] double strip_in_area() const;
  [[nodiscard]] std::string distance_title(std::string_view what) const;
};

// "per km"; empty for no unit.
inline std::string per(const std::string& unit) { return unit.empty() ? "" : "per " + unit; }

// A stratum in a year.
struct Block {
  std::string stratum, year;
  double area = 0, effort = 0;
  std::vector<Index> lines;  // in the natural order of their labels

  [[nodiscard]] Labels labels() const;
  [[nodiscard]] std::string name() const { return year.empty() ? stratum : stratum + " " + year; }
};

struct Line {
  double effort = 0;
  Index block = 0;
};

struct Sighting {
  double distance = 0;  // for grouped distances, the middle of the bin
  double bin_from = 0, bin_to = 0;
  double size = 1;
  // These are packed, since a survey may have millions.
  Index line : 32 = 0;  // -1 for a sighting that is not `own`, on a line of another group
  Index row : 31 = 0;   // in the table of sightings
  bool own : 1 = true;  // else it is another group's, and serves the detection function alone
};

// Blocks whose estimates are added up.
struct Total {
  Labels labels;
  std::vector<Index> blocks;
};

struct Survey {
  std::string name;
  Units units;
  std::vector<Block> blocks;  // empty for a file of distances alone
  std::vector<Line> lines;
  std::vector<Sighting> sightings;  // its own first, in an order that does not depend on the file's
  Covariates covariates;            // a value for each sighting
  // Sightings that lack a covariate. They count towards abundance, but not in the detection function.
  std::vector<Sighting> incomplete;
  Index truncated = 0;          // of its own sightings, those that were outside the strip
  std::vector<double> outside;  // the distances of all that were
  double left = 0, width = 0;
  std::vector<double> edges;  // of --bins, within the strip
  bool has_area = false, has_sizes = false, binned = false;
  bool repeats = false;  // the strata are repeats of one area, so a total is their mean

  [[nodiscard]] Index count() const { return std::ssize(sightings); }
  [[nodiscard]] Index own_count() const;
  // The sightings whose mean detection is reported: its own, or all if it has none.
  [[nodiscard]] Index reported_count() const { return own_count() > 0 ? own_count() : count(); }
  // What a block counts for in a total of these: 1, or for repeats its share of their effort.
  [[nodiscard]] double weight_in(const std::vector<Index>& total, Index block) const;
  [[nodiscard]] double strip_area(double effort) const {
    return 2 * (width - left) * effort * units.strip_in_area();
  }
  [[nodiscard]] std::vector<double> distances() const;
  [[nodiscard]] std::vector<double> own_sizes() const;
  [[nodiscard]] bool has_replicate_lines() const;
  // The distinct years of the blocks, in order. Empty if they have none.
  [[nodiscard]] Names years() const;
  // The last is the whole survey's, with each stratum's latest year, or the last year's repeats. Before it
  // come those of single years, if any stratum was surveyed more than once.
  [[nodiscard]] std::vector<Total> totals() const;
  // Each block alone, and then those.
  [[nodiscard]] std::vector<Total> blocks_and_totals() const;
  // Those of the whole survey's total; none without blocks.
  [[nodiscard]] Labels total_labels() const;
  // Incomplete sightings included.
  [[nodiscard]] std::vector<double> counts_by_line() const;
};

// The sightings that share the values of some covariates.
struct Level {
  Labels labels;
  std::vector<Index> sightings;
};

// Empty if there are no names, or more than `most` levels.
std::vector<Level> covariate_levels(const Covariates& covariates, const Names& names, Index count,
                                    Index most = 12);
Level all_sightings(Index count);
// At most `most` of them, evenly spread.
std::vector<Index> some_of(const std::vector<Index>& sightings, Index most);

}  // namespace iruka::internal
