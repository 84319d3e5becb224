// The likelihood of model.hpp and its derivatives, from counts, so that their cost does not grow with the
// animals. A cell is one interval of one set of covariates, and is numbered profile * intervals + interval.
#pragma once

#include "models/capture/survival/predictors.hpp"
#include "numerics/linear/matrix.hpp"

namespace iruka::internal::survival {

// A figure for each cell's chance of living through its interval, and for that of being caught at its end.
struct CellValues {
  Vector lives, caught;

  static CellValues zero(Index cells) { return {Vector::Zero(cells), Vector::Zero(cells)}; }
};

// The chances come with their complements, which subtraction would lose near 1.
struct CellRates {
  Vector lives, dies, caught, missed;
};

// An animal adds log phi for each interval that it is known to live through, and log p or log(1 - p) at that
// interval's end if it was looked for.
struct CjsCounts {
  CjsCounts(const Histories& histories, const Profiles& profiles);

  // One interval after the last release of some animals. Those with the same profile that were looked for on
  // the same later occasions share a chain of links, which runs to the last interval.
  struct Link {
    Index cell;
    bool looked, ends;
    double released = 0;  // for the last time, at its start
  };

  Vector alive, seen, missed;
  std::vector<Link> links;
};

// The rest of the likelihood: an animal adds log chi at its last release, where
// chi_t = 1 - phi_t + phi_t (1 - p_t) chi_(t+1), and p_t is 0 if it was not looked for.
class NeverSeenAgain {
 public:
  NeverSeenAgain(const CjsCounts& counts, const CellRates& rates);

  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] CellValues gradient() const;
  // Minus the diagonal of the Hessian, which is never negative.
  [[nodiscard]] CellValues curvature() const;
  // The Hessian times `step`.
  [[nodiscard]] CellValues gradient_change(const CellValues& step) const;

 private:
  struct Term {
    double lives, missed, chi, next_chi;
    double by_chi = 0;  // the derivative of the value
    double bend = 0;    // minus the second derivative of this link's own part
  };

  const std::vector<CjsCounts::Link>* links_;
  Index cells_;
  std::vector<Term> terms_;
  double value_ = 0;
};

double kernel(const Predictors& x, const CjsCounts& counts, const Vector& at, Vector& gradient);

}  // namespace iruka::internal::survival
