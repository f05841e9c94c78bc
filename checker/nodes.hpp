// The nodes and steps of a class (section 7).
#pragma once

#include "cases.hpp"

namespace coilcheck {

// The number of vertices, for a search that must list them.
inline std::size_t all_vertices(const Class& cls) {
  if (cls.g.dimension() > 26) throw Stopped(cls.name() + " has too many vertices to list");
  return bit(cls.g.dimension());
}

inline bool is_node(int k, const Class& cls, Vertex y) {
  Vertex copy = y;
  for (Int p = 1; p < cls.period; ++p) {
    if (distance(y, copy = cls.g(copy)) < k) return false;
  }
  return true;
}

// The nodes, numbered in order of their least vertices, or in a twisted class along each orbit of
// g.
class Nodes {
 public:
  static constexpr int kNone = -1;

  Nodes(int k, const Class& cls) : k_(k), cls_(cls), inverse_(cls.g.inverse()) {
    number_.assign(all_vertices(cls), kNone);
    for (Vertex y = 0; y < number_.size(); ++y) {
      if (number_[y] != kNone || !is_node(k, cls, y)) continue;
      if (cls.twisted) {
        for (Vertex x = y; number_[x] == kNone; x = cls.g(x)) {
          number_[x] = size();
          vertex_.push_back(x);
        }
      } else {
        each_copy(y, [&](Vertex copy, Int) { number_[copy] = size(); });
        vertex_.push_back(y);
      }
    }
  }

  int size() const { return vertex_.size(); }
  int of(Vertex y) const { return number_[y]; }
  Vertex vertex(int node) const { return vertex_[node]; }

  // Visits g^p(y) and p, for |p| < P. If g^P is the identity, p >= 0 is enough.
  void each_copy(Vertex y, auto visit) const {
    Vertex ahead = y, behind = y;
    visit(y, 0);
    for (Int p = 1; p < cls_.period; ++p) {
      visit(ahead = cls_.g(ahead), p);
      if (cls_.twisted) visit(behind = inverse_(behind), -p);
    }
  }

  // The coordinates of the steps from a vertex of a node. A neighbour is within k - 1 of that
  // vertex, so it clashes if it is that close to another copy. (At k = 1 there are no others.)
  Coordinates steps(Vertex y) const {
    Coordinates ways = those(first_coordinates(cls_.g.dimension()),
                             [&](int c) { return of(y ^ bit(c)) != kNone; });
    each_copy(y, [&](Vertex copy, Int p) {
      if (p != 0 && distance(y, copy) == k_) ways &= ~(y ^ copy);
    });
    return ways;
  }

  // Connection: for each node, whether steps lead from its vertices x to g(x).
  std::vector<bool> connected() const {
    std::vector<bool> result(size());
    std::vector<int> root(size(), kNone);  // The first node of its component.
    std::vector<Vertex> lift = vertex_;
    for (int first = 0; first < size(); ++first) {
      if (root[first] != kNone) continue;
      root[first] = first;
      std::vector<int> component = {first};
      Int factor = cls_.period;
      for (std::size_t i = 0; i < component.size(); ++i) {
        const Vertex x = lift[component[i]];
        for (Coordinates ways = steps(x); ways; ways &= ways - 1) {
          const Vertex y = x ^ bit(lowest(ways));
          const int node = of(y);
          if (root[node] == kNone) root[node] = first, lift[node] = y, component.push_back(node);
          if (factor == 1 || y == lift[node]) continue;
          each_copy(lift[node], [&](Vertex copy, Int p) {
            if (copy == y) factor = std::gcd(factor, p);
          });
        }
      }
      for (int node : component) {
        result[node] = cls_.twisted ? root[of(cls_.g(lift[node]))] == first : factor == 1;
      }
    }
    return result;
  }

 private:
  int k_;
  const Class& cls_;
  Isometry inverse_;
  std::vector<int> number_;
  std::vector<Vertex> vertex_;
};

}  // namespace coilcheck
