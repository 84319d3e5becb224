// Capture histories, and the series of a declining population.
#include <map>

#include "simulate/design.hpp"

namespace iruka::internal::simulate {
namespace {

struct Group {
  std::string name;
  double survival, recapture, transients;
  std::vector<double> entering;  // on each occasion
};

Group read_group(const Node& table, Index occasions, Random& random) {
  table.allow({"name", "survival", "recapture", "transients", "marked"});
  Group group{table.at("name").text(), parameter(table, "survival", probability, random),
              parameter(table, "recapture", probability, random),
              parameter_or(table, "transients", 0, probability, random),
              table.at("marked").numbers(whole_from(0, 1e6))};
  if (group.entering.empty() || std::ssize(group.entering) > occasions)
    table.at("marked").reject("marked must give the animals first seen on each occasion, and there are {}.",
                              occasions);
  // The last number holds for the occasions after it.
  group.entering.resize(occasions, group.entering.back());
  return group;
}

Names history_from(Index first, const Group& group, const std::vector<double>& years, Random& random) {
  Names seen(years.size(), "0");
  seen[first] = "1";
  if (random.chance(group.transients)) return seen;
  for (Index t = first + 1;
       t < std::ssize(years) && random.chance(std::pow(group.survival, years[t] - years[t - 1])); ++t)
    seen[t] = random.chance(group.recapture) ? "1" : "0";
  return seen;
}

}  // namespace

Simulated simulate_histories(const Node& design, Random& random) {
  allow_design(design, {"years", "group"});
  const std::vector<double> years = design.at("years").numbers(whole_from(0, 9999));
  if (years.size() < 3 || std::adjacent_find(years.begin(), years.end(), std::greater_equal()) != years.end())
    design.at("years").reject("list three or more years, in order.");
  Names columns{"id", "group"};
  for (const double year : years) columns.push_back(exact(year));
  const std::vector<Node> tables = design.at("group").items();
  Simulated histories{Table("simulated data", columns),
                      {},
                      tables.size() > 1 ? "stage = 'survival'\nphi = 'group'\np = 'group'\n"
                                        : "stage = 'survival'\nphi = '1'\np = '1'\n"};
  for (const Node& table : tables) {
    const Group group = read_group(table, std::ssize(years), random);
    for (Index first = 0; first < std::ssize(years); ++first) {
      for (Index animal = 0; animal < static_cast<Index>(group.entering[first]); ++animal) {
        Names cells = history_from(first, group, years, random);
        cells.insert(cells.begin(), {fmt::format("S{}", histories.table.rows() + 1), group.name});
        add_cells(histories.table, cells);
      }
    }
    const Labels labels = tables.size() > 1 ? Labels{{"group", group.name}} : Labels();
    histories.truth.push_back(point({"survival", labels}, group.survival));
    histories.truth.push_back(point({"recapture", labels}, group.recapture));
  }
  return histories;
}

Simulated simulate_decline(const Node& design, Random& random) {
  allow_design(design, {"abundance", "natural_growth", "mortality", "cv", "abundance_years", "index_years"});
  const double abundance = parameter(design, "abundance", {0, 1e10, true}, random);
  const double natural = parameter(design, "natural_growth", {0.5, 2}, random);
  const double mortality = parameter(design, "mortality", {0, 1}, random);
  const double cv = design.at("cv").number({0, 0.5, true});
  std::multimap<double, std::string> years;
  for (const std::string kind : {"abundance", "index"}) {
    for (const Node& year : design.items(kind + "_years"))
      years.emplace(year.number(whole_from(0, 9999)), kind);
  }
  if (years.size() < 2) design.reject("give two or more years in abundance_years and index_years.");

  const double growth = natural * (1 - mortality);
  const auto size_in = [&](double year) { return abundance * std::pow(growth, year - years.begin()->first); };
  Simulated series{Table("simulated data", {"year", "kind", "estimate", "cv"}),
                   {},
                   fmt::format("stage = 'mortality'\ngrowth-prior = 'weibull:120,{}'\n", natural)};
  for (const auto& [year, kind] : years) {
    double error = 0;
    while (error <= 0) error = 1 + cv * random.normal();
    add_cells(
        series.table,
        {exact(year), kind,
         fmt::format("{:.6g}", size_in(year) * error * (kind == "index" ? 100 / abundance : 1)), exact(cv)});
  }
  const double last = years.rbegin()->first;
  series.truth = {point({"human_mortality"}, mortality), point({"growth"}, growth),
                  point({"natural_growth"}, natural),
                  point({"abundance", {{"year", exact(last)}}}, size_in(last))};
  return series;
}

}  // namespace iruka::internal::simulate
