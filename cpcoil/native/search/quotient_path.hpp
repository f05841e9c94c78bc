// A path in a quotient that grows at both ends, with the rules that break its symmetry.
//
// The front begins at the root, x_0. The back begins at the root's next copy, x_L, and is numbered
// -1, -2, ... from there. Unless the skeleton is twisted, those two are the same node.
#pragma once

#include <memory>

#include "cube/lift.hpp"
#include "search/leads.hpp"
#include "search/lowest_window.hpp"
#include "search/reach.hpp"
#include "search/rules.hpp"
#include "search/search.hpp"
#include "search/starts.hpp"

namespace cpcoil {

class QuotientPath {
 public:
  // What a search keeps for each depth.
  struct State {
    std::array<int, 2> ends{0, 0};
    LowestWindow::State window;
    bool symmetric = false;  // whether the leads bar anything; then the front must grow
  };

  QuotientPath(std::shared_ptr<const Quotient> graph, Starts starts, bool snake, const Mode& mode)
      : graph_(std::move(graph)),
        starts_(std::make_shared<const Starts>(std::move(starts))),
        windowed_(!snake && starts_->free_to_turn && mode.rules & kFirstUse &&
                  mode.rules & kLowestWindow),
        leads_(mode),
        window_(graph_->isometry().leap(), graph_->spread() + 1) {
    if (mode.prefix.size() && !starts_->anchored)
      throw std::invalid_argument("a code with a prefix must start at its skeleton");
  }

  const Quotient& graph() const { return *graph_; }
  const Starts& starts() const { return *starts_; }
  int operator[](int place) const { return nodes_[place]; }
  int tip(const State& state, int end) const {
    return end == kBack && state.ends[kBack] == 0 ? next_root_ : nodes_[state.ends[end]];
  }

  std::array<int, 2> tips(const State& state) const {
    return {tip(state, kFront), tip(state, kBack)};
  }

  // From the last to the first.
  std::vector<int> starts_to_try(const Mode& mode) const {
    std::vector<int> indices;
    Reach reach(*graph_);
    for (int index = int(starts_->list.size()); index--;)
      if (graph_->period() == 1 || !(mode.rules & kReach) ||
          reach.closes(starts_->list[index].root))
        indices.push_back(index);
    return indices;
  }

  void reserve(int length) {
    nodes_.reserve(length + 1);
    window_.reserve(length);
  }

  State begin(int root) {
    nodes_[0] = root;
    next_root_ = graph_->node_of(graph_->isometry()(graph_->vertex_of(root)));
    return {{0, 0}, {}, leads_.begin(*graph_, root)};
  }

  void add(State& state, int end, int node) { nodes_[state.ends[end] += direction(end)] = node; }

  // Applies the symmetry rules to the node that was added last. False if they reject the path.
  bool is_canonical(State& state, int end) {
    const int place = state.ends[end];
    if (windowed_ && !window_.extend(state.window, end, change(place, place - direction(end))))
      return false;
    state.symmetric = state.symmetric && leads_.step(place, nodes_[place]);
    return true;
  }

  // Whether the first-use rule and the prefix let this node follow the front.
  bool may_follow(const State& state, int node) const {
    return !state.symmetric || leads_.allows(node);
  }

  // The code that these nodes make by joining the front to the back, if they make one.
  [[gnu::noinline]] std::optional<Found> close(const State& state, std::span<const int> gap) const {
    std::vector<int> nodes(&nodes_[0], &nodes_[state.ends[kFront]] + 1);
    nodes.insert(nodes.end(), gap.begin(), gap.end());
    nodes.insert(nodes.end(), &nodes_[state.ends[kBack]], &nodes_[0]);
    nodes.push_back(next_root_);
    const auto found = lift(*graph_, nodes, starts_->anchored);
    return found && leads_.fits(found->initial) ? found : std::nullopt;
  }

  [[gnu::noinline]] std::vector<int> snake(int length) const {
    std::vector<int> changes;
    for (int place = 0; place < length; place++) changes.push_back(change(place, place + 1));
    return changes;
  }

 private:
  // For the identity permutation, two leaders differ by the change, or by that and the leap.
  int change(int place, int other) const {
    const Vertex apart = graph_->vertex_of(nodes_[place]) ^ graph_->vertex_of(nodes_[other]);
    return std::countr_zero(std::has_single_bit(apart) ? apart : apart ^ graph_->isometry().leap());
  }

  std::shared_ptr<const Quotient> graph_;
  std::shared_ptr<const Starts> starts_;
  bool windowed_;
  TwoEnded<int> nodes_;
  int next_root_ = 0;
  Leads leads_;
  LowestWindow window_;
};

}  // namespace cpcoil
