// Capture histories, from a MARK file, a table of histories or of years, or a photo-ID catalogue.
#pragma once

#include "models/capture/histories/history_table.hpp"

namespace iruka::internal {

// Animals with the same history and covariates.
struct History {
  std::string seen;  // '0' or '1' for each occasion, or '.' if the animal was not looked for
  double count = 1;
  bool released = true;  // after the last capture

  [[nodiscard]] Index first() const { return static_cast<Index>(seen.find('1')); }
  [[nodiscard]] Index last() const { return static_cast<Index>(seen.rfind('1')); }
};

struct Histories {
  Names occasions;
  std::vector<double> intervals;  // years between occasions
  std::vector<History> records;
  Covariates covariates;        // a value for each record
  std::vector<Period> periods;  // of the occasions; empty unless they are dated
  Covariates by_occasion;       // NaN where --occasions has no value

  [[nodiscard]] double animals() const;
  // The animals seen on each occasion, and those of them seen for the first time.
  [[nodiscard]] std::vector<double> caught() const;
  [[nodiscard]] std::vector<double> marked() const;
  // Captures before the last occasion, after which the animal was released.
  [[nodiscard]] double releases() const;
};

// Warns of occasions from number `first` on which no animal was seen.
void check_occasions(const Histories& histories, Index first, Record record);

// The occasions are those of the whole table, also where `selected` has no capture on one.
Histories read_histories(const HistoryTable& table, const Frame& selected, const SurvivalOptions& options,
                         Record record);

}  // namespace iruka::internal
