// The histories of one analysis, on their occasions and on their primaries.
#pragma once

#include "iruka/recapture.hpp"
#include "models/capture/histories/histories.hpp"
#include "numerics/linear/matrix.hpp"

namespace iruka::internal::recapture {

enum class Kind { closed, popan, robust };

Kind kind_of(const RecaptureOptions& options);

// All that the likelihoods need, so that their cost does not grow with the animals.
struct Counts {
  double animals = 0;
  Vector caught;       // on each occasion
  Vector frequencies;  // the animals seen on 0, 1, 2, ... occasions
  // For each primary: the animals seen in it, first seen in it, last seen in it, and known to be alive in it.
  Vector seen, first, last, known;
  Matrix next;                    // robust: seen in the row's primary, and next in the column's
  std::vector<double> intervals;  // years between primaries

  [[nodiscard]] double recaptures() const { return caught.sum() - animals; }
};

// Within a primary no animal comes or goes. A closed population has one, and POPAN one for each occasion.
struct Data {
  Kind kind = Kind::closed;
  Histories occasions, primaries;
  std::vector<Index> primary_of;  // each occasion
  Counts counts;

  // `time`, and `year` where it is known.
  [[nodiscard]] Labels labels_of(Index primary) const;
};

// In a catalogue, a period in which none of these animals was seen is no occasion.
Data read_data(const Histories& histories, bool is_catalogue, const RecaptureOptions& options, Record record);

}  // namespace iruka::internal::recapture
