// Shows that a path is part of no wanted coil, by growing all its extensions in batches.
//
// A sweep keeps no paths, only their tips and what is left to them. So it finds no codes: as soon
// as a path comes close to a wanted length it gives up, and the search branches as it would have.
#pragma once

#include "search/effort.hpp"
#include "search/subgraph.hpp"

namespace cpcoil {

constexpr int kLeastToSweep = 3;
constexpr std::size_t kSweepBytes = 24 << 20;

struct Swept {
  bool refuted;
  std::int64_t nodes;
};

// The path has at least k - 1 steps, and a wanted coil has `needed` or more nodes still to come
// that are near neither tip. It also gives up after `patience` in effort, or before it outgrows its
// bytes.
Swept sweep(const Subgraph& graph, int needed, unsigned rules, std::int64_t patience,
            Effort& effort);

}  // namespace cpcoil
