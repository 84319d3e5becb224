// A photo-ID catalogue of a closed population, of an open one, or of one surveyed by the robust design.
#include "formats/text/dates.hpp"
#include "numerics/special/special.hpp"
#include "simulate/design.hpp"

namespace iruka::internal::simulate {
namespace {

struct Study {
  std::string kind;
  std::vector<double> years;
  Index days = 1;  // of survey in each year
  double recapture = 0, heterogeneity = 0, transients = 0, marked = 1, growth = 1;
  double leaves = 0, stays_out = 0;  // gamma'' and gamma'
};

struct Stock {
  std::string name;
  double abundance, survival;
};

struct Animal {
  Index number;
  double recapture;
  bool marked, inside;
};

Study read_study(const Node& design, Random& random) {
  Study study{design.at("kind").text()};
  const bool closed = study.kind == "closed";
  Names keys{"years", "abundance", "recapture", "heterogeneity", "transients", "marked", "group"};
  if (!closed) keys.insert(keys.end(), {"survival", "growth"});
  if (study.kind != "open") keys.emplace_back("occasions");
  if (study.kind == "robust") keys.insert(keys.end(), {"emigration", "staying_out"});
  allow_design(design, keys);
  const std::vector<double>& years = study.years = design.at("years").numbers(whole_from(1900, 2100));
  if ((closed ? years.size() != 1 : years.size() < 3) ||
      std::adjacent_find(years.begin(), years.end(), std::greater_equal()) != years.end())
    design.at("years").reject("list {}.", closed ? "one year" : "three or more years, in order");
  if (study.kind != "open")
    study.days = static_cast<Index>(design.at("occasions").number(whole_from(2, 180)));
  study.recapture = parameter(design, "recapture", {0, 1, true}, random);
  study.heterogeneity = parameter_or(design, "heterogeneity", 0, {0, 10}, random);
  study.transients = parameter_or(design, "transients", 0, {0, 0.9}, random);
  study.marked = parameter_or(design, "marked", 1, {0, 1, true}, random);
  study.growth = parameter_or(design, "growth", 1, {0.5, 1.2}, random);
  study.leaves = parameter_or(design, "emigration", 0, {0, 0.99}, random);
  study.stays_out = parameter_or(design, "staying_out", study.leaves, {0, 0.99}, random);
  return study;
}

std::vector<Stock> read_stocks(const Node& design, const Study& study, Random& random) {
  const auto read = [&](const Node& table, std::string name) {
    return Stock{std::move(name), parameter(table, "abundance", {1, 1e6}, random),
                 study.kind == "closed" ? 1 : parameter(table, "survival", probability, random)};
  };
  if (design.find("group") == nullptr) return {read(design, "")};
  if (design.find("abundance") != nullptr || design.find("survival") != nullptr ||
      design.items("group").empty())
    design.at("group").reject("give abundance and survival either for each group, or once without groups.");
  std::vector<Stock> groups;
  for (const Node& table : design.items("group")) {
    table.allow(study.kind == "closed" ? Names{"name", "abundance"} : Names{"name", "abundance", "survival"});
    groups.push_back(read(table, table.at("name").text()));
  }
  return groups;
}

class Survey {
 public:
  Survey(const Study& study, Table& table, Random& random) : study_(study), table_(table), random_(random) {}

  // Follows the group through the years, and returns its residents in the study area in the last. New animals
  // keep it to its size, unless it falls faster than they die.
  double follow(const Stock& group) {
    std::vector<Animal> residents;
    double inside = 0;
    for (std::size_t j = 0; j < study_.years.size(); ++j) {
      const double year = study_.years[j];
      if (j > 0) {
        const double lives = std::pow(group.survival, year - study_.years[j - 1]);
        std::erase_if(residents, [&](const Animal&) { return !random_.chance(lives); });
        for (Animal& one : residents)
          one.inside = !random_.chance(one.inside ? study_.leaves : study_.stays_out);
      }
      const double size =
          std::min(1e6, std::round(group.abundance * std::pow(study_.growth, year - study_.years[0])));
      while (static_cast<double>(residents.size()) < size)
        residents.push_back(new_animal(study_.leaves / (study_.leaves + 1 - study_.stays_out)));
      inside = static_cast<double>(
          std::count_if(residents.begin(), residents.end(), [](const Animal& one) { return one.inside; }));
      photograph_year(residents, inside, static_cast<int>(year), group.name);
    }
    return inside;
  }

 private:
  Animal new_animal(double outside) {
    const double shift = study_.heterogeneity * random_.normal();
    return {++animals_, logistic(logit(study_.recapture) + shift), random_.chance(study_.marked),
            !random_.chance(outside)};
  }

  // Transients stay for one day in a closed population, and otherwise for one year's surveys.
  void photograph_year(const std::vector<Animal>& residents, double inside, int year,
                       const std::string& group) {
    std::vector<Animal> transients;
    for (Index day = 0; day < study_.days; ++day) {
      if (day == 0 || study_.kind == "closed") {
        transients.resize(random_.poisson(inside * study_.transients / (1 - study_.transients)));
        for (Animal& one : transients) one = new_animal(0);
      }
      Date date = date_from_serial(first_of_july + static_cast<int>(day));
      date.year = year;
      for (const std::vector<Animal>* animals : {&residents, &std::as_const(transients)}) {
        for (const Animal& one : *animals) {
          if (!one.marked || !one.inside || !random_.chance(one.recapture)) continue;
          Names cells{fmt::format("S{}", one.number), iso_date(date), group};
          cells.resize(table_.columns().size());
          add_cells(table_, cells);
        }
      }
    }
  }

  static constexpr int first_of_july = 44013;  // of 2020, as a spreadsheet counts days

  const Study& study_;
  Table& table_;
  Random& random_;
  Index animals_ = 0;
};

}  // namespace

Simulated simulate_catalogue(const Node& design, Random& random) {
  const Study study = read_study(design, random);
  const std::vector<Stock> groups = read_stocks(design, study, random);
  const bool closed = study.kind == "closed";
  Simulated data{
      Table("simulated data", groups[0].name.empty() ? Names{"id", "date"} : Names{"id", "date", "group"}),
      {},
      fmt::format("stage = 'recapture'\nmodel = '{}'\n", study.kind == "open" ? "popan" : study.kind),
      !closed};
  Survey survey(study, data.table, random);
  double residents = 0;
  for (const Stock& group : groups) residents += survey.follow(group);
  if (study.marked < 1)
    data.default_fit += fmt::format("marked = {}\nmarked-se = {}\n", study.marked,
                                    std::sqrt(study.marked * (1 - study.marked) / std::max(1.0, residents)));
  // Animals are whole, so an interval from 30.2 holds a population of 30.
  Estimate& size = data.truth.emplace_back(
      point({"abundance", closed ? Labels() : Labels{{"time", exact(study.years.back())}}}, residents));
  size.lower = residents - 0.5;
  size.upper = residents + 0.5;
  for (const Stock& group : closed ? std::vector<Stock>() : groups)
    data.truth.push_back(
        point({"survival", groups.size() > 1 ? Labels{{"group", group.name}} : Labels()}, group.survival));
  return data;
}

}  // namespace iruka::internal::simulate
