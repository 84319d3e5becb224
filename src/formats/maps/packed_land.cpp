#include "formats/maps/packed_land.hpp"

#include <array>

namespace iruka::internal {
namespace {

constexpr double steps_in_degree = 250;
// Five bits to a letter, and a sixth to say that more follow. The lowest bit of a number is its sign.
constexpr std::string_view packing_letters =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+_";

void pack_number(long number, std::string& text) {
  for (long bits = number < 0 ? -2 * number - 1 : 2 * number;; bits /= 32) {
    text += packing_letters[bits % 32 + (bits >= 32 ? 32 : 0)];
    if (bits < 32) return;
  }
}

class Unpacker {
 public:
  explicit Unpacker(std::string_view word) : word_(word) {}

  [[nodiscard]] bool done() const { return word_.empty(); }
  Position next() {
    x_ += number();
    y_ += number();
    return {static_cast<double>(x_) / steps_in_degree, static_cast<double>(y_) / steps_in_degree};
  }

 private:
  long number() {
    static constexpr auto values = [] {
      std::array<int, 256> all{};
      for (int i = 0; i < 64; ++i) all[static_cast<unsigned char>(packing_letters[i])] = i;
      return all;
    }();
    long bits = 0;
    for (int shift = 0, value = 32; value >= 32 && !done(); shift += 5, word_.remove_prefix(1)) {
      value = values[static_cast<unsigned char>(word_[0])];
      bits |= static_cast<long>(value % 32) << shift;
    }
    return bits % 2 == 0 ? bits / 2 : -(bits + 1) / 2;
  }

  std::string_view word_;
  long x_ = 0, y_ = 0;
};

}  // namespace

std::string pack_ring(const Ring& ring) {
  const Box bounds = Box::around(ring);
  Ring points{bounds.least, bounds.most};
  points.insert(points.end(), ring.begin(), ring.end());
  std::string text;
  Location last;
  for (const Position at : points) {
    const Location steps{std::round(at.x * steps_in_degree), std::round(at.y * steps_in_degree)};
    pack_number(std::lround(steps.x - last.x), text);
    pack_number(std::lround(steps.y - last.y), text);
    last = steps;
  }
  return text + ' ';
}

std::vector<Ring> unpack_rings(std::string_view text, const Box& bounds) {
  std::vector<Ring> rings;
  for (std::size_t end = 0; (end = text.find(' ')) != std::string_view::npos; text.remove_prefix(end + 1)) {
    Unpacker points(text.substr(0, end));
    const Box own{points.next(), points.next()};
    const Position middle{longitude_near(own.middle().x, bounds.middle().x), own.middle().y};
    if (!bounds.widened(own.width() / 2, own.height() / 2).holds(middle)) continue;
    Ring& ring = rings.emplace_back();
    ring.reserve(end / 2);
    while (!points.done()) ring.push_back(points.next());
  }
  return rings;
}

}  // namespace iruka::internal
