#include "models/capture/rates/quantity.hpp"

#include "numerics/special/special.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::capture {
namespace {

using State = Quantity::State;

// A model with no more weight than this cannot keep a figure out of the average.
constexpr double slight_weight = 0.01;

// Log-normal on the animals that were missed.
Estimate count_row(const Quantity& count) {
  if (count.state == State::on_bound) {
    Estimate row = point(count.key, count.value);
    if (std::isnan(count.limit)) return row;
    // Later stages need an error, so it gets that of a normal with the same upper end.
    row.lower = count.seen;
    row.upper = std::max(count.limit, count.value);
    row.se = (*row.upper - count.seen) / z_975;
    row.cv = *row.se / count.value;
    return row;
  }
  Estimate row = lognormal_row(count.key, count.value - count.seen, count.errors.norm());
  row.estimate = count.value;
  row.cv = count.errors.norm() / count.value;
  row.lower = count.seen + row.lower.value_or(0);
  row.upper = count.seen + row.upper.value_or(0);
  return row;
}

// Each set of labels with each of the other list that agrees with it.
std::vector<Labels> join_labels(const std::vector<Labels>& left, const std::vector<Labels>& right) {
  std::vector<Labels> joined;
  for (const Labels& one : left) {
    for (const Labels& other : right) {
      const auto agrees = [&](const auto& label) {
        return label_of(one, label.first).empty() || contains(one, label);
      };
      if (std::all_of(other.begin(), other.end(), agrees)) joined.push_back(one + other);
    }
  }
  return joined;
}

std::vector<Key> keys_of_all(const std::vector<const Quantities*>& models) {
  Names names;
  for (const Quantities* model : models) {
    for (const Quantity& one : *model) {
      if (!contains(names, one.key.quantity)) names.push_back(one.key.quantity);
    }
  }
  std::vector<Key> keys;
  for (const std::string& name : names) {
    std::vector<Labels> all(1);
    for (const Quantities* model : models) {
      std::vector<Labels> own;
      for (const Quantity& one : *model) {
        if (one.key.quantity == name) own.push_back(one.key.labels);
      }
      if (!own.empty()) all = join_labels(all, own);
    }
    for (Labels& labels : all) keys.push_back({name, std::move(labels)});
  }
  return keys;
}

// One model's figure for a row of the average.
struct Share {
  const Quantity* own;
  double weight;
  Index first_source;  // its sources of error, and then its distance from the average, start here
};

Quantity weighted_mean(const Key& key, const std::vector<Share>& shares, Index sources) {
  const Quantity& best = *shares[0].own;
  Quantity mean{key, best.scale, State::estimated, 0, Vector::Zero(sources), best.seen, best.limit};
  double total = 0;
  double with_best = 0;
  for (const Share& share : shares) total += share.weight;
  for (const Share& share : shares) mean.value += share.weight / total * share.own->value;
  mean.value = std::max(mean.value, mean.seen);  // despite rounding
  for (const auto& [own, weight, first] : shares) {
    mean.errors[first] = std::sqrt(weight / total) * (own->value - mean.value);
    mean.errors.segment(first + 1, own->errors.size()) = std::sqrt(weight / total) * own->errors;
    if (own->state != State::estimated && std::abs(own->value - best.value) < 0.01)
      with_best += weight / total;
  }
  if (best.state != State::estimated && with_best > 1 - slight_weight) mean.state = best.state;
  return mean;
}

std::optional<Quantity> average_at(const Key& key, const std::vector<const Quantities*>& models,
                                   const std::vector<double>& weights) {
  std::vector<Share> shares;
  Index sources = 0;
  for (std::size_t m = 0; m < models.size(); ++m) {
    const auto own = std::find_if(models[m]->begin(), models[m]->end(), [&](const Quantity& one) {
      return one.key.quantity == key.quantity && has_labels(key.labels, one.key.labels);
    });
    const bool found = own != models[m]->end();
    if (found && own->has_value() && weights[m] > 0) {
      shares.push_back({&*own, weights[m], sources});
    } else if (weights[m] > slight_weight) {
      return found ? std::optional(Quantity{key, own->scale, own->state}) : std::nullopt;
    }
    sources += 1 + models[m]->front().errors.size();
  }
  return shares.empty() ? std::nullopt : std::optional(weighted_mean(key, shares, sources));
}

}  // namespace

Estimate Quantity::row() const {
  if (scale == Scale::count) return count_row(*this);
  if (state == State::estimated) return probability_row(key, value, errors.norm());
  Estimate row = point(key, value);
  if (std::isnan(limit)) return row;
  row.lower = value > 0.5 ? std::min(limit, value) : 0;
  row.upper = value > 0.5 ? 1 : std::max(limit, value);
  return row;
}

std::string Quantity::name() const {
  return key.labels.empty() ? key.quantity : fmt::format("{} ({})", key.quantity, describe(key.labels));
}

Quantities reported(const Quantities& quantities, std::string_view name) {
  Quantities named;
  std::copy_if(quantities.begin(), quantities.end(), std::back_inserter(named),
               [&](const Quantity& one) { return one.key.quantity == name && one.is_reported(); });
  return named;
}

std::vector<Estimate> rows_for(const Quantities& quantities) {
  std::vector<Estimate> rows;
  for (const Quantity& one : quantities) rows.push_back(one.row());
  return rows;
}

Matrix errors_of(const Quantities& quantities) {
  Matrix errors(std::ssize(quantities), quantities.empty() ? 0 : quantities[0].errors.size());
  for (Index i = 0; i < errors.rows(); ++i) errors.row(i) = quantities[i].errors;
  return errors;
}

Quantities average(const std::vector<const Quantities*>& models, const std::vector<double>& weights) {
  Quantities means;
  for (const Key& key : keys_of_all(models)) {
    if (std::optional<Quantity> mean = average_at(key, models, weights)) means.push_back(*std::move(mean));
  }
  return means;
}

}  // namespace iruka::internal::capture
