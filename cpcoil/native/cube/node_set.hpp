// A set of nodes as bits, in a fixed number of machine words or in as many as it needs.
#pragma once

#include <algorithm>
#include <type_traits>

#include "cube/cube.hpp"
#include "cube/lane.hpp"

namespace cpcoil {

constexpr int kAnyWidth = 0;

template <int Width>
class NodeSet {
  static constexpr int kWords = Width == kAnyWidth ? 4 : std::min(Width, 4);  // in a lane
  using Word [[gnu::may_alias]] = std::uint64_t;

 public:
  NodeSet() = default;
  explicit NodeSet([[maybe_unused]] int nodes) {
    if constexpr (Width == kAnyWidth) lanes_.resize((nodes + 255) / 256);
  }

  static NodeSet all(int nodes) {
    NodeSet result(nodes);
    for (int node = 0; node < nodes; node++) result.add(node);
    return result;
  }

  // For fixed widths only.
  static NodeSet of_words(const std::uint64_t* words) {
    NodeSet result;
    std::copy_n(words, Width, result.words());
    return result;
  }

  int width() const { return kWords * lanes(); }
  std::uint64_t word(int index) const { return words()[index]; }
  void set_word(int index, std::uint64_t word) { words()[index] = word; }
  bool has(unsigned node) const { return words()[node / 64] >> node % 64 & 1; }
  void add(unsigned node) { words()[node / 64] |= std::uint64_t{1} << node % 64; }
  void remove(unsigned node) { words()[node / 64] &= ~(std::uint64_t{1} << node % 64); }
  void clear() { std::ranges::fill(lanes_, Lane<kWords>()); }

  NodeSet& operator&=(const NodeSet& other) { return assign_common(*this, other), *this; }
  NodeSet& operator|=(const NodeSet& other) { return add_common(other, other), *this; }
  NodeSet& operator^=(const NodeSet& other) {
    for (int i = 0; i < lanes(); i++) lanes_[i].bits ^= other.lanes_[i].bits;
    return *this;
  }
  friend NodeSet operator&(NodeSet a, const NodeSet& b) { return a &= b; }
  friend NodeSet operator|(NodeSet a, const NodeSet& b) { return a |= b; }
  // Also sets the bits beyond the last node, so it serves only as a mask.
  friend NodeSet operator~(NodeSet a) {
    for (auto& lane : a.lanes_) lane.bits = ~lane.bits;
    return a;
  }

  void assign_difference(const NodeSet& from, const NodeSet& removed) {
    for (int i = 0; i < lanes(); i++)
      lanes_[i].bits = from.lanes_[i].bits & ~removed.lanes_[i].bits;
  }

  void assign_common(const NodeSet& a, const NodeSet& b) {
    for (int i = 0; i < lanes(); i++) lanes_[i].bits = a.lanes_[i].bits & b.lanes_[i].bits;
  }

  void add_common(const NodeSet& a, const NodeSet& b) {
    for (int i = 0; i < lanes(); i++) lanes_[i].bits |= a.lanes_[i].bits & b.lanes_[i].bits;
  }

  void remove_except(const NodeSet& removed, const NodeSet& kept) {
    for (int i = 0; i < lanes(); i++)
      lanes_[i].bits &= ~removed.lanes_[i].bits | kept.lanes_[i].bits;
  }

  bool empty() const { return !meets(*this); }

  bool meets(const NodeSet& other) const {
    Lane<kWords> common;
    for (int i = 0; i < lanes(); i++) common.bits |= lanes_[i].bits & other.lanes_[i].bits;
    return common.any();
  }

  bool is_subset_of(const NodeSet& other) const {
    Lane<kWords> outside;
    for (int i = 0; i < lanes(); i++) outside.bits |= lanes_[i].bits & ~other.lanes_[i].bits;
    return !outside.any();
  }

  // The lowest node, or -1.
  int first() const {
    for (int i = 0; i < width(); i++)
      if (words()[i]) return 64 * i + std::countr_zero(words()[i]);
    return -1;
  }

  int count() const { return count_common(*this); }

  int count_common(const NodeSet& other) const {
    int count = 0;
    for (int i = 0; i < width(); i++) count += std::popcount(words()[i] & other.words()[i]);
    return count;
  }

  template <class Visit>
  void for_each_common(const NodeSet& other, Visit visit) const {
    if constexpr (Width == 2) {
      // One loop has one exit to mispredict, where a loop for each word has two.
      __extension__ using Wide = unsigned __int128;
      Wide bits = Wide(words()[1] & other.words()[1]) << 64 | (words()[0] & other.words()[0]);
      for (; bits; bits &= bits - 1) {
        const int low = std::countr_zero(std::uint64_t(bits));
        visit(low + (-(low >> 6) & std::countr_zero(std::uint64_t(bits >> 64))));
      }
    } else {
      for (int i = 0; i < width(); i++)
        for_each_bit(words()[i] & other.words()[i], [&](int bit) { visit(64 * i + bit); });
    }
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for_each_common(*this, visit);
  }

  // Writes the nodes in order, and returns how many there are. It may write three entries more.
  int list(int* nodes) const {
    int count = 0;
    for (int i = 0; i < width(); i++) {
      std::uint64_t bits = words()[i];
      int* next = nodes + count;
      count += std::popcount(bits);
      // Most words of a sparse set take one round, so the loop is easy to predict.
      do {
        for (int round = 0; round < 3; round++, bits &= bits - 1)
          *next++ = 64 * i + std::countr_zero(bits);
      } while (bits);
    }
    return count;
  }

 private:
  int lanes() const { return int(lanes_.size()); }
  Word* words() { return reinterpret_cast<Word*>(lanes_.data()); }
  const Word* words() const { return reinterpret_cast<const Word*>(lanes_.data()); }

  std::conditional_t<Width == kAnyWidth, std::vector<Lane<kWords>>,
                     std::array<Lane<kWords>, Width / kWords>>
      lanes_{};
};

// Calls `make<Width>()` with the narrowest width that holds this many nodes: a power of two up to
// `Widest`, or else any width.
template <int Widest, int Width = 1, class Make>
auto with_width(int nodes, Make make) {
  if constexpr (Width > Widest)
    return make.template operator()<kAnyWidth>();
  else if (nodes <= 64 * Width)
    return make.template operator()<Width>();
  else
    return with_width<Widest, 2 * Width>(nodes, make);
}

}  // namespace cpcoil
