#include "models/capture/survival/kernel.hpp"

#include <map>

#include "numerics/simd/vector_math.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal::survival {
namespace {

// The occasions after an animal's last capture on which it was not looked for.
std::vector<Index> later_gaps(const History& record) {
  std::vector<Index> gaps;
  for (Index t = record.last() + 1; t < std::ssize(record.seen); ++t) {
    if (record.seen[t] == '.') gaps.push_back(t);
  }
  return gaps;
}

std::vector<CjsCounts::Link> links_of(const Histories& histories, const Profiles& profiles) {
  const Index steps = std::ssize(histories.intervals);
  // By profile and gaps, and then by the occasion of release.
  std::map<std::pair<Index, std::vector<Index>>, std::map<Index, double>> chains;
  for (std::size_t i = 0; i < histories.records.size(); ++i) {
    const History& record = histories.records[i];
    if (record.released && record.last() < steps)
      chains[{profiles.of_row[i], later_gaps(record)}][record.last()] += record.count;
  }
  std::vector<CjsCounts::Link> links;
  for (const auto& [kind, releases] : chains) {
    for (Index t = releases.begin()->first; t < steps; ++t) {
      links.push_back({kind.first * steps + t, !contains(kind.second, t + 1), t == steps - 1,
                       releases.contains(t) ? releases.at(t) : 0});
    }
  }
  return links;
}

}  // namespace

CjsCounts::CjsCounts(const Histories& histories, const Profiles& profiles)
    : alive(Vector::Zero(std::ssize(profiles.first_row) * std::ssize(histories.intervals))),
      seen(alive),
      missed(alive),
      links(links_of(histories, profiles)) {
  for (std::size_t i = 0; i < histories.records.size(); ++i) {
    const History& record = histories.records[i];
    const Index start = profiles.of_row[i] * std::ssize(histories.intervals);
    const Index last = record.last();
    for (Index t = record.first(); t < last; ++t) {
      alive[start + t] += record.count;
      seen[start + t] += record.seen[t + 1] == '1' ? record.count : 0;
      missed[start + t] += record.seen[t + 1] == '0' ? record.count : 0;
    }
  }
}

NeverSeenAgain::NeverSeenAgain(const CjsCounts& counts, const CellRates& rates)
    : links_(&counts.links), cells_(counts.alive.size()), terms_(counts.links.size()) {
  for (Index i = std::ssize(terms_) - 1; i >= 0; --i) {
    const CjsCounts::Link& link = counts.links[i];
    const double lives = rates.lives[link.cell];
    const double missed = link.looked ? rates.missed[link.cell] : 1;
    const double next = link.ends ? 1 : terms_[i + 1].chi;
    terms_[i] = {lives, missed, std::max(rates.dies[link.cell] + lives * missed * next, 1e-300), next};
  }
  double carried = 0;
  for (Index i = 0; i < std::ssize(terms_); ++i) {
    const CjsCounts::Link& link = counts.links[i];
    Term& term = terms_[i];
    term.by_chi = carried;
    if (link.released > 0) {
      value_ += link.released * std::log(term.chi);
      term.by_chi += link.released / term.chi;
      term.bend = link.released / square(term.chi);
    }
    carried = link.ends ? 0 : term.by_chi * term.lives * term.missed;
  }
}

CellValues NeverSeenAgain::gradient() const {
  CellValues sums = CellValues::zero(cells_);
  for (Index i = 0; i < std::ssize(terms_); ++i) {
    const CjsCounts::Link& link = (*links_)[i];
    const Term& term = terms_[i];
    sums.lives[link.cell] += term.by_chi * (term.missed * term.next_chi - 1);
    if (link.looked) sums.caught[link.cell] -= term.by_chi * term.lives * term.next_chi;
  }
  return sums;
}

CellValues NeverSeenAgain::curvature() const {
  CellValues sums = CellValues::zero(cells_);
  double bend = 0;
  for (Index i = 0; i < std::ssize(terms_); ++i) {
    const CjsCounts::Link& link = (*links_)[i];
    const Term& term = terms_[i];
    bend += term.bend;
    sums.lives[link.cell] += bend * square(term.missed * term.next_chi - 1);
    if (link.looked) sums.caught[link.cell] += bend * square(term.lives * term.next_chi);
    bend *= link.ends ? 0 : square(term.lives * term.missed);
  }
  return sums;
}

// The recursions of the constructor and of gradient(), differentiated along the step.
CellValues NeverSeenAgain::gradient_change(const CellValues& step) const {
  Vector unseen(terms_.size());  // the change in (1 - p_t) chi_(t+1)
  Vector chi(terms_.size());
  double next = 0;
  for (Index i = chi.size() - 1; i >= 0; --i) {
    const CjsCounts::Link& link = (*links_)[i];
    const Term& term = terms_[i];
    unseen[i] =
        (link.ends ? 0 : term.missed * next) - (link.looked ? step.caught[link.cell] * term.next_chi : 0);
    next = chi[i] = step.lives[link.cell] * (term.missed * term.next_chi - 1) + term.lives * unseen[i];
  }
  CellValues sums = CellValues::zero(cells_);
  double by_chi = 0;
  for (Index i = 0; i < chi.size(); ++i) {
    const CjsCounts::Link& link = (*links_)[i];
    const Term& term = terms_[i];
    by_chi -= term.bend * chi[i];
    sums.lives[link.cell] += by_chi * (term.missed * term.next_chi - 1) + term.by_chi * unseen[i];
    const double by_unseen = by_chi * term.lives + term.by_chi * step.lives[link.cell];
    by_chi = by_unseen * term.missed;
    if (link.looked) {
      sums.caught[link.cell] -=
          by_unseen * term.next_chi + (link.ends ? 0 : term.by_chi * term.lives * chi[i + 1]);
      by_chi -= term.by_chi * term.lives * step.caught[link.cell];
    }
    if (link.ends) by_chi = 0;
  }
  return sums;
}

double kernel(const Predictors& x, const CjsCounts& counts, const Vector& at, Vector& gradient) {
  const Index cells = counts.alive.size();
  Vector logit_phi(cells);
  Vector logit_p(cells);
  const Index own = x.survival.matrix.cols();
  vector_math().multiply(x.survival.matrix.data(), at.data(), logit_phi.data(), cells, own);
  vector_math().multiply(x.recapture.matrix.data(), at.data() + own, logit_p.data(), cells, x.size() - own);
  CellRates rates{Vector(cells), Vector(cells), Vector(cells), Vector(cells)};
  double value = 0;
  for (Index i = 0; i < cells; ++i) {
    const double log_lives = -x.intervals[i % std::ssize(x.intervals)] * softplus(-logit_phi[i]);
    rates.lives[i] = std::exp(log_lives);
    rates.dies[i] = -std::expm1(log_lives);
    rates.caught[i] = logistic(logit_p[i]);
    rates.missed[i] = logistic(-logit_p[i]);
    value += counts.alive[i] * log_lives + counts.seen[i] * logit_p[i] -
             (counts.seen[i] + counts.missed[i]) * softplus(logit_p[i]);
  }
  const NeverSeenAgain tails(counts, rates);
  const CellValues slope = tails.gradient();
  // From here each logit is overwritten by the derivative with respect to it.
  for (Index i = 0; i < cells; ++i) {
    logit_phi[i] = (counts.alive[i] + slope.lives[i] * rates.lives[i]) *
                   x.intervals[i % std::ssize(x.intervals)] * logistic(-logit_phi[i]);
    logit_p[i] = counts.seen[i] * rates.missed[i] +
                 (slope.caught[i] * rates.missed[i] - counts.missed[i]) * rates.caught[i];
  }
  for (Index j = 0; j < own; ++j)
    gradient[j] = vector_math().dot(x.survival.matrix.col(j).data(), logit_phi.data(), cells);
  for (Index j = own; j < x.size(); ++j)
    gradient[j] = vector_math().dot(x.recapture.matrix.col(j - own).data(), logit_p.data(), cells);
  return value + tails.value();
}

}  // namespace iruka::internal::survival
