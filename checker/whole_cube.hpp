// Ways and counts in the whole cube (sections 7 and 8), for P = 1 and k >= 3.
#pragma once

#include "ways.hpp"

namespace coilcheck {

// Here a Block is a set of 256 vertices of one parity that differ only in coordinates 0 to 8.
inline Int size_of(const Block& block) {
  return weight(block[0]) + weight(block[1]) + weight(block[2]) + weight(block[3]);
}

// For at most 512 B vertices.
template <int B>
class WholeCube {
 public:
  static constexpr int kBlocks = B;

  // Vertex y is bit y / 2 mod 256 of set[y / 512][parity of y]. The parity implies coordinate 0.
  using Set = Block[B][2];

  struct alignas(64) Shared {
    explicit Shared(const Ground& ground) {
      const auto insert = [](Block* pair, Vertex y) {
        pair[weight(y) % 2][y / 128 % 4] |= bit(y / 2 % 64);
      };
      for (Vertex y = 0; y < bit(ground.claim.d); ++y) insert(all[y / 512], y);
      for (Vertex x = 0; x < 512; ++x) {
        for (Vertex y = 0; y < 512; ++y) {
          for (int i = 0; i < kRadii && distance(x, y) + i <= ground.claim.k; ++i) {
            insert(balls[x][i], y);
          }
        }
      }
    }

    // Block [b][side] of the vertices that are within k - less of x.
    const Block& ball(Vertex x, int b, int side, int less) const {
      return balls[x % 512][less + distance(x / 512 % B, b)][side ^ weight(b) % 2];
    }
    const Block& near(Vertex x, int b, int side) const { return ball(x, b, side, 1); }

    static constexpr int kRadii = std::bit_width(unsigned{B}) + 1;
    Set all{};
    Block balls[512][kRadii][2]{};  // balls[x][i] has radius k - i.
  };

  struct alignas(64) State {
    Set open;
  };

  WholeCube(const Ground& ground, const Shared& shared, int)
      : shared_(shared), d_(ground.claim.d), k_(ground.claim.k), snake_(ground.claim.snake) {}

  void begin(State& state, Ends& ends, const Places<Vertex>& x) {
    remove_near(x[0], shared_.all, state.open);
    ends.ways[kFront] = ends.ways[kBack] = first_coordinates(d_);
  }

  // The path is a snake. So a step is barred just if it leads towards a vertex within k of the tip.
  // The last k places bar the last k transitions. Of the others, only every second can be so close.
  void grow(const State&, State&, Ends& ends, const Places<Vertex>& x, End end) {
    const Vertex tip = ends.tip[end];
    const auto towards = [&](Vertex y) { return (tip ^ y) & -Vertex{distance(tip, y) <= k_}; };
    Coordinates barred = 0;
    for (int behind = std::min(k_, ends.span()); behind <= ends.span(); behind += 2) {
      barred |= towards(x[ends.place[end] - behind * outwards(end)]);
    }
    ends.ways[end] = first_coordinates(d_) & ~barred;
    ends.ways[other(end)] &= ~towards(ends.tip[other(end)]);
  }

  // Finds the open vertices, and whether they may hold m vertices on so many paths.
  bool passes_counts(const State& old, State& state, Ends& ends, End end, Int m, int paths) {
    remove_near(ends.tip[end], old.open, state.open);
    const int first = (weight(ends.tip[ends.ways[kFront] ? kFront : kBack]) + k_) % 2;
    Int e[2];  // Parity: Q has so many even and odd vertices, or more.
    for (int side : {0, 1}) e[side] = paths == 1 ? (m + (side == first)) / 2 : (m - 1) / 2;
    const auto suffices = [&](const Set& set) {
      const auto [even, odd] = sizes(set);
      return even >= e[0] && odd >= e[1] && even + odd >= m;
    };
    if (!suffices(state.open)) return false;

    // Peeling, which changes the first parity.
    m -= 2 * paths;
    if (m < 2) return true;
    for (int side : {0, 1}) e[side] = paths == 1 ? (m + (side != first)) / 2 : (m - 1) / 2;
    Set rest;
    for (int b = 0; b < B; ++b) {
      twice_beside(state.open, b, rest);
#pragma GCC unroll 2
      for (int side = 0; side < 2; ++side) {
        rest[b][side] &= state.open[b][side];
        if (snake_) continue;
        // Loose ends. The set still holds the open path, so the later blocks may be peeled by it.
        state.open[b][side] &= rest[b][side] | shared_.ball(ends.tip[kFront], b, side, 0) |
                               shared_.ball(ends.tip[kBack], b, side, 0);
      }
    }
    return suffices(rest) && (k_ > 4 || m < 3 || can_pack(rest, e));
  }

  // Growing: the open vertices that are near each of these ways, summed over them. None is near the
  // tip, so they are exactly k from it, and have one parity.
  Int cost(const State& state, Vertex tip, Coordinates ways) const {
    const int side = (weight(tip) + k_) % 2;
    Int sum = 0;
    for (; ways; ways &= ways - 1) {
      const Vertex y = tip ^ bit(lowest(ways));
#pragma GCC unroll 16
      for (int b = 0; b < B; ++b) {
        const Block& near = shared_.near(y, b, side);
#pragma GCC unroll 4  // Word by word, since the words of a block are slow to take out and count.
        for (int i = 0; i < 4; ++i) sum += weight(state.open[b][side][i] & near[i]);
      }
    }
    return sum;
  }

 private:
  static std::array<Int, 2> sizes(const Set& set) {
    Int even = 0, odd = 0;
    for (const auto& pair : set) even += size_of(pair[0]), odd += size_of(pair[1]);
    return {even, odd};
  }

  void remove_near(Vertex x, const Set& set, Set& result) const {
#pragma GCC unroll 16
    for (int b = 0; b < B; ++b) {
      result[b][0] = set[b][0] & ~shared_.near(x, b, 0);
      result[b][1] = set[b][1] & ~shared_.near(x, b, 1);
    }
  }

  // Packing, by shortfalls.
  bool can_pack(const Set& rest, const Int* e) const {
    Set crowded;  // W, for both parities.
    for (int b = 0; b < B; ++b) twice_beside(rest, b, crowded);
    const auto size = sizes(crowded);
    const Int room[2] = {size[1] + 2 * e[0] - 2, size[0] + 2 * e[1] - 2};
    const Int level = std::min<Int>(d_ - 1, (room[0] + room[1]) / (e[0] + e[1]) + 2);
    for (int side = 0; side < 2; ++side) {
      Int shortfalls = 0;
      for (int b = 0; b < B; ++b) {
        Block term[4]{};  // The binary digits of the term of each vertex, and then of level - term.
        each_neighbour(crowded, b, side, [&](const Block& neighbours) {
          Block carry = neighbours;
#pragma GCC unroll 4
          for (Block& digit : term) digit ^= carry, carry &= ~digit;
        });
        Block borrow{};
#pragma GCC unroll 4
        for (int i = 0; i < 4; ++i) {
          const Block digit = Block{} - std::uint64_t(level >> i & 1), differ = digit ^ term[i];
          const Block next = (differ & term[i]) | (~differ & borrow);
          term[i] = differ ^ borrow, borrow = next;
        }
#pragma GCC unroll 4
        for (int i = 0; i < 4; ++i) shortfalls += size_of(term[i] & rest[b][side] & ~borrow) << i;
      }
      if (e[side] * level - shortfalls > room[side]) return false;
    }
    return true;
  }

  // For each coordinate, visits block [b][side] of the set with that coordinate changed in every
  // vertex. The coordinates from d on, if any, lead from the d-cube to no vertex of the set.
  static void each_neighbour(const Set& set, int b, int side, auto visit) {
    const Block& own = set[b][1 - side];
    visit(own);
#pragma GCC unroll 5
    for (int c = 0; c < 5; ++c) {
      const std::uint64_t zeros = ~std::uint64_t{0} / (bit(1 << c) + 1);  // Where bit c is 0.
      visit((own & zeros) << (1 << c) | (own >> (1 << c) & zeros));
    }
    using Halves [[gnu::vector_size(32)]] = std::uint32_t;
    visit(Block(__builtin_shufflevector(Halves(own), Halves(own), 1, 0, 3, 2, 5, 4, 7, 6)));
    visit(__builtin_shufflevector(own, own, 1, 0, 3, 2));
    visit(__builtin_shufflevector(own, own, 2, 3, 0, 1));
#pragma GCC unroll 4
    for (int apart = 1; apart < B; apart *= 2) visit(set[b ^ apart][1 - side]);
  }

  // Finds both blocks [b] of the vertices with two or more neighbours in the set.
  static void twice_beside(const Set& set, int b, Set& result) {
#pragma GCC unroll 2
    for (int side = 0; side < 2; ++side) {
      Block once{}, twice{};
      each_neighbour(set, b, side, [&](const Block& next) { twice |= once & next, once |= next; });
      result[b][side] = twice;
    }
  }

  const Shared& shared_;
  const int d_, k_;
  const bool snake_;
};

}  // namespace coilcheck
