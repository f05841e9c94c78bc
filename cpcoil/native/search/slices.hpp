// Bit slices: one bit of each of 256 paths, so that one operation acts on them all.
#pragma once

#include <array>
#include <span>

#include "cube/lane.hpp"

namespace cpcoil {

constexpr int kBatch = 256;

struct Bits : Lane<4> {
  using Words = Vector<4>::Bits;

  Bits() = default;
  Bits(const Words& words) { bits = words; }

  // Path p is bit p / 4 of word p % 4.
  void add(unsigned path) { bits[path % 4] |= std::uint64_t{1} << path / 4; }

  bool has(unsigned path) const { return bits[path % 4] >> path / 4 & 1; }

  static Bits first(int paths) {
    if (paths == kBatch) return ~Bits();
    Bits result;
    for (int path = 0; path < paths; path++) result.add(path);
    return result;
  }

  friend Bits operator&(const Bits& a, const Bits& b) { return {a.bits & b.bits}; }
  friend Bits operator|(const Bits& a, const Bits& b) { return {a.bits | b.bits}; }
  friend Bits operator^(const Bits& a, const Bits& b) { return {a.bits ^ b.bits}; }
  Bits operator~() const { return {~bits}; }
  Bits& operator&=(const Bits& other) { return *this = *this & other; }
  Bits& operator|=(const Bits& other) { return *this = *this | other; }
  Bits& operator^=(const Bits& other) { return *this = *this ^ other; }
};

// Turns one word from each path, in order, into the 64 slices of that word, or back.
inline void transpose(Bits* block) {
  repeat<2>([&](auto half) {
    constexpr int kStride = half ? 8 : 1;
    for (int group = 0; group < 8; group++) {
      Bits* const first = block + group * (8 / kStride);
      Bits rows[8];
      repeat<8>([&](auto i) { rows[i] = first[i * kStride]; });
      repeat<3>([&](auto stage) {
        constexpr int kApart = 1 << stage, kShift = kApart * kStride;
        constexpr std::uint64_t kLow = ~std::uint64_t{0} / ((std::uint64_t{1} << kShift) + 1);
        repeat<8>([&](auto i) {
          if constexpr (!(i & kApart)) {
            const Bits::Words unlike = (rows[i].bits >> kShift ^ rows[i + kApart].bits) & kLow;
            rows[i].bits ^= unlike << kShift;
            rows[i + kApart].bits ^= unlike;
          }
        });
      });
      repeat<8>([&](auto i) { first[i * kStride] = rows[i]; });
    }
  });
}

// Adds two slices to one digit, and returns the carry.
inline Bits add_two(Bits& digit, const Bits& a, const Bits& b) {
  const Bits odd = a ^ b, carry = (a & b) | (odd & digit);
  digit ^= odd;
  return carry;
}

// A number below 2^16 for each path.
class Numbers {
  static constexpr int kDigits = 16;

 public:
  // How many of these slices have each path. It overwrites them.
  static Numbers count(std::span<Bits> slices) {
    Numbers result;
    for (std::size_t size = slices.size(), place = 0; size; size /= 2, place++) {
      Bits digit = size % 2 ? slices[size - 1] : Bits();
      for (std::size_t i = 0; i < size / 2; i++)
        slices[i] = add_two(digit, slices[2 * i], slices[2 * i + 1]);
      result.digits_[place] = digit;
    }
    return result;
  }

  friend Numbers operator+(Numbers a, const Numbers& b) {
    Bits carry;
    for (int place = 0; place < kDigits; place++)
      carry = add_two(a.digits_[place], b.digits_[place], carry);
    return a;
  }

  Bits at_least(int bound) const {
    Bits result = ~Bits();
    for (int place = 0; place < kDigits; place++)
      result = bound >> place & 1 ? result & digits_[place] : result | digits_[place];
    return result;
  }

  Numbers at_most_two() const {
    Numbers result;
    result.digits_[1] = at_least(2);
    result.digits_[0] = digits_[0] & ~result.digits_[1];
    return result;
  }

 private:
  std::array<Bits, kDigits> digits_;
};

}  // namespace cpcoil
