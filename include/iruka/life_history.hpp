// The options that the stages which work from a life history share.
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

// Where a projection starts, and how far it looks.
struct OutlookOptions {
  Input abundance;
  std::optional<double> abundance_cv;
  std::optional<int> horizon;  // for the reduction; by default three generations
  int years = 100;
  std::vector<double> threshold{2, 100};
};

}  // namespace iruka
