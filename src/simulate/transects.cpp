// Line-transect and double-platform surveys, as flat files.
#include <map>

#include "simulate/sighting_process.hpp"

namespace iruka::internal::simulate {
namespace {

constexpr double most_schools = 2e8;

struct Stratum {
  std::string name, year;
  double area, effort, density;  // of schools
  Index lines;
};

std::vector<Stratum> read_strata(const Node& design, const SightingProcess& process, Random& random) {
  const double spread = parameter_or(design, "block_sd", 0, {0, 20}, random);
  std::vector<Stratum> strata;
  double expected = 0;
  for (const Node& table : design.at("stratum").items()) {
    table.allow({"name", "year", "area", "effort", "lines", "abundance"});
    Stratum one{table.at("name").text(), table.find("year") == nullptr ? "" : table.at("year").text(),
                table.at("area").number(positive), table.at("effort").number(positive)};
    if (std::any_of(strata.begin(), strata.end(), [&](const Stratum& other) {
          return (other.name == one.name && other.year == one.year) || other.year.empty() != one.year.empty();
        })) {
      table.reject("each stratum needs a name or a year of its own, and all or none must have a year.");
    }
    one.density = parameter(table, "abundance", not_negative, random) / (process.mean_size() * one.area) *
                  std::exp(spread * random.normal());
    one.lines = static_cast<Index>(table.at("lines").number(whole_from(1, max_rows)));
    expected += 2 * process.width() * one.effort * one.density;
    strata.push_back(std::move(one));
  }
  if (expected == 0)
    design.at("stratum").reject(
        "there is no stratum with animals. Add a [[stratum]] table with an abundance above 0.");
  const double stretch = design.find("sightings") == nullptr ? 1
                                                             : design.at("sightings").number(positive) /
                                                                   (expected * process.mean_detection());
  if (!(expected * stretch < most_schools))
    design.reject(
        "the strips hold more than 200 million schools. Check the units, or make the design smaller.");
  for (Stratum& one : strata) one.effort *= stretch;
  return strata;
}

Names column_names(const SightingProcess& process, bool has_years) {
  Names names{"Region.Label", "Area", "Sample.Label", "Effort"};
  if (has_years) names.emplace_back("year");
  names.emplace_back("distance");
  if (process.has_sizes()) names.emplace_back("size");
  names.insert(names.end(), process.covariates().begin(), process.covariates().end());
  if (process.has_platforms()) names.insert(names.end(), {"object", "observer", "detected"});
  return names;
}

void add_school(Table& table, Names cells, const School& school, const SightingProcess& process,
                Index object) {
  // Rounded towards the line, so that it stays within the truncation.
  const double unit = std::pow(10, std::floor(std::log10(process.width())) - 4);
  cells.push_back(fmt::format("{:.6g}", unit * std::floor(school.distance / unit)));
  if (process.has_sizes()) cells.push_back(std::to_string(school.size));
  cells.insert(cells.end(), school.conditions->values.begin(), school.conditions->values.end());
  if (!process.has_platforms()) return add_cells(table, cells);
  for (int observer = 0; observer < 2; ++observer) {
    Names row = cells;
    row.insert(row.end(),
               {std::to_string(object), std::to_string(observer + 1), school.seen_by[observer] ? "1" : "0"});
    add_cells(table, row);
  }
}

void add_lines(Table& table, const Stratum& stratum, const SightingProcess& process, double clustering,
               Index& objects, Random& random) {
  const std::string length = fmt::format("{:.6g}", stratum.effort / static_cast<double>(stratum.lines));
  const double schools = 2 * process.width() * parse_number(length).value_or(0) * stratum.density;
  for (Index line = 1; line <= stratum.lines; ++line) {
    Names cells{stratum.name, exact(stratum.area), fmt::format("{}{}-{}", stratum.name, stratum.year, line),
                length};
    if (!stratum.year.empty()) cells.push_back(stratum.year);
    const Index before = objects;
    for (Index left = clustering > 0 ? random.negative_binomial(schools, 1 / (clustering * clustering))
                                     : random.poisson(schools);
         left > 0; --left) {
      if (const std::optional<School> school = process.observe(random))
        add_school(table, cells, *school, process, ++objects);
    }
    if (objects == before) add_cells(table, cells);
  }
}

std::string default_fit(const Node& design, const SightingProcess& process) {
  const std::string covariates = join(process.covariates(), " + ");
  std::string fit = fmt::format("stage = '{}'\nkey = '{}'\n", process.has_platforms() ? "g0" : "abundance",
                                design.at("key").text());
  if (process.has_platforms())
    fit += fmt::format("mr = 'distance{}{}{}'\n",
                       design.at("platforms").find("second") == nullptr ? "" : " + observer",
                       covariates.empty() ? "" : " + ", covariates);
  return covariates.empty() ? fit : fit + fmt::format("scale = '{}'\n", covariates);
}

}  // namespace

Simulated simulate_transects(const Node& design, Random& random) {
  allow_design(design, {"truncation", "key", "scale", "shape", "g0", "sightings", "clustering", "block_sd",
                        "size", "covariate", "platforms", "stratum"});
  const SightingProcess process(design, random);
  const double clustering = parameter_or(design, "clustering", 0, {0, 20}, random);
  const std::vector<Stratum> strata = read_strata(design, process, random);
  Simulated survey{Table("simulated data", column_names(process, !strata[0].year.empty())),
                   {},
                   default_fit(design, process)};
  Index objects = 0;
  // As in the fits, the total adds the latest survey of each stratum.
  std::map<std::string, const Stratum*> latest;
  for (const Stratum& stratum : strata) {
    add_lines(survey.table, stratum, process, clustering, objects, random);
    const Stratum*& known = latest[stratum.name];
    if (known == nullptr || natural_less(known->year, stratum.year)) known = &stratum;
  }
  double total = 0;
  for (const auto& entry : latest) total += entry.second->density * entry.second->area * process.mean_size();
  survey.truth.push_back(point({"abundance", total_label()}, total));
  process.add_truth(survey.truth);
  return survey;
}

}  // namespace iruka::internal::simulate
