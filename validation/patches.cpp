#include "patches.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numbers>
#include <random>

#include "replicates.hpp"

namespace {

// In km. The sea is a square, crossed by parallel lines from a random start.
constexpr double sea = 300;
constexpr double segment_length = 10;
constexpr double strip = 3;
constexpr double sigma = 1.3;
constexpr int lines = 12;

struct Population {
  std::string name;
  double patch_size = 60;  // the distance at which the correlation of log density falls to 0.6
  double patch_sd = 1;     // of log density
  double sightings = 150;  // expected
  double herd = 1;         // the mean number of schools that keep within a km or two of each other
  double surveyed = 1;     // the share of the sea, from the west
  std::string counts = "tweedie";
};

struct School {
  double x, y, size;
};

// Log density is a sum of random waves, and so nearly a Gaussian field.
std::vector<School> place_schools(const Population& population, std::mt19937_64& random) {
  std::normal_distribution<double> normal;
  std::uniform_real_distribution<double> uniform;
  std::vector<std::array<double, 3>> waves(40);
  for (auto& wave : waves)
    wave = {normal(random) / population.patch_size, normal(random) / population.patch_size,
            2 * std::numbers::pi * uniform(random)};
  constexpr int squares = 100;
  const double side = sea / squares;
  std::vector<double> weights;
  for (int i = 0; i < squares; ++i) {
    for (int j = 0; j < squares; ++j) {
      double field = 0;
      for (const auto& [across, up, phase] : waves)
        field += std::cos(across * side * i + up * side * j + phase);
      weights.push_back(
          std::exp(population.patch_sd * field * std::sqrt(2.0 / static_cast<double>(waves.size()))));
    }
  }
  std::discrete_distribution<int> square(weights.begin(), weights.end());
  const double half_width =
      sigma * std::sqrt(std::numbers::pi / 2) * std::erf(strip / sigma / std::numbers::sqrt2);
  const double wanted = population.sightings * sea * population.surveyed / (2 * half_width * lines);
  std::vector<School> schools;
  while (static_cast<double>(schools.size()) < wanted) {
    const std::div_t place = std::div(square(random), squares);
    const double x = side * (place.quot + uniform(random));
    const double y = side * (place.rem + uniform(random));
    const int herd =
        population.herd > 1 ? 1 + std::poisson_distribution<int>(population.herd - 1)(random) : 1;
    for (int k = 0; k < herd; ++k)
      schools.push_back({std::fmod(x + normal(random) + sea, sea), std::fmod(y + normal(random) + sea, sea),
                         1.0 + std::geometric_distribution<int>(0.25)(random)});
  }
  return schools;
}

void add_texts(iruka::Table& table, const std::vector<std::string>& cells) {
  table.add_row({cells.begin(), cells.end()});
}

iruka::Table survey(const Population& population, const std::vector<School>& schools,
                    std::mt19937_64& random) {
  std::uniform_real_distribution<double> uniform;
  iruka::Table table("survey", {"Area", "Sample.Label", "Effort", "segment", "segment_effort", "x", "y",
                                "distance", "size"});
  const double spacing = sea * population.surveyed / lines;
  const double start = spacing * uniform(random);
  for (int line = 0; line < lines; ++line) {
    const double x = start + spacing * line;
    const auto add = [&](int segment, const std::string& distance, const std::string& size) {
      add_texts(table, {fmt::format("{}", sea * sea), std::to_string(line), fmt::format("{}", sea),
                        std::to_string(segment), fmt::format("{}", segment_length), fmt::format("{:.4f}", x),
                        fmt::format("{}", segment_length * (segment + 0.5)), distance, size});
    };
    for (int segment = 0; segment < sea / segment_length; ++segment) add(segment, "", "");
    for (const School& school : schools) {
      const double distance = std::abs(std::remainder(school.x - x, sea));
      if (distance < strip && uniform(random) < std::exp(-distance * distance / (2 * sigma * sigma)))
        add(static_cast<int>(school.y / segment_length), fmt::format("{:.4f}", distance),
            fmt::format("{}", school.size));
    }
  }
  return table;
}

iruka::Table grid() {
  iruka::Table table("grid", {"x", "y", "area"});
  for (int x = 5; x < sea; x += 10) {
    for (int y = 5; y < sea; y += 10) add_texts(table, {std::to_string(x), std::to_string(y), "100"});
  }
  return table;
}

Figures replicate(const Population& population, int seed) {
  std::mt19937_64 random(seed);
  const std::vector<School> schools = place_schools(population, random);
  double truth = 0;
  for (const School& school : schools) truth += school.size;
  iruka::SurfaceOptions options;
  options.file = survey(population, schools, random);
  options.truncation = fmt::format("{}", strip);
  options.threads = 1;
  iruka::AbundanceOptions by_lines;
  static_cast<iruka::SurveyOptions&>(by_lines) = options;
  options.grid = grid();
  options.counts = population.counts;
  const iruka::Result fit = iruka::surface(options);
  const iruka::Labels total{{"stratum", "Total"}};
  const Figures limit = score_limit(fit, truth);
  return {covers(fit.at("abundance", total), truth),
          covers(iruka::abundance(by_lines).at("abundance", total), truth),
          limit[1],
          fit.at("abundance", total).estimate > truth ? 1.0 : 0.0,
          warned(fit, "correlated-residuals"),
          warned(fit, "extrapolation"),
          warned(fit, "not-converged")};
}

}  // namespace

void print_surface(int replicates) {
  const std::vector<Population> populations{
      {.name = "even", .patch_sd = 0},
      {"patches of 60 km"},
      {.name = "of 20 km", .patch_size = 20},
      {.name = "of 7 km", .patch_size = 7},
      {.name = "of 20 km, SD 2", .patch_size = 20, .patch_sd = 2},
      {.name = "60 km, in herds of 5 schools", .herd = 5},
      {.name = "60 km, 40 sightings", .sightings = 40},
      {.name = "60 km, 15 sightings", .sightings = 15},
      {.name = "60 km, 600 sightings", .sightings = 600},
      {.name = "60 km, half the sea surveyed", .surveyed = 0.5},
      {.name = "60 km, `--counts negbin`", .counts = "negbin"},
      {.name = "60 km, `--counts quasipoisson`", .counts = "quasipoisson"}};
  fmt::print(
      "\nsurface\n\n| cell | `surface` | `abundance` | N_min below | estimate above | `correlated-residuals` "
      "| `extrapolation` | `not-converged` | failed |\n"
      "|---|---|---|---|---|---|---|---|---|\n");
  for (const Population& population : populations)
    print_shares(population.name,
                 mean_figures(replicates, [&](int seed) { return replicate(population, seed); }), 2);
}
