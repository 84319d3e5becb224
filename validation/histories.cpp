#include "histories.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <random>

#include "replicates.hpp"

namespace {

constexpr int first_year = 1921;
constexpr int last_year = 2021;
constexpr double capacity = 20000;

// A stock that was hunted from 1921 to 1965, and has lost 10 animals a year since.
struct History {
  const char* name;
  double lowest = 0.1;  // the share of K that the hunt left
  std::vector<int> surveys{1995, 2002, 2009, 2016, 2020};
  double cv = 0.2;
  double shared_cv = 0;  // beside `cv`
  bool shared_is_stated = true;
  double r = 0;  // if 0, it is drawn from 0.02 to 0.08
  double shape = 2.39;
  double yearly_sd = 0;  // of the stock's logarithm
  int delay = 0;         // the years from birth to joining the stock
  double reported = 1;   // the share of the hunt
  bool with_index = false;
};

double catch_in(int year, double hunt) { return year <= 1965 ? hunt : 10; }

std::vector<double> follow(const History& history, double r, double hunt, const std::vector<double>& shocks) {
  std::vector<double> sizes{capacity};
  for (int t = 0; t < last_year - first_year; ++t) {
    const double parents = sizes[std::max(0, t - history.delay)];
    const double growth = r * parents * (1 - std::pow(parents / capacity, history.shape));
    sizes.push_back(
        std::max(0.0, (sizes[t] + growth - catch_in(first_year + t, hunt)) * std::exp(shocks[t])));
  }
  return sizes;
}

double find_hunt(const History& history, double r, const std::vector<double>& shocks) {
  double low = 0;
  double high = capacity;
  for (int i = 0; i < 50; ++i) {
    const double middle = (low + high) / 2;
    (follow(history, r, middle, shocks)[1966 - first_year] > history.lowest * capacity ? low : high) = middle;
  }
  return low;
}

iruka::Table survey_table(const History& history, const std::vector<double>& sizes,
                          const std::function<double()>& normal) {
  iruka::Table table("estimates", {"year", "kind", "estimate", "cv"});
  const auto error = [&](double cv) { return std::exp(std::sqrt(std::log1p(cv * cv)) * normal()); };
  const auto add = [&](int year, const char* kind, double scale, double cv) {
    table.add_row({std::to_string(year), kind,
                   fmt::format("{}", scale * sizes[year - first_year] * error(history.cv)),
                   fmt::format("{}", cv)});
  };
  const double shared = error(history.shared_cv);
  const double whole_cv =
      std::sqrt((1 + history.cv * history.cv) * (1 + history.shared_cv * history.shared_cv) - 1);
  for (const int year : history.surveys) add(year, "abundance", shared, whole_cv);
  for (int year = 1985; year <= 2020 && history.with_index; year += 5) add(year, "index", 0.05, history.cv);
  return table;
}

Figures replicate(const History& history, int seed) {
  std::mt19937_64 random(seed);
  const auto normal = [&] { return std::normal_distribution()(random); };
  const double r = history.r > 0 ? history.r : std::uniform_real_distribution(0.02, 0.08)(random);
  std::vector<double> shocks(last_year - first_year);
  for (double& shock : shocks) shock = history.yearly_sd * normal();
  const double hunt = find_hunt(history, r, shocks);
  const std::vector<double> sizes = follow(history, r, hunt, shocks);
  iruka::Table catches("catches", {"year", "catch"});
  for (int year = first_year; year < last_year; ++year)
    catches.add_row({std::to_string(year), fmt::format("{}", catch_in(year, history.reported * hunt))});

  iruka::DepletionOptions options;
  options.files = {survey_table(history, sizes, normal)};
  options.catches = catches;
  options.shared_cv = history.shared_is_stated ? history.shared_cv : 0;
  options.draws = 1000;
  options.seed = seed;
  options.threads = 1;
  const iruka::Result fit = iruka::depletion(options);
  const iruka::Estimate& left = fit.at("depletion", {{"year", std::to_string(last_year)}});
  const Figures limit = score_limit(fit, sizes.back());
  return {covers(left, sizes.back() / capacity),
          covers(fit.at("carrying_capacity"), capacity),
          covers(fit.at("r_max"), r),
          limit[0],
          limit[1],
          left.estimate.value_or(0) - sizes.back() / capacity,
          warned(fit, "growth-from-prior"),
          warned(fit, "poor-fit")};
}

}  // namespace

void print_depletion(int replicates) {
  const std::vector<History> histories{
      {"hunted to 10%"},
      {.name = "to 3%", .lowest = 0.03},
      {.name = "to 50%", .lowest = 0.5},
      {.name = "one survey, CV 0.5", .surveys = {2016}, .cv = 0.5},
      {.name = "one survey and an index", .surveys = {2016}, .with_index = true},
      {.name = "shared CV 0.3, stated", .shared_cv = 0.3},
      {.name = "shared CV 0.3, not stated", .shared_cv = 0.3, .shared_is_stated = false},
      {.name = "r = 0.01", .r = 0.01},
      {.name = "z = 1", .shape = 1},
      {.name = "young join after 5 years", .delay = 5},
      {.name = "good and bad years, SD 0.03", .yearly_sd = 0.03},
      {.name = "a third of the hunt unreported", .reported = 2.0 / 3}};
  fmt::print(
      "\ndepletion\n\n| cell | depletion | K | r | abundance | N_min below | error of depletion | "
      "`growth-from-prior` | `poor-fit` | failed |\n"
      "|---|---|---|---|---|---|---|---|---|---|\n");
  for (const History& history : histories)
    print_shares(history.name, mean_figures(replicates, [&](int seed) { return replicate(history, seed); }),
                 4);
}
