// Sets of vertices of a small cube, as bits, with the neighbours of all of them counted at once.
//
// The even vertices fill the first half of the bits and the odd ones the second, each in the order
// of its lower coordinates. So a change of one coordinate is a fixed shuffle of the bits, followed
// by an exchange of the halves.
#pragma once

#include <cstring>

#include "cube/cube.hpp"
#include "cube/lane.hpp"

namespace cpcoil {

// For a vertex of the 3-cube and a set of them, the coordinates that take it into the set.
inline constexpr auto kBeside = [] {
  std::array<std::array<std::uint8_t, 256>, 8> table{};
  for (unsigned vertex = 0; vertex < 8; vertex++)
    for (unsigned set = 0; set < 256; set++)
      for (int c = 0; c < 3; c++) table[vertex][set] |= (set >> (vertex ^ 1 << c) & 1) << c;
  return table;
}();

// Unless it is `Whole`, a set holds one parity only, and its neighbours have the other. A `Wide`
// one is for AVX-512, whose vectors have eight words and can count their own bits.
template <int Dimension, bool Wide, bool Whole = true>
class VertexSet {
  using Half = VertexSet<Dimension, Wide, false>;
  friend VertexSet<Dimension, Wide, !Whole>;
  static constexpr int kWidth = 1 << (Dimension - 7 + Whole);
  static constexpr int kWords = std::min(kWidth, Wide ? 8 : 4), kLanes = kWidth / kWords;
  using Word [[gnu::may_alias]] = std::uint64_t;

 public:
  static constexpr int kDimension = Dimension;

  static unsigned place_of(unsigned vertex) {
    return vertex ^ (std::popcount(vertex % (1 << (Dimension - 1))) & 1) << (Dimension - 1);
  }

  void add(unsigned vertex) { words()[place_of(vertex) / 64] |= unit(vertex % 64); }

  // The coordinates whose change takes this vertex into the set.
  unsigned ways_from(unsigned vertex) const {
    const unsigned across = place_of(vertex) ^ 1 << (Dimension - 1);
    const auto has = [&](unsigned place) {
      return unsigned(words()[place / 64] >> place % 64 & 1);
    };
    // Three coordinates change the place within its byte, and three change the byte in its word.
    constexpr std::uint64_t kLowBits = 0x0101010101010101, kGather = 0x0102040810204080;
    const std::uint64_t word = words()[across / 64];
    const unsigned bit = across % 8, byte = across / 8 % 8;
    unsigned ways = kBeside[bit][word >> 8 * byte & 255] |
                    kBeside[byte][(word >> bit & kLowBits) * kGather >> 56] << 3;
    repeat<Dimension - 7>([&](auto c) { ways |= has(across ^ 64 << c) << (6 + c); });
    return ways | has(across) << (Dimension - 1);
  }

  friend VertexSet operator&(VertexSet a, const VertexSet& b) {
    return each_lane([&](auto i) { a.lanes_[i].bits &= b.lanes_[i].bits; }), a;
  }
  friend VertexSet operator|(VertexSet a, const VertexSet& b) {
    return each_lane([&](auto i) { a.lanes_[i].bits |= b.lanes_[i].bits; }), a;
  }
  friend VertexSet operator^(VertexSet a, const VertexSet& b) {
    return each_lane([&](auto i) { a.lanes_[i].bits ^= b.lanes_[i].bits; }), a;
  }
  friend VertexSet operator~(VertexSet a) {
    return each_lane([&](auto i) { a.lanes_[i].bits = ~a.lanes_[i].bits; }), a;
  }

  // The sums of some numbers over the set's even vertices, and over its odd ones. Plane b of the
  // `digits` holds bit b of each number.
  template <std::size_t Planes>
  std::array<int, 2> sums(const std::array<VertexSet, Planes>& digits) const {
    std::array<int, 2> sums{};
    if constexpr (Wide) {
      std::array<Lane<kWords>, 2> halves;
      each_lane([&](auto i) {
        repeat<int(Planes)>([&](auto b) {
          Lane<kWords> lane;
          lane.bits = lanes_[i].bits & digits[b].lanes_[i].bits;
          count_bits(lane);
          halves[2 * i / kLanes].bits += lane.bits << int(b);
        });
      });
      const std::uint64_t both = total(halves);
      sums = {int(both), int(both >> 32)};
    } else {
      repeat<int(Planes)>([&](auto b) {
        VertexSet kept = *this & digits[b];
        asm("" : "+m"(kept));  // Words are quicker to load than to pick out of a vector.
        each_lane([&](auto i) {
          repeat<kWords>([&](auto j) {
            const int word = kWords * i + j;
            sums[2 * word / kWidth] += std::popcount(kept.words()[word]) << b;
          });
        });
      });
    }
    return sums;
  }
  std::array<int, 2> counts() const { return sums(std::array{*this}); }
  int count() const {
    const auto [even, odd] = counts();
    return even + odd;
  }

  Half half(int parity) const {
    Half set;
    if constexpr (kLanes > 1)
      Half::each_lane([&](auto i) { set.lanes_[i] = lanes_[parity * kLanes / 2 + i]; });
    else
      std::memcpy(static_cast<void*>(&set), words() + parity * kWidth / 2, sizeof set);
    return set;
  }

  // Every vertex, or none.
  static VertexSet all_if(bool wanted) {
    VertexSet set;
    return each_lane([&](auto i) { set.lanes_[i].bits -= std::uint64_t{wanted}; }), set;
  }

  // The vertices with two or more neighbours in the set.
  VertexSet twice_beside() const {
    return tally<2>([](auto& planes, const auto& lane, auto) {
      planes[1].bits |= planes[0].bits & lane.bits;
      planes[0].bits |= lane.bits;
    })[1];
  }

  // Plane b holds bit b of each vertex's number of neighbours in the set.
  static constexpr int kDigits = std::bit_width(unsigned(Dimension));
  using Digits = std::array<VertexSet, kDigits>;
  Digits neighbour_digits() const {
    // Each plane keeps a carry waiting for a second one, and adds the two together.
    std::array<Lane<kWords>, kDigits> waiting;
    return tally<kDigits>([&](auto& planes, Lane<kWords> carry, auto c) {
      bool carrying = true;
      repeat<kDigits>([&](auto b) {
        constexpr bool second = c >> b & 1, last = c == Dimension - 1;
        if (!carrying) return;
        if (!second && !last) return waiting[b] = carry, void(carrying = false);
        if (!second) waiting[b] = {};
        const auto either = carry.bits ^ waiting[b].bits, both = carry.bits & waiting[b].bits;
        carry.bits = both | (either & planes[b].bits);
        planes[b].bits ^= either;
      });
    });
  }

 private:
  // To unroll many would only slow the compiler.
  template <class Body>
  static void each_lane(Body body) {
    if constexpr (kLanes <= 4)
      repeat<kLanes>(body);
    else
#pragma GCC unroll 2
      for (int i = 0; i < kLanes; i++) body(i);
  }

  // The sum of the words of the even half, plus 2^32 times that of the odd half.
  static std::uint64_t total(const std::array<Lane<kWords>, 2>& halves) {
    Lane<kWords> all, shifts;
    repeat<kWords>([&](auto i) { shifts.bits[int(i)] = 2 * i / kWidth * 32; });
    all.bits = kLanes > 1 ? halves[0].bits + (halves[1].bits << 32) : halves[0].bits << shifts.bits;
    repeat<std::countr_zero(unsigned(kWords))>(
        [&](auto c) { all.bits += exchanged<std::uint64_t, 1 << c>(all).bits; });
    return all.bits[0];
  }

  // Lane i of the set that has bit C of every place changed.
  template <int C>
  Lane<kWords> flipped(int i) const {
    Lane<kWords> lane = lanes_[i];
    if constexpr (C < 3) {
      constexpr std::uint64_t low = ~std::uint64_t{0} / ((1 << (1 << C)) + 1);
      lane.bits = (lane.bits & low) << (1 << C) | (lane.bits >> (1 << C) & low);
      return lane;
    } else if constexpr (C < 5) {
      return exchanged<std::uint8_t, 1 << (C - 3)>(lane);
    } else if constexpr (C < 7) {
      return exchanged<std::uint32_t, 1 << (C - 5)>(lane);
    } else if constexpr (1 << (C - 6) < kWords) {
      return exchanged<std::uint64_t, 1 << (C - 6)>(lane);
    } else {
      return lanes_[i ^ (1 << (C - 6)) / kWords];
    }
  }

  // Calls `add` with the neighbours in each coordinate in turn, lane by lane.
  template <int Planes, class Add>
  std::array<VertexSet, Planes> tally(Add add) const {
    std::array<VertexSet, Planes> sets;
    VertexSet across = *this;
    if constexpr (Whole) each_lane([&](auto i) { across.lanes_[i] = flipped<Dimension - 1>(i); });
    each_lane([&](auto i) {
      std::array<Lane<kWords>, Planes> planes;
      repeat<Dimension - 1>([&](auto c) { add(planes, across.template flipped<c>(i), c); });
      add(planes, across.lanes_[i], std::integral_constant<int, Dimension - 1>());
      repeat<Planes>([&](auto b) { sets[b].lanes_[i] = planes[b]; });
    });
    return sets;
  }

  Word* words() { return reinterpret_cast<Word*>(lanes_.data()); }
  const Word* words() const { return reinterpret_cast<const Word*>(lanes_.data()); }

  std::array<Lane<kWords>, kLanes> lanes_{};
};

}  // namespace cpcoil
