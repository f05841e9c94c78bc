// The steps that one start may use.
#pragma once

#include "cube/node_set.hpp"
#include "search/starts.hpp"

namespace cpcoil {

template <int Width>
class StepTable {
  using Set = NodeSet<Width>;

 public:
  // Unless they are `ranked`, every start may use every step.
  StepTable(const Quotient& graph, const Starts& starts, bool ranked)
      : graph_(graph), starts_(starts), ranked_(ranked), members_(graph.size() + 3) {}

  void select(int start) {
    allowed_.assign(graph_.size(), 0);
    for (int node = 0; node < graph_.size(); node++) {
      heed_stop_at(node);
      for (unsigned i = 0; i < graph_.neighbours(node).size(); i++)
        if (!ranked_ || starts_.step_ranks[graph_.first_step(node) + i] >= start)
          allowed_[node] |= 1u << i;
    }
    if constexpr (Width != kAnyWidth) {
      rows_.assign(graph_.size(), Set());
      for (int node = 0; node < graph_.size(); node++)
        for_each_step(node, [&](int next) { rows_[node].add(next); });
    }
  }

  // Bit i stands for neighbour i.
  std::uint32_t allowed(int node) const { return allowed_[node]; }

  // For fixed widths only.
  const Set& row(int node) const { return rows_[node]; }

  template <class Visit>
  void for_each_step(int node, Visit visit) const {
    const auto next = graph_.neighbours(node);
    for_each_bit(allowed_[node], [&](int i) { visit(next[i]); });
  }

  // The nodes with at least two steps. A coil that enters any other could not leave it.
  Set passable() const {
    Set result(graph_.size());
    for (int node = 0; node < graph_.size(); node++)
      if (std::popcount(allowed_[node]) >= 2) result.add(node);
    return result;
  }

  // Those nodes of a set that steps within it reach from this one. A code is connected, so it stays
  // among them.
  Set component(int root, const Set& among) {
    Set result(graph_.size());
    result.add(members_[0] = root);
    for (int done = 0, found = 1; done < found; done++) {
      heed_stop_at(done);
      for_each_step(members_[done], [&](int next) {
        if (among.has(next) && !result.has(next)) result.add(members_[found++] = next);
      });
    }
    return result;
  }

  // Keeps the nodes that have two or more steps within the set as it was.
  void peel(Set& nodes) {
    const std::span members(members_.data(), nodes.list(members_.data()));
    if constexpr (Width != kAnyWidth) {
      Set once, twice;
      for (const int node : members) {
        twice.add_common(once, rows_[node]);
        once |= rows_[node];
      }
      nodes &= twice;
    } else {
      const auto kept = std::ranges::remove_if(members, [&](int node) {
        int steps = 0;
        for_each_step(node, [&](int next) { steps += nodes.has(next); });
        return steps >= 2;
      });
      for (const int node : members.first(members.size() - kept.size())) nodes.remove(node);
    }
  }

 private:
  const Quotient& graph_;
  const Starts& starts_;
  bool ranked_;
  std::vector<std::uint32_t> allowed_;
  std::vector<Set> rows_;
  std::vector<int> members_;
};

}  // namespace cpcoil
