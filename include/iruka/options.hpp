// The options that stages share. Each member is also a flag and an assessment key of the same name;
// `iruka STAGE --help` describes them all.
//
//     iruka::TrendOptions options;
//     options.files = {"old-estimates.csv", iruka::bayes(survey)};  // a path, a Table or a Result
//     options.where = {"species=minke"};
//     options.seed = 7;
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "iruka/result.hpp"
#include "iruka/table.hpp"

namespace iruka {

namespace internal {
class Frame;
}  // namespace internal

// A file, a table in memory, an earlier result, or, where an option takes one, a plain number.
struct Input {
  Input() = default;
  Input(const char* path) : name(path) {}
  Input(std::string path) : name(std::move(path)) {}
  Input(Table given);
  Input(Result given);
  Input(double given) : number(given) {}

  [[nodiscard]] bool empty() const { return name.empty() && !table && !result && !number; }

  std::string name;
  std::shared_ptr<const Table> table;
  std::shared_ptr<const Result> result;
  std::optional<double> number;
  Labels select;  // picks one group or step out of a result
};

// Told, from one thread at a time, what is being done and the fraction of it that is finished.
using Progress = std::function<void(std::string_view task, double fraction)>;

struct RunOptions {
  std::int64_t seed = 1;
  int threads = 0;                 // 0: all cores. The figures never depend on it
  std::vector<std::string> sweep;  // "KEY=A,B,C": repeat the run over an option's values
  Progress progress;
  bool check = false;   // read the input and fit nothing: the result has its `reading`, but no estimates
  std::string subject;  // what the headline is about; by default the species that the input names
  // For preview_step(), which is told of each table as it is opened.
  std::function<void(const internal::Frame&)> on_table;
};

struct TableOptions : RunOptions {
  std::string by;
  std::vector<std::string> where;    // "COLUMN=VALUE", or with != < <= > >=
  std::vector<std::string> columns;  // names for a file with no header
  std::vector<std::string> column;   // "distance=PerpDist"
  std::string sheet, encoding;
  std::string decimal;              // "point" or "comma", where the file does not show it
  std::vector<std::string> ignore;  // columns to leave out, whatever their names
};

// A line-transect survey and its detection function.
struct SurveyOptions : TableOptions {
  Input file;
  Input effort;  // the lines, where they are not in `file`
  std::string effort_sheet;
  std::string distance_unit, effort_unit, area_unit;
  std::vector<std::string> key;    // "hn", "hr", "unif"; several are compared
  std::vector<std::string> scale;  // formulas for log sigma; several are compared
  std::string truncation;          // a distance, or a share to drop such as "5%"
  Input regions;                   // the strata's areas, where they are in neither table
  std::string regions_sheet;
  std::string visit;            // the column that tells the visits to one line apart
  std::string total;            // "sum" (the default), or "mean" for strata that are repeats of one area
  bool pool_years = false;      // `year` is an ordinary column
  bool pool_detection = false;  // one detection function for all groups of `by`
  Input land;                   // GeoJSON polygons for maps, in place of Natural Earth's
};

// The chance of detection on the track line, by which abundance is divided.
struct TrackLineOptions {
  Input g0;  // a number or a `g0` result
  std::optional<double> g0_cv;
  std::string platform = "1";
};

struct SamplerOptions {
  int chains = 4;
  int warmup = 400;          // for each chain
  std::optional<int> draws;  // in all; by default 4,000
};

// PBR = N_min * r_max / 2 * recovery.
struct RemovalOptions {
  double r_max = 0.04;
  double recovery = 0.5;
  std::vector<std::string> removals;  // "250", or "GROUP=250" for each group
};

}  // namespace iruka
