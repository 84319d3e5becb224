#include "models/capture/recapture/figures.hpp"

#include "models/capture/rates/peak.hpp"

namespace iruka::internal::recapture {
namespace {

using Scale = capture::Quantity::Scale;

class Collector {
 public:
  Collector(const Likelihood& model, const Vector& at, bool with_names)
      : model_(model),
        data_(model.data()),
        at_(at),
        all_(model.reduced(at)),
        x_(model.terms(span_of(all_))),
        with_names_(with_names) {}

  Figures collect() {
    const std::vector<Total<double>> totals = conditional(data_, x_).totals;
    for (Index j = 0; j < std::ssize(totals); ++j) {
      const double n = totals[j].n;
      const double size = x_.log_missed.empty() ? n / totals[j].p_star : n + std::exp(x_.log_missed[j]);
      if (data_.kind == Kind::popan) add_series(size);
      add(
          data_.kind == Kind::popan ? "superpopulation" : "abundance",
          [&] { return data_.kind == Kind::robust ? data_.labels_of(j) : Labels(); },
          std::log(std::max(size, 1e-9)), Scale::count, n, j);
    }
    for (const auto& rate : model_.survival.rates)
      add(
          "survival", [&] { return rate.first; }, x_.survival[rate.second]);
    add_recaptures();
    add_own();
    return std::move(figures_);
  }

 private:
  // Labels are made only when they are wanted, since derivatives need the values many times over.
  template <class MakeLabels>
  void add(const char* quantity, const MakeLabels& labels, double value, Scale scale = Scale::chance,
           double seen = 0, Index total = -1) {
    figures_.values.push_back(value);
    if (!with_names_) return;
    figures_.names.push_back({.key = {quantity, labels()}, .scale = scale, .seen = seen});
    figures_.total_of.push_back(total);
  }

  // N_1 = N b_1, and N_(t+1) = N_t phi_t + N b_(t+1).
  void add_series(double superpopulation) {
    const std::vector<double> shares = entry_shares(x_);
    double there = 0;
    for (Index t = 0; t < std::ssize(shares); ++t) {
      there = (t > 0 ? there * std::exp(x_.log_lives(data_.counts, t - 1)) : 0) + superpopulation * shares[t];
      add(
          "abundance", [&] { return data_.labels_of(t); }, std::log(there), Scale::count);
    }
    // A share near 1 needs the sum of the others, which subtraction would lose.
    for (Index t = 0; t < std::ssize(shares); ++t) {
      const Eigen::Map<const Vector> each(shares.data(), std::ssize(shares));
      const double others = each.head(t).sum() + each.tail(each.size() - t - 1).sum();
      add(
          "entry", [&] { return Labels{data_.labels_of(t)[0]}; }, std::log(shares[t] / others));
    }
  }

  void add_recaptures() {
    const Vector logits = model_.recapture.logits(at_.head(model_.recapture.size()));
    for (Index c = 0; c < model_.classes(); ++c) {
      for (const auto& rate : model_.recapture.rates) {
        const auto labels = [&] {
          return model_.classes() == 1 ? rate.first : rate.first + Labels{{"class", c == 0 ? "low" : "high"}};
        };
        add("recapture", labels, logits[rate.second] + (c > 0 ? x_.own[1] : 0));
      }
    }
  }

  void add_own() {
    if (model_.specification.mixture)
      return add(
          "class_share",
          [] {
            return Labels{{"class", "high"}};
          },
          x_.own[0]);
    for (std::size_t k = 0; k < x_.own.size(); ++k)
      add(
          "emigration",
          [&] {
            return x_.own.size() == 1 ? Labels() : Labels{{"from", k == 0 ? "inside" : "outside"}};
          },
          x_.own[k]);
  }

  const Likelihood& model_;
  const Data& data_;
  const Vector& at_;
  const Vector all_;
  Terms<double> x_;
  bool with_names_;
  Figures figures_;
};

// The shares first seen on each occasion, and the chances of being next seen on the first and the second.
Vector popan_summary(const Counts& n, const Terms<double>& x) {
  const std::vector<double> psi = there_and_unseen(n, x);
  const auto log_p = [&](Index t) { return std::log(-std::expm1(x.log_q[t])); };
  std::vector<double> summary;
  for (Index t = 1; t < std::ssize(psi); ++t) {
    summary.push_back(std::log(psi[t] / psi[t - 1]) + log_p(t) - log_p(t - 1));
    summary.push_back(x.log_lives(n, t - 1) + log_p(t));
    if (t + 1 < std::ssize(psi)) summary.push_back(log_p(t));
  }
  return to_vector(summary);
}

// Recapture in primaries of several occasions, and the chances of being next seen in each of three primaries.
Vector robust_summary(const Data& data, const Terms<double>& x, const Vector& logits) {
  std::vector<double> summary;
  const std::vector<Index>& primary = data.primary_of;
  for (Index t = 0; t < logits.size(); ++t) {
    if ((t > 0 && primary[t - 1] == primary[t]) || (t + 1 < logits.size() && primary[t + 1] == primary[t]))
      summary.push_back(logits[t]);
  }
  const Moves<double> moves(data.counts, x);
  for (Index i = 0; i < std::ssize(x.survival); ++i) {
    moves.follow(i, [&](Index j, double there) {
      if (j <= i + 3) summary.push_back(std::log(-there * std::expm1(x.log_q[j])));
    });
  }
  return to_vector(summary);
}

}  // namespace

Figures figures_at(const Likelihood& model, const Vector& at, bool with_names) {
  return Collector(model, at, with_names).collect();
}

Matrix slopes_of_figures(const Likelihood& model, const Vector& at) {
  return jacobian([&](const Vector& point) { return to_vector(figures_at(model, point, false).values); }, at);
}

// Each summary determines the chance of every history, so the rank of its derivatives is the number of
// parameters that can be estimated.
Matrix confounded_directions(const Likelihood& model) {
  const Data& data = model.data();
  if (data.kind == Kind::closed) return Matrix::Zero(model.size(), 0);
  const auto summary = [&](const Vector& at) {
    const Vector all = model.reduced(at);
    const Terms<double> x = model.terms(span_of(all));
    return data.kind == Kind::popan
               ? popan_summary(data.counts, x)
               : robust_summary(data, x, model.recapture.logits(at.head(model.recapture.size())));
  };
  return capture::idle_directions(jacobian(summary, capture::generic_point(model.size())));
}

}  // namespace iruka::internal::recapture
