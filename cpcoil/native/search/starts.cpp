#include "search/starts.hpp"

#include <algorithm>
#include <limits>

namespace cpcoil {
namespace {

constexpr int kUnranked = std::numeric_limits<int>::max();

int image_of(const Quotient& graph, const Isometry& symmetry, int node) {
  const int image = graph.node_of(symmetry(graph.vertex_of(node)));
  if (image == Quotient::kNoNode) throw std::logic_error("a symmetry does not map nodes to nodes");
  return image;
}

int step_between(const Quotient& graph, int from, int to) {
  const auto neighbours = graph.neighbours(from);
  const auto place = std::ranges::find(neighbours, to);
  if (place == neighbours.end()) throw std::logic_error("a symmetry does not map steps to steps");
  return graph.first_step(from) + int(place - neighbours.begin());
}

// Gives the last start's rank to its step and to all images of it, in both directions.
void rank_class(const Quotient& graph, const std::vector<Isometry>& symmetries, Starts& starts,
                const StopFlag& stop) {
  const int rank = int(starts.list.size()) - 1;
  std::vector<Start> unexplored;
  const auto reach = [&](int from, int to) {
    int& known = starts.step_ranks[step_between(graph, from, to)];
    if (known != kUnranked) return;
    known = starts.step_ranks[step_between(graph, to, from)] = rank;
    unexplored.push_back({from, to});
  };
  reach(starts.list.back().root, starts.list.back().second);
  while (!unexplored.empty()) {
    stop.throw_if_set();
    const auto [from, to] = unexplored.back();
    unexplored.pop_back();
    for (const Isometry& symmetry : symmetries)
      reach(image_of(graph, symmetry, from), image_of(graph, symmetry, to));
  }
}

}  // namespace

Starts starts_at_steps(const Quotient& graph, const std::vector<Isometry>& symmetries,
                       const StopFlag& stop) {
  if (graph.twisted()) throw std::invalid_argument("a twisted code must start at its skeleton");
  Starts starts{{}, std::vector<int>(graph.step_count(), kUnranked), false};
  std::vector<int> roots(graph.size());
  std::iota(roots.begin(), roots.end(), 0);
  // Saved pieces name starts by number, so neither this order nor the next may change.
  std::ranges::stable_sort(roots, std::greater(), [&](int node) {
    stop.throw_if_set();
    return graph.neighbours(node).size();
  });
  for (const int root : roots)
    for (const int second : graph.neighbours(root)) {
      stop.throw_if_set();
      if (starts.step_ranks[step_between(graph, root, second)] != kUnranked) continue;
      starts.list.push_back({root, second});
      rank_class(graph, symmetries, starts, stop);
    }
  return starts;
}

Starts commonest_first(const Quotient& graph, Starts starts) {
  if (starts.anchored) return starts;
  std::vector<int> sizes(starts.list.size()), order(sizes.size()), ranks(sizes.size());
  for (const int rank : starts.step_ranks) sizes[rank]++;
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::less(), [&](int rank) {
    const auto [root, second] = starts.list[rank];
    return std::pair(-sizes[rank], graph.neighbours(root).size() + graph.neighbours(second).size());
  });
  std::vector<Start> list;
  for (const int rank : order) ranks[rank] = int(list.size()), list.push_back(starts.list[rank]);
  for (int& rank : starts.step_ranks) rank = ranks[rank];
  starts.list = std::move(list);
  return starts;
}

Starts starts_at_skeletons(const Quotient& graph, const std::vector<Vertex>& origins) {
  Starts starts{{}, std::vector<int>(graph.step_count(), kUnranked), true};
  for (const Vertex origin : origins) {
    if (origin >> graph.isometry().dimension() ||
        graph.isometry().period_of(origin, graph.period()) != graph.period())
      throw std::invalid_argument("the skeleton does not have this period");
    if (graph.node_of(origin) != Quotient::kNoNode)
      starts.list.push_back({graph.node_of(origin), Quotient::kNoNode});
  }
  starts.free_to_turn = std::ranges::is_sorted(graph.isometry().permutation());
  return starts;
}

std::vector<Vertex> skeleton_origins(const Quotient& graph, const std::vector<Isometry>& symmetries,
                                     const StopFlag& stop) {
  std::vector<Vertex> origins;
  std::vector<bool> seen(graph.size());
  for (int root = 0; root < graph.size(); root++) {
    stop.throw_if_set();
    const Vertex origin = graph.vertex_of(root);
    if (seen[root] || graph.isometry().period_of(origin, graph.period()) == 0) continue;
    origins.push_back(origin);
    seen[root] = true;
    for (std::vector<int> unexplored{root}; !unexplored.empty();) {
      stop.throw_if_set();
      const int node = unexplored.back();
      unexplored.pop_back();
      for (const Isometry& symmetry : symmetries) {
        const int image = image_of(graph, symmetry, node);
        if (!seen[image]) unexplored.push_back(image);
        seen[image] = true;
      }
    }
  }
  return origins;
}

}  // namespace cpcoil
