// Sets of nodes, and the counts that drop a path (section 8).
#pragma once

#include "cube.hpp"

namespace coilcheck {

// Four words, and two, on which the operators act at once. A Block goes by reference: how a value
// is passed depends on the processor.
using Block [[gnu::vector_size(32)]] = std::uint64_t;
using HalfBlock [[gnu::vector_size(16)]] = std::uint64_t;

// A set of nodes with numbers below 64 W.
template <int W>
struct Set {
  static_assert(W == 2 || W % 8 == 0, "a set goes by value, so it must not be a single Block");
  static constexpr int kWords = W == 2 ? 2 : 4;  // In each part.
  using Part = std::conditional_t<W == 2, HalfBlock, Block>;

  alignas(8 * kWords) Part parts[W / kWords];

  std::uint64_t word(unsigned i) const { return parts[i / kWords][i % kWords]; }
  bool has(unsigned node) const { return word(node / 64) >> node % 64 & 1; }
  void add(unsigned node) { parts[node / 64 / kWords][node / 64 % kWords] |= bit(node % 64); }

  bool empty() const {
    Part all{};
    for (const Part& part : parts) all |= part;
    std::uint64_t any = 0;
    for (int i = 0; i < kWords; ++i) any |= all[i];
    return !any;
  }

  int size() const {
    int n = 0;
    for (int i = 0; i < W; ++i) n += weight(word(i));
    return n;
  }

  void each(auto visit) const {
    for (int i = 0; i < W; ++i) {
      for (auto rest = word(i); rest; rest &= rest - 1) visit(64 * i + lowest(rest));
    }
  }

  // This set, with each part changed by that of the other.
  Set with(const Set& other, auto change) const {
    Set result;
    for (int i = 0; i < W / kWords; ++i) {
      Part part = parts[i];
      change(part, other.parts[i]);
      result.parts[i] = part;
    }
    return result;
  }

  Set operator&(const Set& other) const {
    return with(other, [](Part& a, const Part& b) { a &= b; });
  }
  Set operator|(const Set& other) const {
    return with(other, [](Part& a, const Part& b) { a |= b; });
  }
  Set operator^(const Set& other) const {
    return with(other, [](Part& a, const Part& b) { a ^= b; });
  }
  Set operator-(const Set& other) const {
    return with(other, [](Part& a, const Part& b) { a &= ~b; });
  }
};

// A number below 16 for every node, held as four sets: one for each binary digit.
template <int W>
struct Tally {
  void add(const Set<W>& nodes) {
    Set<W> carry = nodes;
#pragma GCC unroll 4
    for (Set<W>& digit : digits) {
      digit = digit ^ carry;
      carry = carry - digit;
    }
  }

  void subtract(const Set<W>& nodes) {
    Set<W> borrow = nodes;
#pragma GCC unroll 4
    for (Set<W>& digit : digits) {
      digit = digit ^ borrow;
      borrow = borrow & digit;
    }
  }

  Set<W> two_or_more() const { return digits[1] | digits[2] | digits[3]; }
  Set<W> one_or_more() const { return digits[0] | two_or_more(); }

  Int sum(const Set<W>& nodes) const {
    Int all = 0;
    for (int i = 0; i < 4; ++i) all += (nodes & digits[i]).size() << i;
    return all;
  }

  // The sum of the n lowest numbers of these nodes, which are n or more.
  Int least_sum(const Set<W>& all, Int n) const {
    Set<W> nodes = all, taken{};
    Int common = 0;  // The digits that all the nodes still in question share.
    for (int i = 3; i >= 0; --i) {
      const Set<W> lower = nodes - digits[i];
      const bool enough = lower.size() >= n;
      if (!enough) taken = taken | lower, n -= lower.size(), common += 1 << i;
      nodes = enough ? lower : nodes - lower;
    }
    return sum(taken) + n * common;
  }

  std::array<Set<W>, 4> digits;
};

// Degree sum, for m nodes on one path or two. Only the ends can have fewer than two steps.
template <int W>
bool has_degree_sum(const Set<W>& open, const Tally<W>& degree, Int m, int paths) {
  if (m < 2) return true;
  const Set<W> inner = open & degree.two_or_more(), stepping = open & degree.one_or_more();
  const Int zeros = paths == 1 ? 0 : std::min(2, (open - stepping).size());
  const Int ones = std::min<Int>({2 * paths - zeros, m - zeros, (stepping - inner).size()});
  const Int rest = m - zeros - ones;
  return rest <= inner.size() &&
         2 * (ones + degree.least_sum(inner, rest)) - 2 * m + 2 <= degree.sum(open);
}

}  // namespace coilcheck
