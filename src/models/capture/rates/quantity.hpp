// A rate or a number of animals as one model estimates it, and its average over several models.
#pragma once

#include <cmath>

#include "base/keys.hpp"
#include "numerics/linear/matrix.hpp"

namespace iruka::internal::capture {

struct Quantity {
  enum class Scale { chance, count };
  enum class State {
    estimated,
    on_bound,    // a chance of 0 or 1, or a count of which no animal was missed
    assumed,     // the model sets it
    confounded,  // no data of this design could tell it
    unknown,     // these data do not
  };

  Key key;
  Scale scale = Scale::chance;
  State state = State::estimated;
  double value = 0;
  Vector errors;       // from each of the fit's independent sources
  double seen = 0;     // the part of a count that is certain
  double limit = NAN;  // on a bound, the other end of its interval, where that has been sought

  [[nodiscard]] bool has_value() const { return state != State::confounded && state != State::unknown; }
  [[nodiscard]] bool is_reported() const { return has_value() && state != State::assumed; }
  [[nodiscard]] Estimate row() const;
  // "survival (time 2)".
  [[nodiscard]] std::string name() const;
};

using Quantities = std::vector<Quantity>;

// Those of this name that have a row.
Quantities reported(const Quantities& quantities, std::string_view name);
std::vector<Estimate> rows_for(const Quantities& quantities);
// A row of errors for each.
Matrix errors_of(const Quantities& quantities);

// Under the labels of all the models, with the error of not knowing which is right (Burnham and Anderson
// 2002). The weights add up to 1, and the greatest is first.
Quantities average(const std::vector<const Quantities*>& models, const std::vector<double>& weights);

}  // namespace iruka::internal::capture
