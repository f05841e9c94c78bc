// The rules that drop a path or shrink what is left to it, for a whole batch of paths at once.
//
// A node is *open* if it is near neither tip. The rest of a wanted coil is k - 1 nodes that lead
// away from the front, a path of at least `needed` open nodes, and k - 1 that lead to the back.
// *Ring* j of an end holds the nodes that could be j steps beyond its tip.
#pragma once

#include <algorithm>

#include "search/rules.hpp"
#include "search/slices.hpp"
#include "search/subgraph.hpp"

namespace cpcoil {

class Sieve {
 public:
  Sieve(const Subgraph& graph, unsigned rules)
      : left_(64 * graph.words + 1),
        open_(left_.size()),
        graph_(&graph),
        rules_(rules),
        rings_(left_.size() * (graph.spread + 1)),
        cells_(left_.size()),
        columns_(kColumns * left_.size()) {
    // Steps are taken in pairs. An odd one is paired with a node beyond the last, in no set.
    for (int node = 0; node < graph.size(); node++) {
      const auto steps = graph.steps(node);
      auto& list = lists_[(steps.size() + 1) / 2];
      list.push_back(std::uint16_t(node));
      list.insert(list.end(), steps.begin(), steps.end());
      if (steps.size() % 2) list.push_back(std::uint16_t(graph.size()));
    }
  }

  void clear_tips() { std::fill_n(ring(0), graph_->size(), Ends()); }
  void set_tip(int path, int end, int node) { ring(0)[node][end].add(path); }

  // Shrinks what is left, and returns the paths that pass. It takes two or more needed nodes.
  Bits sift(int needed) {
    const int spread = graph_->spread;
    for (int j = 1; j <= spread; j++) reach_ring(j);
    for (int round = 0; round < kRounds && rules_ & kDeadEnds; round++) drop_dead_ends();
    for (int j = spread - 1; j > 0; j--) trim_ring(j);
    Bits passing = ~Bits();
    if (rules_ & kCounting) passing &= count_open().at_least(needed);
    // In a twisted class the degree sum would hold too, but the count of cells tells more.
    if (rules_ & kDegreeSum && spread == 2 && graph_->cells.empty()) passing &= degree_sum(needed);
    return passing;
  }

  // For each node, the paths that may still use it, and those to which it is open. At spread 2 the
  // sieve finds the second itself.
  std::span<Bits> left_slices() { return left_; }
  std::span<Bits> open_slices() { return open_; }

 private:
  static constexpr int kRounds = 2, kColumns = 7, kMostPairs = (Subgraph::kMostSteps + 1) / 2;
  using Ends = std::array<Bits, 2>;

  // Calls `visit(a, b)` for each pair of a node's steps.
  template <int Pairs>
  struct Steps {
    void operator()(auto visit) const {
      repeat<Pairs>([&](auto i) { visit(next[2 * i], next[2 * i + 1]); });
    }
    const std::uint16_t* next;
  };

  Ends* ring(int j) { return &rings_[j * left_.size()]; }

  // By their numbers of steps, so that the loops over those are unrolled.
  void for_each_node(auto visit) const {
    repeat<kMostPairs + 1>([&](auto pairs) {
      const auto& list = lists_[pairs];
      for (auto *at = list.data(), *end = at + list.size(); at != end; at += 1 + 2 * pairs)
        visit(*at, Steps<pairs>{at + 1});
    });
  }

  static Ends next_to(const Ends* ring, auto steps) {
    Bits front, back;
    steps([&](int a, int b) {
      front |= ring[a][kFront] | ring[b][kFront];
      back |= ring[a][kBack] | ring[b][kBack];
    });
    return {front, back};
  }

  // Each node of a ring has a step from the one before. Ring k holds the ends of the open path.
  void reach_ring(int j) {
    const int spread = graph_->spread;
    Ends* const outer = ring(j);
    const Ends* const inner = ring(j - 1);
    const std::span left(left_), open(open_);
    for_each_node([&](int node, auto steps) {
      const auto [front, back] = next_to(inner, steps);
      if (spread == 2 && j == 1) open[node] = left[node] & ~(front | back);
      const Bits allowed = j == spread ? open[node] : left[node] & ~open[node];
      outer[node] = {front & allowed, back & allowed};
    });
  }

  // An open node of the code has two neighbours on it. To be in ring k of an end stands for one.
  void drop_dead_ends() {
    const Ends* const entries = ring(graph_->spread);
    Bits* const nodes = open_.data();
    for_each_node([&](int node, auto steps) {
      const auto& [front, back] = entries[node];
      Bits once = front | back, twice = front & back;
      steps([&](int a, int b) {
        const Bits either = nodes[a] | nodes[b];
        twice |= (nodes[a] & nodes[b]) | (once & either);
        once |= either;
      });
      nodes[node] &= twice;
    });
  }

  // Each node of a ring has a step into the next. What is in no ring and not open is of no use.
  void trim_ring(int j) {
    const bool outermost = j == graph_->spread - 1;
    Ends* const inner = ring(j);
    const Ends* const outer = ring(j + 1);
    const std::span left(left_), open(open_);
    for_each_node([&](int node, auto steps) {
      Ends leading;
      if (outermost) {
        steps([&](int a, int b) { leading[kFront] |= open[a] | open[b]; });
        leading[kBack] = leading[kFront];
      } else {
        leading = next_to(outer, steps);
      }
      const Bits front = inner[node][kFront] &= leading[kFront];
      const Bits back = inner[node][kBack] &= leading[kBack];
      left[node] = (outermost ? open[node] : left[node]) | front | back;
    });
  }

  Numbers count_open() {
    std::size_t size = 0;
    if (graph_->cells.empty()) {
      for_each_node([&](int node, auto) { cells_[size++] = open_[node]; });
    } else {
      std::fill_n(cells_.begin(), size = graph_->cell_count, Bits());
      for_each_node([&](int node, auto) { cells_[graph_->cells[node]] |= open_[node]; });
    }
    return Numbers::count({cells_.data(), size});
  }

  // The rule of degrees.hpp. For any level, the `needed` lowest degrees sum to at least that many
  // times the level, less the shortfalls of the nodes below it.
  Bits degree_sum(int needed) {
    static_assert(Subgraph::kMostSteps < 16, "a degree has four digits");
    std::size_t size = 0;
    const std::span open(open_);
    const auto column = [first = columns_.data(), open](int i) { return first + i * open.size(); };
    for_each_node([&](int node, auto steps) {
      Bits ones, twos, fours, eights;
      steps([&](int a, int b) {
        Bits carry = add_two(ones, open[a], open[b]);
        carry &= ~(twos ^= carry);
        eights |= carry & fours;
        fours ^= carry;
      });
      const Bits here = open[node], low = here & ~(fours | eights);
      const Bits row[kColumns] = {here & ones,      here & twos,        here & fours,
                                  here & eights,    low & ~twos & ones, low & twos & ~ones,
                                  low & twos & ones};
      repeat<kColumns>([&](auto i) { column(i)[size] = row[i]; });
      size++;
    });
    const auto count = [&](int i) { return Numbers::count({column(i), size}); };
    Numbers offered = count(3), below;
    for (int digit = 2; digit >= 0; digit--) offered = offered + offered + count(digit);
    Bits passing = ~Bits();
    for (int level = 2; level <= 4; level++) {
      // Only the two ends can have degree 1.
      below = level == 2 ? count(4).at_most_two() : below + count(level + 2);
      offered = offered + below + below;
      passing &= offered.at_least(2 * needed * (level - 1) + 2);
    }
    return passing;
  }

  std::vector<Bits> left_, open_;
  const Subgraph* graph_;
  unsigned rules_;
  std::array<std::vector<std::uint16_t>, kMostPairs + 1> lists_;  // each node, and then its steps
  std::vector<Ends> rings_;
  std::vector<Bits> cells_, columns_;
};

}  // namespace cpcoil
