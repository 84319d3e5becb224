// Growth, human-caused mortality and extinction risk (Hashimoto 2015). `growth`, `project` and `risk`
// use a Leslie matrix whose survival is borrowed from other species; `pva` follows whole animals.
//
//     iruka::ProjectOptions options;
//     options.file = "porpoise.toml";
//     options.abundance = 3093.0;  // or an earlier result
//     options.mortality = 0.081;
//     const double reduction = *iruka::project(options).at("reduction").estimate;
#pragma once

#include "iruka/options.hpp"

namespace iruka {

// A life-history file. The other members override what it says.
struct LifeHistoryOptions : RunOptions {
  Input file;
  std::optional<int> max_age, first_reproduction;
  std::optional<double> generation_time;
  int trials = 2000;
};

struct GrowthOptions : LifeHistoryOptions {
  std::optional<double> calving_interval;
};

// Where a projection starts, and how far it looks.
struct OutlookOptions {
  Input abundance;
  std::optional<double> abundance_cv;
  std::optional<int> horizon;  // for the reduction; by default three generations
  int years = 100;
  std::vector<double> threshold{2, 100};
};

// N_t = N_first (natural growth * (1 - M))^t, fitted to abundances and indices.
struct MortalityOptions : TableOptions, SamplerOptions {
  Input file;
  Input growth_prior;  // "weibull:SHAPE,SCALE" or a `growth` result
  std::optional<double> abundance_max;
  double shared_cv = 0;  // the part of the abundances' CVs that they all share
};

// `file` may also be a `mortality` result.
struct ProjectOptions : GrowthOptions, OutlookOptions {
  std::optional<double> mortality, bycatch;
  double bycatch_cv = 0;
  std::optional<int> target_age;
  double target_ratio = 1;
  std::string vary;  // "none", "trial" or "year"; by default "trial"
};

struct RiskOptions : GrowthOptions, OutlookOptions {
  std::vector<double> mortality_range, abundance_range;  // of the grid
};

struct PvaOptions : LifeHistoryOptions, OutlookOptions {
  std::string mating;
  std::optional<double> male_births, breeding, breeding_sd, calf_mortality, carrying_capacity;
  std::optional<int> male_first_reproduction, dependent_years;
  Input survival;                         // a `survival` result, drawn from in each trial
  std::vector<std::string> survival_for;  // "female:10:group=Female"
};

Result growth(const GrowthOptions& options);
Result mortality(const MortalityOptions& options);
Result project(const ProjectOptions& options);
Result risk(const RiskOptions& options);
Result pva(const PvaOptions& options);

}  // namespace iruka
