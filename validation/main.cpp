// Prints the tables of docs/validation.md. Arguments: the folder of designs, the replicates for each cell,
// and any of the tables' names.
#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <iruka/iruka.hpp>

#include "chains.hpp"
#include "histories.hpp"
#include "patches.hpp"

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

std::vector<Cell> trend_cells() {
  const Texts scored{"abundance 2021", "growth"};
  const Texts one_block{"blocks=['A']", "shares=1", "additional_sd=0",
                        "surveys=[2006, 2008, 2010, 2012, 2015, 2017, 2019, 2021]"};
  const Texts exact{"process_sd=0", "survey_sd=0"};
  const Texts precise{"per_sighting=500", "process_sd=0", "survey_sd=0"};
  std::vector<Cell> cells;
  const auto add = [&](const std::string& name, const std::vector<Texts>& changes) {
    Cell& cell = cells.emplace_back(Cell{name, "trend", {}, scored});
    for (const Texts& part : changes) cell.changes.insert(cell.changes.end(), part.begin(), part.end());
  };
  for (const auto& [name, layout] : {std::pair{"one block", one_block}, {"five blocks", Texts()}}) {
    for (const auto& [change, growth] :
         {std::pair{"−30%", 0.7}, {"−15%", 0.85}, {"−4%", 0.96}, {"+4%", 1.04}, {"+12%", 1.12}})
      add(fmt::format("{}, {}", name, change), {layout, {fmt::format("growth={}", growth)}});
  }
  add("five blocks, −4%, exact curve", {exact, {"growth=0.96"}});
  add("five blocks, drifting",
      {exact, {"growth=0.98", "drift=0.15", "size_cv=1", "total='free'", "additional_sd=0.3"}});
  add("one block, over-dispersed", {one_block, precise, {"survey_sd=0.3"}});
  add("one block, levelling off",
      {one_block, precise, {"growth=1.25", "year=2006", "abundance=15000", "capacity=60000"}});
  add("one block, +3% then −5%", {one_block, precise, {"growth=1.03", "turn={year=2014, growth=0.95}"}});
  add("five blocks, −4%, the paper's methods", {exact,
                                                {"growth=0.96",
                                                 "fit=[{name='bootstrap', stage='trend', method='bootstrap', "
                                                 "draws=150}, {name='sum of latest', stage='sum'}]"}});
  return cells;
}

std::vector<Cell> recapture_cells() {
  std::vector<Cell> cells;
  for (const std::string design : {"closed", "open", "robust"}) {
    for (const int animals : {30, 200}) {
      for (const auto& [name, change] : {std::pair{"", "transients=0"},
                                         {", transients", "transients=0.15"},
                                         {", heterogeneity", "heterogeneity=1"}}) {
        cells.push_back({fmt::format("{}, {}{}", design, animals, name),
                         design,
                         {fmt::format("abundance={}", animals), change},
                         design == "closed" ? Texts{"abundance"} : Texts{"abundance 2020", "survival"}});
      }
    }
  }
  cells.push_back({"robust, 200, Markovian",
                   "robust",
                   {"emigration=0.2", "staying_out=0.6"},
                   {"abundance 2020", "survival"}});
  return cells;
}

std::vector<Study> studies() {
  const Texts g0{"g0 1", "abundance"};
  const Texts combined{"abundance 2003"};
  return {
      {"transects", transect_cells()},
      {"trend", trend_cells()},
      {"g0",
       {{"31 sightings", "double-platform", {"sightings=31"}, g0},
        {"200 sightings", "double-platform", {"sightings=200"}, g0}}},
      {"combine",
       {{"2 years, SD 0.7", "combine", {"surveys=[2002, 2003]", "additional_sd=0.7"}, combined},
        {"3 years", "combine", {"surveys=[2001, 2002, 2003]"}, combined},
        {"6 years", "combine", {}, combined},
        {"one block, 3 years",
         "combine",
         {"blocks=['A']", "shares=1", "surveys=[2001, 2002, 2003]"},
         combined}}},
      {"survival",
       {{"150 animals", "survival", {}, {"survival", "recapture"}},
        {"30 animals",
         "survival",
         {"group=[{name='all', survival=0.95, recapture=0.6, marked=[18, 1]}]"},
         {"survival", "recapture"}},
        {"30% transients",
         "survival",
         {"group=[{name='all', survival=0.95, recapture=0.6, marked=[30, 10], transients=0.3}]"},
         {"survival"}},
        {"30% transients, default",
         "survival",
         {"group=[{name='all', survival=0.95, recapture=0.6, marked=[30, 10], transients=0.3}]",
          "fit={stage='survival'}"},
         {"survival"}}}},
      {"recapture", recapture_cells()},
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

// Those that at least one fit in twenty gave.
std::string warnings(const iruka::Result& result, const std::string& fit) {
  std::string text;
  for (const iruka::Estimate& row : result.estimates) {
    if (row.quantity != "warned" || label(row, "fit") != fit || row.estimate < 0.05) continue;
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
    const auto wanted = [&](const std::string& name) {
      return arguments.size() < 3 || std::count(arguments.begin() + 2, arguments.end(), name) > 0;
    };
    for (const Study& study : studies()) {
      if (wanted(study.name)) print_study(study, arguments.at(0), std::stoi(arguments.at(1)));
    }
    if (wanted("chains")) print_chains(arguments.at(0), std::stoi(arguments.at(1)));
    if (wanted("depletion")) print_depletion(std::stoi(arguments.at(1)));
    if (wanted("surface")) print_surface(std::stoi(arguments.at(1)));
    if (wanted("prior")) print_prior_errors(arguments.at(0), std::stoi(arguments.at(1)));
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
