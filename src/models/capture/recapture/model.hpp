// The likelihoods of a closed population (Huggins 1989; Pledger 2000), of POPAN (Schwarz and Arnason 1996)
// and of the robust design (Kendall, Nichols and Hines 1997).
//
// An animal that is there in primary j is missed throughout with the chance q_j = prod_t (1 - p_t). Any other
// history of that primary has the chance q_j prod_(t seen) p_t / (1 - p_t). Those odds are the same in every
// model, so likelihood.cpp adds them, and the recapture rates enter here only through q.
#pragma once

#include "models/capture/recapture/data.hpp"
#include "numerics/autodiff/dual.hpp"

namespace iruka::internal::recapture {

template <class T>
struct Terms {
  Point<T> log_q;       // of each primary, or of each class of a mixture
  Point<T> survival;    // the logit of the yearly rate, in each interval
  Point<T> entry;       // log(b_t / b_1), from the second occasion
  Point<T> own;         // a mixture's logit pi and delta; or the logits of gamma'' and any gamma'
  Point<T> log_missed;  // log f0, in the full likelihood

  [[nodiscard]] T log_lives(const Counts& n, Index j) const {
    return -n.intervals[j] * softplus(T(-survival[j]));
  }
};

// A number of animals that the model estimates: n seen, each with the chance p*.
template <class T>
struct Total {
  double n;
  T p_star, log_unseen;  // the second is log(1 - p*)
};

// The log-likelihood of the histories, given that the animals were seen.
template <class T>
struct Conditional {
  T value;
  std::vector<Total<T>> totals;
};

template <class T>
Total<T> total_of(double n, const T& log_q) {
  return {n, -expm1(log_q), log_q};
}

// A share pi of the animals has delta added to logit p.
template <class T>
Conditional<T> closed(const Counts& n, const Terms<T>& x) {
  if (x.own.empty())
    return {n.animals * (x.log_q[0] - log(-expm1(x.log_q[0]))), {total_of(n.animals, x.log_q[0])}};
  const T low = x.log_q[0] - softplus(x.own[0]);
  const T high_to_low = x.own[0] + x.log_q[1] - x.log_q[0];
  const T p_star = -logistic(T(-x.own[0])) * expm1(x.log_q[0]) - logistic(x.own[0]) * expm1(x.log_q[1]);
  T value = n.animals * (low - log(p_star));
  for (Index k = 1; k < n.frequencies.size(); ++k) {
    if (n.frequencies[k] > 0)
      value += n.frequencies[k] * softplus(T(high_to_low + static_cast<double>(k) * x.own[1]));
  }
  return {value, {{n.animals, p_star, low + softplus(high_to_low)}}};
}

// b_t: the share of the superpopulation that is first there on occasion t.
template <class T>
std::vector<T> entry_shares(const Terms<T>& x) {
  std::vector<T> shares{T(1)};
  T sum = 1;
  for (const T& logit : x.entry) sum += shares.emplace_back(exp(logit));
  for (T& share : shares) share /= sum;
  return shares;
}

// psi_t: the chance of being there on occasion t, and not seen before.
template <class T>
std::vector<T> there_and_unseen(const Counts& n, const Terms<T>& x) {
  std::vector<T> psi = entry_shares(x);
  for (Index t = 1; t < std::ssize(psi); ++t)
    psi[t] += psi[t - 1] * exp(x.log_q[t - 1] + x.log_lives(n, t - 1));
  return psi;
}

template <class T>
Conditional<T> popan(const Counts& n, const Terms<T>& x) {
  const std::vector<T> psi = there_and_unseen(n, x);
  T value = 0;
  T p_star = 0;
  T unseen = 0;
  T never = 1;  // of being seen from occasion t + 1 on, if there then
  for (Index t = std::ssize(psi) - 1; t >= 0; --t) {
    const bool is_last = t == std::ssize(psi) - 1;
    const T log_lives = is_last ? T(0) : x.log_lives(n, t);
    const T dies = -expm1(log_lives);
    const T chi = dies + (1 - dies) * never;  // of being seen after occasion t
    const T q = exp(x.log_q[t]);
    value += n.first[t] * log(psi[t]) + n.known[t] * x.log_q[t] + (n.known[t] - n.last[t]) * log_lives +
             n.last[t] * log(chi);
    p_star -= psi[t] * expm1(x.log_q[t]);
    unseen += psi[t] * q * (is_last ? T(1) : dies);
    never = q * chi;
  }
  return {value - n.animals * log(p_star), {{n.animals, p_star, log(unseen)}}};
}

// Between primaries an animal lives, and is then outside with the chance gamma'' if it was inside, or gamma'
// if it was outside.
template <class T>
class Moves {
 public:
  Moves(const Counts& n, const Terms<T>& x)
      : leaves_(x.own.empty() ? T(0) : logistic(x.own.front())),
        returns_(x.own.empty() ? T(1) : logistic(T(-x.own.back()))) {
    for (Index j = 0; j < std::ssize(x.survival); ++j) {
      dies_.push_back(-expm1(x.log_lives(n, j)));
      q_.push_back(exp(x.log_q[j + 1]));
    }
  }

  // Follows an animal seen in primary i. Tells `reach` its chance of being inside in each later one, and not
  // seen in between. Returns that of never being seen again.
  template <class Reach>
  T follow(Index i, const Reach& reach) const {
    T inside = 1;
    T outside = 0;
    T dead = 0;
    for (Index j = i; j < std::ssize(dies_); ++j) {
      const T there = (1 - dies_[j]) * (inside * (1 - leaves_) + outside * returns_);
      dead += dies_[j] * (inside + outside);
      outside = (1 - dies_[j]) * (inside * leaves_ + outside * (1 - returns_));
      inside = there * q_[j];
      reach(j + 1, there);
    }
    return inside + outside + dead;
  }

 private:
  T leaves_, returns_;
  std::vector<T> dies_, q_;
};

template <class T>
Conditional<T> robust(const Counts& n, const Terms<T>& x) {
  const Moves<T> moves(n, x);
  Conditional<T> all{0};
  for (Index i = 0; i < n.seen.size(); ++i) {
    const T never = moves.follow(i, [&](Index j, const T& there) {
      if (n.next(i, j) > 0) all.value += n.next(i, j) * log(there);
    });
    all.totals.push_back(total_of(n.seen[i], x.log_q[i]));
    all.value += n.seen[i] * x.log_q[i] + n.last[i] * log(never) - n.first[i] * log(all.totals[i].p_star);
  }
  return all;
}

template <class T>
Conditional<T> conditional(const Data& data, const Terms<T>& x) {
  return data.kind == Kind::closed  ? closed(data.counts, x)
         : data.kind == Kind::popan ? popan(data.counts, x)
                                    : robust(data.counts, x);
}

// The full likelihood adds the chance that n of n + f0 animals were seen.
template <class T>
T log_likelihood(const Data& data, const Terms<T>& x) {
  Conditional<T> all = conditional(data, x);
  for (Index j = 0; j < std::ssize(x.log_missed); ++j) {
    const auto& [n, p_star, log_unseen] = all.totals[j];
    const T f0 = exp(x.log_missed[j]);
    all.value += log_gamma(T(n + f0 + 1)) - log_gamma(T(f0 + 1)) + n * log(p_star) + f0 * log_unseen;
  }
  return all.value;
}

}  // namespace iruka::internal::recapture
