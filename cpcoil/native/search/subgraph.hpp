// The nodes that the rest of a coil may still use, numbered afresh so that their sets are short.
#pragma once

#include <span>

#include "cube/quotient.hpp"
#include "cube/two_ended.hpp"

namespace cpcoil {

// Nodes kFront and kBack are the tips of the path. "Near" and "clash" are as in quotient.hpp.
struct Subgraph {
  // Beyond these, the sets are long and the rings many, and a sweep gains nothing.
  static constexpr int kMostNodes = 2048, kMostSteps = 15, kMostSpread = 9;
  static int most_nodes(int spread) { return spread == 2 ? kMostNodes : kMostNodes / 2; }

  int size() const { return int(first_steps.size()) - 1; }
  std::span<const std::uint16_t> steps(int node) const {
    return {targets.data() + first_steps[node], targets.data() + first_steps[node + 1]};
  }

  int spread = 0, words = 0;
  std::vector<int> first_steps;
  std::vector<std::uint16_t> targets;
  std::vector<std::uint64_t> near, clashing;  // rows of `words`; no clashes at spread 2

  // In a twisted class, each orbit of g is cut into *cells* of at most P successive vertices. Any
  // two in a cell are copies of one another, so the open part of a code has at most one in each.
  std::vector<int> cells;  // of each node, or empty
  int cell_count = 0;
};

}  // namespace cpcoil
