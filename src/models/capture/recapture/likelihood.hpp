// One model of model.hpp as a function of its parameters: those of the formulas for recapture, survival and
// entry, then its own, and then any log f0.
#pragma once

#include "models/capture/recapture/model.hpp"
#include "models/capture/recapture/predictor.hpp"
#include "numerics/optimise/optimiser.hpp"

namespace iruka::internal::recapture {

struct Specification {
  Formula p, phi, entry;  // each where the kind of model has it
  bool mixture = false;
  std::string emigration = "none";
  bool full = false;

  [[nodiscard]] std::string name(Kind kind) const;
  [[nodiscard]] Specification with_likelihood(bool is_full) const {
    Specification other = *this;
    other.full = is_full;
    return other;
  }
};

// The logits of recapture on each occasion.
Predictor recapture_predictor(const Data& data, const Formula& formula);

class Likelihood {
 public:
  Likelihood(const Data& data, Specification model);

  double operator()(const Vector& at, Vector& gradient) const;
  // The best of several starts, since mixtures have local maxima and the logit's flat ends can trap a search.
  [[nodiscard]] Optimum fit() const;
  // The same rates, with those near 0 or 1 drawn back.
  [[nodiscard]] Vector softened(const Vector& at) const;
  [[nodiscard]] Bounds bounds() const;

  // The terms of model.hpp, one after another, and a view of them.
  [[nodiscard]] Vector reduced(const Vector& at) const { return reduce(at, nullptr); }
  template <class T>
  [[nodiscard]] Terms<T> terms(Point<T> all) const {
    const auto take = [&](Index count) { return std::exchange(all, all.subspan(count)).first(count); };
    return {take(classes() * data_.counts.seen.size()), take(survival.cells()), take(entry.cells()),
            take(own_), take(missed_)};
  }

  [[nodiscard]] const Data& data() const { return data_; }
  [[nodiscard]] Index classes() const { return specification.mixture ? 2 : 1; }
  [[nodiscard]] Index first_own() const { return recapture.size() + survival.size() + entry.size(); }
  [[nodiscard]] Index first_missed() const { return first_own() + own_; }
  [[nodiscard]] Index size() const { return first_missed() + missed_; }

  Specification specification;
  Predictor recapture, survival, entry;

 private:
  // Also fills `chances` with p, in a column for each class.
  [[nodiscard]] Vector reduce(const Vector& at, Matrix* chances) const;
  [[nodiscard]] Vector start(double share_seen, double logit_survival, const Vector& own) const;
  [[nodiscard]] std::vector<Vector> starts() const;

  const Data& data_;
  Index own_ = 0, missed_ = 0;
};

}  // namespace iruka::internal::recapture
