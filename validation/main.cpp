// Prints the tables of docs/validation.md. Arguments: the folder of designs, the replicates for each cell,
// and any of the tables' names.
#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <iruka/iruka.hpp>

namespace {

using Texts = std::vector<std::string>;

// A design, with the changes that make one cell of the study.
struct Cell {
  std::string name, design;
  Texts changes;
  Texts quantities{"abundance"};
};

struct Study {
  std::string name;
  std::vector<Cell> cells;
};

std::vector<Cell> transect_cells() {
  std::vector<Cell> cells;
  for (const auto& [name, clustering] : {std::pair{"Poisson", 0}, {"clustered", 1}}) {
    for (const int sightings : {5, 15, 40, 200}) {
      cells.push_back({fmt::format("{}, {}", sightings, name),
                       "transects",
                       {fmt::format("sightings={}", sightings), fmt::format("clustering={}", clustering)}});
    }
  }
  return cells;
}

std::vector<Study> studies() {
  const Texts trend{"abundance 2021", "growth"};
  const Texts g0{"g0 1", "abundance"};
  const Texts combined{"abundance 2003", "additional_sd"};
  return {
      {"transects", transect_cells()},
      {"trend",
       {{"the Bayesian model's own", "trend", {}, trend},
        {"declining 4% a year", "trend", {"growth=0.96"}, trend},
        {"neither model's own",
         "trend",
         {"drift=0.15", "size_cv=1", "total='free'", "additional_sd=0.3"},
         trend}}},
      {"g0",
       {{"31 sightings", "double-platform", {"sightings=31"}, g0},
        {"200 sightings", "double-platform", {"sightings=200"}, g0}}},
      {"combine",
       {{"3 years", "combine", {"surveys=[2001, 2002, 2003]"}, combined},
        {"6 years", "combine", {}, combined}}},
      {"survival",
       {{"150 animals", "survival", {}, {"survival", "recapture"}},
        {"30 animals",
         "survival",
         {"group=[{name='all', survival=0.95, recapture=0.6, marked=[18, 1]}]"},
         {"survival", "recapture"}},
        {"30% transients",
         "survival",
         {"group=[{name='all', survival=0.95, recapture=0.6, marked=[30, 10], transients=0.3}]"},
         {"survival"}}}},
      {"calibration",
       {{"`bayes`", "calibrate-bayes"},
        {"`trend`", "calibrate-trend"},
        {"`mortality`", "calibrate-mortality"}}},
  };
}

std::string label(const iruka::Estimate& row, std::string_view name) {
  const auto found = std::find_if(row.labels.begin(), row.labels.end(),
                                  [&](const auto& pair) { return pair.first == name; });
  return found == row.labels.end() ? "" : found->second;
}

std::string percent(const iruka::Estimate* row) {
  return row == nullptr ? "" : fmt::format("{:.1f}", 100 * row->estimate.value_or(0));
}

// Those that at least one fit in five gave.
std::string warnings(const iruka::Result& result, const std::string& fit) {
  std::string text;
  for (const iruka::Estimate& row : result.estimates) {
    if (row.quantity != "warned" || label(row, "fit") != fit || row.estimate < 0.2) continue;
    // These two come from the study's short chains.
    if (label(row, "code") == "low-ess" || label(row, "code") == "r-hat") continue;
    text += fmt::format("{}{} {:.0f}", text.empty() ? "" : ", ", label(row, "code"),
                        100 * row.estimate.value_or(0));
  }
  return text;
}

void print_scores(const Cell& cell, const iruka::Result& result, const iruka::Estimate& coverage) {
  const std::string fit = label(coverage, "fit");
  const std::string quantity = label(coverage, "of");
  if (std::find(cell.quantities.begin(), cell.quantities.end(), quantity) == cell.quantities.end()) return;
  const bool on_target = coverage.estimate >= 0.93 && coverage.estimate <= 0.97;
  const bool first = quantity == cell.quantities[0];
  const auto of_fit = [&](const char* name, bool shown) {
    return shown ? percent(result.find(name, {{"fit", fit}})) : "";
  };
  fmt::print("| {0} | {1} | {2} | {3}{4}{3} | {5} | {6} | {7} | {8} | {9} |\n", cell.name, fit, quantity,
             on_target ? "" : "**", percent(&coverage), percent(result.find("median_bias", coverage.labels)),
             percent(result.find("interval_width", coverage.labels)),
             of_fit("n_min_below", quantity.starts_with("abundance")), of_fit("failures", first),
             first ? warnings(result, fit) : "");
}

void print_study(const Study& study, const std::string& folder, int replicates) {
  const bool ranks = study.name == "calibration";
  fmt::print("\n{}\n\n{}\n", study.name,
             ranks
                 ? "| stage | quantity | coverage | uniformity of ranks, p | failed |\n|---|---|---|---|---|"
                 : "| cell | fit | quantity | coverage | median error | width | N_min below | failed | "
                   "warnings |\n|---|---|---|---|---|---|---|---|---|");
  for (const Cell& cell : study.cells) {
    iruka::SimulateOptions options;
    options.file = fmt::format("{}/{}.toml", folder, cell.design);
    options.set = cell.changes;
    options.replicates = replicates;
    const iruka::Result result = iruka::simulate(options);
    for (const iruka::Estimate& row : result.estimates) {
      if (!ranks && row.quantity == "coverage") print_scores(cell, result, row);
      if (ranks && row.quantity == "rank_uniformity") {
        fmt::print("| {} | {} | {} | {:.2f} | {} |\n", cell.name, label(row, "of"),
                   percent(result.find("coverage", row.labels)), row.p_value.value_or(0),
                   percent(result.find("failures")));
      }
    }
    std::fflush(stdout);
  }
}

}  // namespace

int main(int count, char** words) {
  try {
    const Texts arguments(words + 1, words + count);
    for (const Study& study : studies()) {
      if (arguments.size() < 3 || std::count(arguments.begin() + 2, arguments.end(), study.name) > 0)
        print_study(study, arguments.at(0), std::stoi(arguments.at(1)));
    }
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
