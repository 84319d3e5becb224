#include "demography/cohorts.hpp"

#include <algorithm>
#include <bit>
#include <numbers>
#include <numeric>

#include "inference/vector_math.hpp"

namespace iruka {

Count struck(Count animals, double hazard, Random& random) {
  // An even chance is one bit for each animal.
  if (hazard == std::numbers::ln2 && animals < 64) return std::popcount(random() & ((std::uint64_t{1} << animals) - 1));
  const double exposure = static_cast<double>(animals) * hazard;
  if (exposure > 25) return random.binomial(animals, -std::expm1(-hazard));
  // For few events, inverting the distribution function is quicker.
  double left = random.uniform();
  if (left < 1 - exposure) return 0;
  const double odds = std::exp(hazard) - 1;
  double chance = std::exp(-exposure);
  Count events = 0;
  for (; left > chance && events < animals; ++events) {
    left -= chance;
    chance *= odds * static_cast<double>(animals - events) / static_cast<double>(events + 1);
  }
  return events;
}

std::vector<Count> pick(std::vector<Count> sizes, Count number, Random& random) {
  Count total = std::reduce(sizes.begin(), sizes.end());
  if (number >= total) return sizes;
  std::vector<Count> picked(sizes.size());
  std::vector<Count> round(sizes.size());
  // Many are taken by a binomial that aims a little short, which treats all animals alike; the last few one by one.
  while (number > 40) {
    const double aim = (static_cast<double>(number) - 2 * std::sqrt(static_cast<double>(number))) / static_cast<double>(total);
    for (std::size_t i = 0; i < sizes.size(); ++i) round[i] = random.binomial(sizes[i], aim);
    const Count taken = std::reduce(round.begin(), round.end());
    if (taken > number) continue;
    for (std::size_t i = 0; i < sizes.size(); ++i) {
      sizes[i] -= round[i];
      picked[i] += round[i];
    }
    number -= taken;
    total -= taken;
  }
  for (; number > 0; --number) {
    std::size_t i = 0;
    for (Count place = random.below(total--); place >= sizes[i]; ++i) place -= sizes[i];
    --sizes[i];
    ++picked[i];
  }
  return picked;
}

std::vector<Count> Cohorts::sizes() const {
  std::vector<Count> all(classes_);
  for (Index place = 0; place < classes_; ++place) all[place] = (*this)[place];
  return all;
}

void Cohorts::assign(const std::vector<Count>& sizes) {
  for (Index place = 1; place < before_.size(); ++place) before_[place] = before_[place - 1] + static_cast<std::int32_t>(place <= classes_ ? sizes[place - 1] : 0);
}

void Cohorts::shift() {
  std::shift_right(before_.data(), before_.data() + before_.size(), 1);
  before_[0] = 0;
}

// In batches, two from each word, since they would otherwise take much of a trial's time.
void Cohorts::draw_gaps(Random& random) {
  gaps_left_ = std::ssize(log_uniforms_);
  for (Index i = 0; i < gaps_left_; i += 2) {
    const std::uint64_t word = random();
    log_uniforms_[i] = (static_cast<std::uint32_t>(word) + 0.5) * 0x1p-32;
    log_uniforms_[i + 1] = (static_cast<std::uint32_t>(word >> 32) + 0.5) * 0x1p-32;
  }
  vector_math().log(log_uniforms_.data(), log_uniforms_.data(), gaps_left_);
}

void Cohorts::thin_by_class(const Band& band, Random& random) {
  Count deaths = 0;
  Count earlier = before_[band.from];
  for (Index place = band.from + 1; place <= band.to; ++place) {
    deaths += struck(before_[place] - earlier, band.hazard, random);
    earlier = before_[place];
    before_[place] = static_cast<std::int32_t>(earlier - deaths);
  }
  add(band.to, -deaths);
}

// The animals lie end to end, each as long as its hazard. Blows fall along them as a Poisson process, and an
// animal dies if any falls on it. In a band with many deaths to come, each class draws a binomial instead.
void Cohorts::thin(const std::vector<Band>& bands, Random& random) {
  dead_.clear();
  double place = next_gap(random);
  for (const Band& band : bands) {
    const std::int32_t first = before_[band.from];
    const std::int32_t animals = before_[band.to] - first;
    const double length = animals * band.hazard;
    if (length > static_cast<double>(4 + 8 * (band.to - band.from))) {
      thin_by_class(band, random);
      continue;
    }
    const double per_length = 1 / band.hazard;
    std::int32_t last_struck = -1;
    while (place < length) {
      const std::int32_t number = std::min(animals - 1, static_cast<std::int32_t>(place * per_length));
      if (number != std::exchange(last_struck, number)) dead_.push_back(first + number);
      place += next_gap(random);
    }
    place -= length;
  }
  vector_math().subtract_ranks(before_.data(), before_.size(), dead_.data(), std::ssize(dead_));
}

}  // namespace iruka
