// The ways of a path (section 7), found from tables of nodes or else from distances.
#pragma once

#include <memory>

#include "rings.hpp"
#include "starts.hpp"
#include "tree.hpp"

namespace coilcheck {

enum End { kFront, kBack };
inline End other(End end) { return end == kFront ? kBack : kFront; }
inline int outwards(End end) { return end == kFront ? 1 : -1; }

// The places of a path run from -b to f. Place 0 is the joint: x_0, and x_L to a twisted back.
template <class T>
struct Places {
  T& operator[](int place) { return items[kDeepest + place]; }
  const T& operator[](int place) const { return items[kDeepest + place]; }
  std::array<T, 2 * kDeepest> items;
};

struct Ends {
  int place[2];
  Vertex tip[2];
  Coordinates ways[2];

  int span() const { return place[kFront] - place[kBack]; }
};

// What all the searches of a class share.
struct Ground {
  Ground(const Claim& its_claim, const Class& its_class)
      : claim(its_claim), cls(its_class), powers(allowed_powers(cls)) {
    if (cls.kind == Start::kStep || claim.d <= (cls.g.is_translation() ? 13 : 18)) {
      nodes.emplace(claim.k, cls);
      if (cls.period > 1) connected = nodes->connected();
    }
    if (cls.kind == Start::kStep) ranks.emplace(cls, *nodes);
    if (cls.kind == Start::kWord) words.emplace(cls);
  }

  bool may_start_at(Vertex x) const {
    return is_node(claim.k, cls, x) && (connected.empty() || connected[nodes->of(x)]);
  }

  // Whether a place is on the same side of the joint as an end, or the joint does not matter.
  bool same_side(End end, int place) const { return !cls.twisted || place * outwards(end) > 0; }

  const Claim& claim;
  const Class& cls;
  const std::vector<Isometry> powers;
  std::optional<Nodes> nodes;
  std::vector<bool> connected;  // Empty if the rule is not applied.
  std::optional<Ranks> ranks;
  std::optional<Words> words;
};

// Ways by the lemma itself, with no table and no counts.
class ByDistances {
 public:
  struct Shared {
    explicit Shared(const Ground& ground) : inverse(ground.cls.g.inverse()) {}
    Isometry inverse;
  };
  struct State {};

  ByDistances(const Ground& ground, const Shared& shared, int rank)
      : ground_(ground), inverse_(shared.inverse), rank_(rank) {}

  void begin(State&, Ends& ends, const Places<Vertex>& x) {
    for (End end : {kFront, kBack}) ends.ways[end] = all_ways(ends, x, end);
  }

  void grow(const State&, State&, Ends& ends, const Places<Vertex>& x, End end) {
    ends.ways[end] = all_ways(ends, x, end);
    ends.ways[other(end)] &= ~barred(ends, x, other(end), ends.span());
  }

  bool passes_counts(const State&, State&, Ends&, End, Int, int) { return true; }
  Int cost(const State&, Vertex, Coordinates ways) const { return weight(ways); }

 private:
  Coordinates all_ways(const Ends& ends, const Places<Vertex>& x, End end) const {
    const Vertex tip = ends.tip[end];
    Coordinates ways = first_coordinates(ground_.claim.d) & ~barred(ends, x, end, 0);
    if (ground_.nodes) ways &= ground_.nodes->steps(tip);
    return those(ways, [&](int c) {
      if (ground_.ranks) return ground_.ranks->of(tip, tip ^ bit(c)) >= rank_;
      return is_node(ground_.claim.k, ground_.cls, tip ^ bit(c));
    });
  }

  // The coordinates that lead too close to a place that is `from` or more behind the tip.
  Coordinates barred(const Ends& ends, const Places<Vertex>& x, End end, int from) const {
    const int k = ground_.claim.k;
    const auto against = [&](Vertex copy, bool is_tip) {
      Coordinates bars = 0;
      for (int behind = from; behind <= ends.span(); ++behind) {
        const int place = ends.place[end] - behind * outwards(end);
        if (behind + 1 < k && !ground_.same_side(end, place)) continue;
        const int needed = is_tip ? std::min(k, behind + 1) : k;
        const int apart = distance(copy, x[place]);
        bars |= apart + 1 < needed ? ~Coordinates{0} : apart <= needed ? copy ^ x[place] : 0;
      }
      return bars & first_coordinates(ground_.claim.d);
    };
    // Coordinate c of the tip is coordinate pi^p(c) of its p-th copy.
    const auto against_copies = [&](const Isometry& g, const Isometry& undo) {
      Vertex copy = ends.tip[end];
      Coordinates bars = 0;
      for (Int p = 1; p < ground_.cls.period; ++p) {
        bars = g.permute(bars) | against(copy = g(copy), false);
      }
      for (Int p = 1; p < ground_.cls.period; ++p) bars = undo.permute(bars);
      return bars;
    };
    return against(ends.tip[end], true) | against_copies(ground_.cls.g, inverse_) |
           (ground_.cls.twisted ? against_copies(inverse_, ground_.cls.g) : 0);
  }

  const Ground& ground_;
  const Isometry& inverse_;
  const int rank_;
};

// Ways from tables, for at most 64 W nodes.
template <int W>
class ByTables {
 public:
  struct Shared {
    explicit Shared(const Ground& ground) : cells(ground.cls, *ground.nodes) {
      const Nodes& nodes = *ground.nodes;
      std::vector<Vertex> ball;
      for (Vertex y = 0; y < bit(ground.claim.d); ++y) {
        if (weight(y) < ground.claim.k) ball.push_back(y);
      }
      near.resize(nodes.size());
      clash.resize(nodes.size());
      for (int a = 0; a < nodes.size(); ++a) {
        all.add(a);
        clash[a].add(a);
        // In a symmetric class, two vertices of b in one ball are two copies that are close.
        const auto mark_ball = [&](Vertex centre, Int p) {
          for (Vertex offset : ball) {
            const int b = nodes.of(centre ^ offset);
            if (b == Nodes::kNone) continue;
            if (ground.cls.twisted ? p != 0 : near[a].has(b)) clash[a].add(b);
            near[a].add(b);
          }
        };
        if (ground.cls.twisted) nodes.each_copy(nodes.vertex(a), mark_ball);
        if (!ground.cls.twisted) mark_ball(nodes.vertex(a), 0);
      }
      if (!ground.ranks) steps = steps_from(ground, 0);
    }

    Cells<W> cells;
    Set<W> all{};
    std::vector<Set<W>> near, clash, steps;
  };

  struct State {
    Set<W> clear[2];  // The nodes that are near none k or more places behind an end's next place.
    Set<W> open;
    Tally<W> degree;  // At k = 2, the steps from every node to open ones.
  };

  ByTables(const Ground& ground, const Shared& shared, int rank)
      : ground_(ground),
        nodes_(*ground.nodes),
        shared_(shared),
        d_(ground.claim.d),
        k_(ground.claim.k),
        keeps_degrees_(k_ == 2 && d_ < 16),
        has_rings_(k_ >= 3 && !ground.claim.snake),
        own_steps_(ground.ranks ? steps_from(ground, rank) : std::vector<Set<W>>()),
        steps_(ground.ranks ? own_steps_.data() : shared.steps.data()),
        allowed_(k_ - 1) {
    const Vertex origin = ground.cls.starts[rank].origin;
    if (ground.may_start_at(origin)) component_ = component(nodes_.of(origin), steps_);
  }

  void begin(State& state, Ends& ends, const Places<Vertex>& x) {
    node_[0] = nodes_.of(x[0]);
    state.open = component_ - shared_.near[node_[0]];
    state.degree = {};
    if (keeps_degrees_) state.open.each([&](int node) { state.degree.add(steps_[node]); });
    for (End end : {kFront, kBack}) {
      state.clear[end] = k_ == 1 ? state.open : shared_.all;
      ends.ways[end] = leading_to(steps_[nodes_.of(ends.tip[end])], ends.tip[end]);
    }
  }

  void grow(const State& old, State& state, Ends& ends, const Places<Vertex>&, End end) {
    const int place = ends.place[end], node = node_[place] = nodes_.of(ends.tip[end]);
    const End far = other(end);
    if (ends.span() < k_ - 1) {
      state.clear[end] = state.clear[far] = shared_.all;
    } else {
      const int behind = node_[place - (k_ - 1) * outwards(end)];
      state.clear[end] = k_ == 2 ? old.open : old.clear[end] - shared_.near[behind];
      state.clear[far] = old.clear[far] - shared_.near[node];
    }
    Set<W> ways = steps_[node] & state.clear[end];
    for (int i = 1; ground_.cls.period > 1 && i < k_ - 1 && i <= ends.span(); ++i) {
      const int earlier = place - i * outwards(end);
      if (ground_.same_side(end, earlier)) ways = ways - shared_.clash[node_[earlier]];
    }
    ends.ways[end] = ways.empty() ? 0 : leading_to(ways, ends.tip[end]);
    ends.ways[far] = those(ends.ways[far], [&](int c) {
      return state.clear[far].has(nodes_.of(ends.tip[far] ^ bit(c)));
    });
  }

  // Finds the open nodes, and applies section 8 to m of them. It may remove ways.
  bool passes_counts(const State& old, State& state, Ends& ends, End end, Int m, int paths) {
    state.open = old.open - shared_.near[node_[ends.place[end]]];
    const Int spare = shared_.cells.holding(state.open) - m;
    if (spare < 0) return false;  // Counting, by cells.
    if (has_rings_ && m >= 1 && spare <= kMostSpare) return passes_rings(state, ends, m);
    if (!keeps_degrees_) return true;
    const End first = ends.ways[kFront] ? kFront : kBack;
    Tally<W>& degree = state.degree = old.degree;
    for (Set<W> gone = old.open - state.open;;) {
      gone.each([&](int node) { degree.subtract(steps_[node]); });
      if (m < 1 || paths == 2) break;
      // Dead ends.
      const Set<W> one = degree.one_or_more(), front = beyond(ends, first, one);
      const Set<W> back = ground_.claim.snake ? state.open : beyond(ends, kBack, one);
      gone = state.open - (degree.two_or_more() | (one & (front | back)) | (front & back));
      state.open = state.open - gone;
      if (front.empty() || back.empty() || shared_.cells.holding(state.open) < m) return false;
      if (gone.empty()) break;
    }
    return has_degree_sum(state.open, degree, m, paths);
  }

  Int cost(const State&, Vertex, Coordinates ways) const { return weight(ways); }

 private:
  // With more cells than this to spare, rings and their dead ends cost more time than they save.
  static constexpr Int kMostSpare = 12;

  // For each node, the nodes to which it has a step that is not forbidden.
  static std::vector<Set<W>> steps_from(const Ground& ground, int rank) {
    const Nodes& nodes = *ground.nodes;
    std::vector<Set<W>> steps(nodes.size());
    for (int a = 0; a < nodes.size(); ++a) {
      const Vertex x = nodes.vertex(a);
      const Coordinates all = ground.ranks ? 0 : nodes.steps(x);
      for (int c = 0; c < ground.claim.d; ++c) {
        if (ground.ranks ? ground.ranks->at(a, c) >= rank : all >> c & 1) {
          steps[a].add(nodes.of(x ^ bit(c)));
        }
      }
    }
    return steps;
  }

  Coordinates leading_to(const Set<W>& targets, Vertex tip) const {
    Coordinates ways = 0;
    for (int c = 0; c < d_; ++c) {
      const int node = nodes_.of(tip ^ bit(c));
      ways |= Coordinates{node != Nodes::kNone && targets.has(node)} << c;
    }
    return ways;
  }

  // Keeps the ways of this end that lead into the set, and gives the nodes with a step to them.
  Set<W> beyond(Ends& ends, End end, const Set<W>& kept) const {
    Set<W> all{};
    ends.ways[end] = those(ends.ways[end], [&](int c) {
      const int node = nodes_.of(ends.tip[end] ^ bit(c));
      if (kept.has(node)) all = all | steps_[node];
      return kept.has(node);
    });
    return all;
  }

  // Rings: keeps the ways of this end that lead on to its ring k, and gives that ring.
  Set<W> ring_k(const State& state, Ends& ends, End end) {
    Set<W> clear = state.clear[end], all{};
    for (int j = 2; j < k_; ++j) {
      const int behind = k_ - j, place = ends.place[end] - behind * outwards(end);
      if (behind <= ends.span()) clear = clear - shared_.near[node_[place]];
      allowed_[j - 2] = clear;
    }
    allowed_.back() = state.open;
    ends.ways[end] = those(ends.ways[end], [&](int c) {
      const Set<W> ring = last_ring(nodes_.of(ends.tip[end] ^ bit(c)), allowed_, steps_);
      all = all | ring;
      return !ring.empty();
    });
    return all;
  }

  bool passes_rings(State& state, Ends& ends, Int m) {
    Set<W> ring[2];
    for (End end : {kFront, kBack}) {
      ring[end] = ring_k(state, ends, end);
      if (ring[end].empty()) return false;
    }
    do {
      const Set<W> gone = dead_ends(state.open, ring[kFront], ring[kBack], steps_);
      if (gone.empty()) return true;
      state.open = state.open - gone;
    } while (shared_.cells.holding(state.open) >= m);
    return false;
  }

  const Ground& ground_;
  const Nodes& nodes_;
  const Shared& shared_;
  const int d_, k_;
  const bool keeps_degrees_, has_rings_;
  const std::vector<Set<W>> own_steps_;
  const Set<W>* const steps_;
  Set<W> component_{};
  std::vector<Set<W>> allowed_;  // What the rings 2 to k of one end may hold.
  Places<int> node_;
};

}  // namespace coilcheck
