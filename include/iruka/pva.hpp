// The risk of extinction, by following whole animals.
//
//     iruka::PvaOptions options;
//     options.file = "amakusa.toml";
//     const iruka::Result risk = iruka::pva(options);
#pragma once

#include "iruka/life_history.hpp"

namespace iruka {

struct PvaOptions : LifeHistoryOptions, OutlookOptions {
  std::string mating;
  std::optional<double> male_births, breeding, breeding_sd, calf_mortality, carrying_capacity;
  std::optional<int> male_first_reproduction, dependent_years;
  Input survival;                         // a `survival` result, drawn from in each trial
  std::vector<std::string> survival_for;  // "female:10:group=Female"
};

Result pva(const PvaOptions& options);

}  // namespace iruka
