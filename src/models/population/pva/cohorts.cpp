#include "models/population/pva/cohorts.hpp"

#include <algorithm>
#include <bit>
#include <numbers>
#include <numeric>

#include "numerics/simd/vector_math.hpp"

namespace iruka::internal::pva {

Count struck(Count animals, double hazard, Random& random) {
  // An even chance is one bit for each animal.
  if (hazard == std::numbers::ln2 && animals < 64)
    return std::popcount(random() & ((std::uint64_t{1} << animals) - 1));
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
  // Many are taken by a binomial that aims a little short, which treats all animals alike; the last few one
  // by one.
  while (number > 40) {
    const double aim = (static_cast<double>(number) - 2 * std::sqrt(static_cast<double>(number))) /
                       static_cast<double>(total);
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
  for (Index place = 1; place < before_.size(); ++place)
    before_[place] = before_[place - 1] + static_cast<std::int32_t>(place <= classes_ ? sizes[place - 1] : 0);
}

void Cohorts::shift() {
  std::shift_right(before_.data(), before_.data() + before_.size(), 1);
  before_[0] = 0;
}

// Many at once and two from each word, since they would otherwise take much of a trial's time.
void Cohorts::draw_blows(double from, Random& random) {
  for (Index i = 0; i < blows_.size(); i += 2) {
    const std::uint64_t word = random();
    blows_[i] = (static_cast<std::uint32_t>(word) + 0.5) * 0x1p-32;
    blows_[i + 1] = (static_cast<std::uint32_t>(word >> 32) + 0.5) * 0x1p-32;
  }
  vector_math().log(blows_.data(), blows_.data(), blows_.size());
  for (double& blow : blows_) blow = from -= blow;
  next_blow_ = 0;
  used_ = 0;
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

// Lays the animals end to end, each as long as its hazard, and returns the whole length. In a band with
// many deaths to come each class draws a binomial here, and the band takes no room.
double Cohorts::lay_out(const std::vector<Band>& bands, Random& random) {
  stretches_.resize(bands.size());
  double length = 0;
  auto stretch = stretches_.begin();
  for (const Band& band : bands) {
    const bool many = static_cast<double>(between(band.from, band.to)) * band.hazard >
                      static_cast<double>(4 + 8 * (band.to - band.from));
    if (many) thin_by_class(band, random);
    const auto animals = static_cast<double>(between(band.from, band.to));
    const double hazard = std::max(many ? 0 : band.hazard, 1e-200);
    *stretch++ = {length, 1 / hazard, animals};
    length += animals * hazard;
  }
  return length;
}

// Blows fall along the animals as a Poisson process, and an animal dies if any falls on it. They come in
// batches and without branches, which could not be predicted.
void Cohorts::thin(const std::vector<Band>& bands, Random& random) {
  const double length = lay_out(bands, random);
  Index deaths = 0;
  std::int32_t last_struck = -1;
  for (double reached = 0; reached < length;) {
    if (next_blow_ + blows_at_once > blows_.size()) draw_blows(reached, random);
    reached = blows_[next_blow_ + blows_at_once - 1] - used_;
    std::array<std::int32_t, blows_at_once> numbers;
    next_blow_ += kernels_.place_blows(&blows_[next_blow_], used_, length, stretches_.data(),
                                       std::ssize(stretches_), numbers.data());
    if (std::ssize(dead_) < deaths + blows_at_once) dead_.resize(2 * (deaths + blows_at_once));
    // A blow past the end falls on no animal.
    for (const std::int32_t number : numbers) {
      dead_[deaths] = number;
      deaths += std::exchange(last_struck, number) == number ? 0 : 1;
    }
  }
  used_ += length;
  kernels_.subtract_ranks(before_.data(), before_.size(), dead_.data(), deaths);
}

}  // namespace iruka::internal::pva
