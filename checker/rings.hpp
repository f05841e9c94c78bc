// Component, rings with their dead ends, and cells (section 8), for sets of nodes.
// Throughout, steps[a] is the nodes to which node a has a step that is not forbidden.
#pragma once

#include <span>

#include "counts.hpp"
#include "nodes.hpp"

namespace coilcheck {

// The nodes that have a step from one of these.
template <int W>
Set<W> beside(const Set<W>& nodes, const Set<W>* steps) {
  Set<W> all{};
  nodes.each([&](int node) { all = all | steps[node]; });
  return all;
}

// Component: the first copy is a path of steps, so it holds only nodes that they lead to.
template <int W>
Set<W> component(int origin, const Set<W>* steps) {
  Set<W> all{}, fresh{};
  for (fresh.add(origin); !fresh.empty(); fresh = beside(fresh, steps) - all) all = all | fresh;
  return all;
}

// Rings: the part of ring k that lies beyond one way, given the nodes that rings 2 to k may hold.
// Going back from ring k removes the way just if that part is empty.
template <int W>
Set<W> last_ring(int way, const std::vector<Set<W>>& allowed, const Set<W>* steps) {
  Set<W> ring = steps[way] & allowed.front();
  for (const Set<W>& next : std::span(allowed).subspan(1)) ring = beside(ring, steps) & next;
  return ring;
}

// Dead ends: the open nodes that lack two neighbours. Ring k of each end is given, and a node in it
// counts one neighbour for that end.
template <int W>
Set<W> dead_ends(const Set<W>& open, const Set<W>& front, const Set<W>& back, const Set<W>* steps) {
  Set<W> one = front | back, two = front & back;
  open.each([&](int node) {
    two = two | (one & steps[node]);
    one = one | steps[node];
  });
  return open - two;
}

// Cells: a code with two places of one copy in a cell would visit a vertex twice. Here a cell is a
// run of at most P nodes in one word of a set, each the image of the one before it under g. So in a
// symmetric class, where a node is a whole orbit, each is a cell by itself.
template <int W>
class Cells {
 public:
  Cells(const Class& cls, const Nodes& nodes) {
    for (int node = 0, first = 0; node < nodes.size(); ++node) {
      const int next = node + 1;
      if (nodes.of(cls.g(nodes.vertex(node))) == next && next - first < cls.period && next % 64) {
        inner_.add(node);
      } else {
        first = next;
      }
    }
  }

  // How many hold one of these nodes. Any inner node of a cell carries into its last, and no
  // further.
  int holding(const Set<W>& nodes) const {
    const Set<W> carried = (nodes & inner_).with(inner_, [](auto& a, auto& b) { a += b; });
    return ((nodes | carried) - inner_).size();
  }

 private:
  Set<W> inner_{};  // The nodes that are not the last of their cells.
};

}  // namespace coilcheck
