// Animals in classes, and who among them is struck by a chance. The cost goes with the events, and memory
// with the classes: neither grows with the number of animals.
#pragma once

#include <vector>

#include "models/population/pva/cohort_kernels.hpp"
#include "numerics/linear/matrix.hpp"
#include "numerics/random/random.hpp"

namespace iruka::internal::pva {

using Count = std::int64_t;

// A population is held to this, however it grows. Twice as many still fit the running totals.
constexpr Count most_animals = 1'000'000'000;

// The classes from `from` up to `to` have this hazard of death.
struct Band {
  Index from, to;
  double hazard = 0;
};

// A binomial count, for a chance given as a hazard.
Count struck(Count animals, double hazard, Random& random);
// Picks `number` animals at random from classes of these sizes, and returns how many from each.
std::vector<Count> pick(std::vector<Count> sizes, Count number, Random& random);

// The classes are kept as running totals, so that a sum over ages is one subtraction and a death needs no
// search.
class Cohorts {
 public:
  explicit Cohorts(Index classes)
      : classes_(classes), before_(Totals::Zero((classes / totals_at_once + 1) * totals_at_once)) {}

  [[nodiscard]] Count between(Index from, Index to) const { return before_[to] - before_[from]; }
  [[nodiscard]] Count operator[](Index place) const { return between(place, place + 1); }
  [[nodiscard]] std::vector<Count> sizes() const;

  // Forgets the random numbers that were drawn ahead, as a new trial must.
  void restart() { next_blow_ = blows_.size(); }
  void assign(const std::vector<Count>& sizes);
  void add(Index place, Count animals) {
    kernels_.add_after(before_.data(), before_.size(), static_cast<std::int32_t>(place),
                       static_cast<std::int32_t>(animals));
  }
  // Moves every class up one place. The last is lost, and the first left empty.
  void shift();
  // Each animal dies or lives by the hazard of its band. The bands cover all classes, in order.
  void thin(const std::vector<Band>& bands, Random& random);

 private:
  using Totals = Eigen::Array<std::int32_t, Eigen::Dynamic, 1>;

  void thin_by_class(const Band& band, Random& random);
  double lay_out(const std::vector<Band>& bands, Random& random);
  void draw_blows(double from, Random& random);

  Index classes_;
  Totals before_;  // the animals in all earlier classes, padded
  CohortKernels kernels_ = cohort_kernels();

  std::vector<Stretch> stretches_;  // the bands, as lay_out() places them
  std::vector<std::int32_t> dead_;
  // A Poisson process that is used up a stretch at a time: its points, and how far it has been used.
  Eigen::Array<double, 160, 1> blows_;
  Index next_blow_ = blows_.size();
  double used_ = 0;
};

}  // namespace iruka::internal::pva
