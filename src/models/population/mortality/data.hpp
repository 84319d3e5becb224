// What `mortality` reads: abundances and indices, and the prior for natural growth.
#pragma once

#include "iruka/mortality.hpp"
#include "stage/handoff/growth_rates.hpp"
#include "stage/tables/frame.hpp"

namespace iruka::internal::mortality {

constexpr std::string_view weibull_prefix = "weibull:";

struct Weibull {
  double shape, scale;
};

// By maximum likelihood. The values must be positive and not all equal.
Weibull fit_weibull(std::span<const double> values);

struct Observation {
  double elapsed;  // years since the first
  double estimate, cv;
  Index series;  // 0 for an abundance, and from 1 for each index
};

struct Series {
  std::vector<Observation> observations;
  Names names{"abundance"};
  int first_year = 0, last_year = 0;
  bool has_abundance = false;
};

struct Data {
  Series given;
  std::vector<Observation> observations;  // with CVs that leave out the shared error
  double shared_sd = 0;                   // of a log error in all the abundances
  Weibull prior;
  double abundance_max = 0;
  LifeSummary life;  // where the prior came from a life table

  [[nodiscard]] Index indices() const { return std::ssize(given.names) - 1; }
};

Data read_data(const Frame& frame, const MortalityOptions& options, const std::string& group, Record record);

}  // namespace iruka::internal::mortality
