#include "chains.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <iruka/iruka.hpp>
#include <random>

#include "replicates.hpp"

namespace {

using Texts = std::vector<std::string>;

iruka::SimulateOptions design(const std::string& path, Texts changes, int seed) {
  iruka::SimulateOptions options;
  options.file = path;
  options.set = std::move(changes);
  options.seed = seed;
  return options;
}

template <class Options>
Options quick(int seed) {
  Options options;
  options.seed = seed;
  options.threads = 1;
  options.chains = 2;
  options.warmup = 200;
  options.draws = 1200;
  return options;
}

// Three strata in each of the years, with 10,000 animals in 2012.
std::string strata(const std::vector<int>& years, double growth) {
  Texts tables;
  for (const int year : years) {
    for (const auto& [name, size] : {std::pair{"A", 3000}, {"B", 2500}, {"C", 4500}})
      tables.push_back(fmt::format("{{name='{}', year={}, area=3e5, effort=1, lines=10, abundance={}}}", name,
                                   year, size * std::pow(growth, year - 2012)));
  }
  return fmt::format("stratum=[{}]", fmt::join(tables, ","));
}

// The population falls by 4% a year, to 200 in 2020. Three in five of its animals are marked, by a sample of
// 100.
Replicate photo_chain(const std::string& folder, const std::string& kind) {
  return [=](int seed) {
    const double growth = 0.96;
    iruka::RecaptureOptions count;
    count.threads = 1;
    count.model = kind == "open" ? "popan" : kind;
    count.file = iruka::simulate_data(
        design(fmt::format("{}/{}.toml", folder, kind),
               {"years=[2013, 2014, 2015, 2016, 2017, 2018, 2019, 2020]",
                fmt::format("abundance={}", 200 / std::pow(growth, 7)), fmt::format("growth={}", growth),
                "marked=0.6", kind == "robust" ? "emigration=0" : "transients=0"},
               seed));
    std::mt19937 sample(seed);
    int marked = 0;
    for (int animal = 0; animal < 100; ++animal) marked += sample() % 5 < 3 ? 1 : 0;
    count.marked = fmt::format("{}/100", marked);
    auto status = quick<iruka::TrendOptions>(seed);
    status.files = {iruka::recapture(count)};
    const iruka::Result trend = iruka::trend(status);
    Figures figures = score_limit(trend, 200);
    figures.push_back(covers(trend.at("growth"), growth));
    return figures;
  };
}

Replicate survey_chain(const std::string& folder, double growth, double clustering, const char* from_bayes) {
  return [=](int seed) {
    auto survey = quick<iruka::BayesOptions>(seed);
    survey.file = iruka::simulate_data(
        design(folder + "/series.toml",
               {strata({2000, 2003, 2006, 2009, 2012}, growth), "sightings=100",
                "size={mean=10, dispersion=1.5}", fmt::format("clustering={}", clustering)},
               seed));
    survey.key = {"hn"};
    survey.truncation = "3";
    auto status = quick<iruka::TrendOptions>(seed);
    status.files = {iruka::bayes(survey)};
    status.from_bayes = from_bayes;
    const iruka::Result trend = iruka::trend(status);
    Figures figures = score_limit(trend, 10'000);
    figures.push_back(covers(trend.at("growth"), growth));
    return figures;
  };
}

Replicate correction_chain(const std::string& folder, int sightings, const char* method) {
  return [=](int seed) {
    const auto platforms =
        design(folder + "/double-platform.toml",
               {fmt::format("sightings={}", sightings), "covariate=[]", "platforms={intercept=0}"}, seed);
    iruka::G0Options fit;
    fit.file = iruka::simulate_data(platforms);
    fit.key = {"hn"};
    fit.mr = {"distance"};
    fit.truncation = "3";
    fit.threads = 1;
    // With g(0) at a half, the surveys see 5,000 of the 10,000 animals.
    iruka::CorrectOptions correction;
    correction.file = iruka::simulate_data(
        design(folder + "/combine.toml", {"abundance=5000", "surveys=[2001, 2002, 2003]"}, 1'000'000 + seed));
    correction.model = iruka::g0(fit);
    iruka::CombineOptions sum;
    sum.files = {iruka::correct(correction)};
    sum.method = method;
    return score_limit(iruka::combine(sum), 10'000);
  };
}

std::string coverage(double share) {
  return fmt::format("{0}{1:.1f}{0}", share < 0.9295 || share > 0.9705 ? "**" : "", 100 * share);
}

// The error that one source gives the total, from those of the strata.
double total_loading(const iruka::Result& fit, const iruka::SharedError& error) {
  double sum = 0;
  for (std::size_t i = 0; i < error.rows.size(); ++i) {
    if (error.rows[i].quantity == "abundance")
      sum += error.loadings[i] * fit.at("abundance", error.rows[i].labels).estimate.value_or(0);
  }
  return sum / fit.at("abundance", {{"stratum", "Total"}}).estimate.value_or(0);
}

// The log errors a and b of the two totals as a, b, a^2, b^2 and ab; then the covariance that the results
// state.
Replicate prior_chain(const std::string& folder, int old_sightings, int new_sightings) {
  return [=](int seed) {
    const auto survey = [&](int year, int sightings, int own_seed) {
      return iruka::simulate_data(design(
          folder + "/series.toml",
          {strata({year}, 1), "key='hr'", "scale=0.5", "shape=2", fmt::format("sightings={}", sightings)},
          own_seed));
    };
    iruka::AbundanceOptions first;
    first.file = survey(2000, old_sightings, seed);
    first.key = {"hr"};
    first.truncation = "3";
    first.threads = 1;
    const iruka::Result earlier = iruka::abundance(first);
    auto second = quick<iruka::BayesOptions>(seed);
    second.file = survey(2012, new_sightings, 1'000'000 + seed);
    second.truncation = "3";
    second.prior = {earlier};

    const iruka::Result later = iruka::bayes(second);
    double stated = 0;
    for (const iruka::SharedError& one : earlier.shared_errors) {
      for (const iruka::SharedError& other : later.shared_errors)
        stated += one.source == other.source ? total_loading(earlier, one) * total_loading(later, other) : 0;
    }
    const auto error = [](const iruka::Result& fit) {
      return std::log(fit.at("abundance", {{"stratum", "Total"}}).estimate.value_or(0) / 10'000);
    };
    const double a = error(earlier);
    const double b = error(later);
    return Figures{a, b, a * a, b * b, a * b, stated};
  };
}

}  // namespace

void print_chains(const std::string& folder, int replicates) {
  fmt::print(
      "\nchains\n\n| chain | cell | abundance | growth | N_min below | failed "
      "|\n|---|---|---|---|---|---|\n");
  const auto print = [&](const char* chain, const char* cell, const Replicate& run) {
    const Figures means = mean_figures(replicates, run);
    fmt::print("| {} | {} | {} | {} | {:.1f} | {:.1f} |\n", chain, cell, coverage(means[0]),
               means.size() > 3 ? coverage(means[2]) : "", 100 * means[1], 100 * means.back());
    std::fflush(stdout);
  };
  const char* surveys = "`bayes` → `trend` → `pbr`";
  print(surveys, "−8%", survey_chain(folder, 0.92, 0, "unshrunk"));
  print(surveys, "−8%, clustered", survey_chain(folder, 0.92, 1, "unshrunk"));
  print(surveys, "+5%, clustered", survey_chain(folder, 1.05, 1, "unshrunk"));
  print(surveys, "−8%, `--from-bayes posterior`", survey_chain(folder, 0.92, 0, "posterior"));
  const char* corrections = "`g0` → `correct` → `combine` → `pbr`";
  print(corrections, "31 sightings", correction_chain(folder, 31, "corrected"));
  print(corrections, "200 sightings", correction_chain(folder, 200, "corrected"));
  print(corrections, "200 sightings, `--method paper`", correction_chain(folder, 200, "paper"));
  const char* photographs = "`recapture` → `trend` → `pbr`";
  print(photographs, "POPAN", photo_chain(folder, "open"));
  print(photographs, "robust design", photo_chain(folder, "robust"));
}

void print_prior_errors(const std::string& folder, int replicates) {
  fmt::print(
      "\nprior\n\n| earlier sightings | later | stated correlation | found | failed "
      "|\n|---|---|---|---|---|\n");
  for (const auto& [earlier, later] : {std::pair{60, 15}, {60, 60}, {60, 300}, {300, 60}}) {
    const Figures means = mean_figures(replicates, prior_chain(folder, earlier, later));
    const double spreads = std::sqrt((means[2] - means[0] * means[0]) * (means[3] - means[1] * means[1]));
    fmt::print("| {} | {} | {:.2f} | {:.2f} | {:.1f} |\n", earlier, later, means[5] / spreads,
               (means[4] - means[0] * means[1]) / spreads, 100 * means.back());
    std::fflush(stdout);
  }
}
