// Decides which subtrees of a search to sweep (see sweep.hpp), and makes their subgraphs.
//
// A small subtree cannot fill batches or repay its subgraph. A large one has long sets, and cannot
// be paused or shared. So a subtree is swept if those before it at its depth were of middling cost.
// A sweep only prunes, so none of this changes the meaning of a piece.
#pragma once

#include <optional>
#include <unordered_map>

#include "cube/node_set.hpp"
#include "search/rules.hpp"
#include "search/sweep.hpp"

namespace cpcoil {

class Sweeper {
 public:
  Sweeper(const Quotient& graph, unsigned rules)
      : graph_(graph),
        rules_(rules),
        able_(rules & kSweeps && graph.spread() <= Subgraph::kMostSpread && !loses_windows()) {}

  // For each node of the tree that is about to branch. `spent` is all the effort so far.
  bool is_due(int depth, int needed, std::int64_t spent) {
    if (!able_) return false;
    for (; open_ > depth; open_--) {
      Depth& ended = depths_[open_ - 1];
      ended.usual += (spent - ended.began - ended.usual) / 8;
    }
    if (depth >= int(depths_.size())) [[unlikely]]
      depths_.resize(depth + 1);
    for (; open_ <= depth; open_++) depths_[open_].began = spent;
    const Depth& here = depths_[depth];
    const bool repays = here.usual >= kCheapest + kRepay * here.overhead && here.usual <= dearest_;
    return (repays || !(rules_ & kPacing)) && depth >= graph_.spread() - 1 &&
           needed >= kLeastToSweep;
  }

  // `left` must hold all the rest of any wanted coil. The tables are the search's own.
  template <class Set, class Steps, class Conflicts>
  [[gnu::noinline]] Swept run(std::array<int, 2> tips, Set left, int needed, Steps& steps,
                              Conflicts& conflicts, Effort& effort) {
    if (left.count() + 2 > Subgraph::most_nodes(graph_.spread())) return {false, 0};
    const std::optional<Subgraph> part = subgraph(tips, left, steps, conflicts, effort);
    Depth& here = depths_[open_ - 1];
    here.began += here.overhead = effort.spent() - here.began;
    dearest_ = kDearest + kRoom * here.overhead;
    return part ? sweep(*part, needed, rules_, kPatience * dearest_, effort) : Swept{false, 0};
  }

 private:
  // In effort. A sweep repays several subgraphs, and the larger they are, the more it may cost.
  static constexpr std::int64_t kCheapest = 100'000, kDearest = 10'000'000;
  static constexpr std::int64_t kRepay = 3, kRoom = 200;  // times the cost of a subgraph
  static constexpr std::int64_t kPatience = 15;           // times the dearest

  struct Depth {
    std::int64_t began = 0, usual = 0;
    std::int64_t overhead = 0;  // of the last subgraph, which is not part of the usual cost
  };

  // A sweep keeps no paths, so it lacks the lowest window, which saves more than batches do.
  bool loses_windows() const {
    return rules_ & kPacing && rules_ & kLowestWindow &&
           std::ranges::is_sorted(graph_.isometry().permutation());
  }

  template <class Set, class Steps, class Conflicts>
  std::optional<Subgraph> subgraph(std::array<int, 2> tips, Set left, Steps& steps,
                                   Conflicts& conflicts, Effort& effort) {
    if (rules_ & kComponent) left = steps.component(tips[kFront], left);
    for (const int tip : tips) left.remove(tip);
    effort -= 16 * left.count();
    number(tips, left);
    for (const int tip : tips) left.add(tip);
    const int size = int(names_.size()), words = int(std::bit_ceil(unsigned(size + 63) / 64));
    Subgraph part{graph_.spread(), words, {0}, {}, {}, {}, {}};
    part.near.resize(size * words);
    part.clashing.resize(size * words);
    for (int node = 0; node < size; node++) {
      steps.for_each_step(names_[node], [&](int next) {
        if (left.has(next)) part.targets.push_back(numbers_[next]);
      });
      part.first_steps.push_back(int(part.targets.size()));
      if (part.steps(node).size() > Subgraph::kMostSteps) return std::nullopt;
      const auto& row = conflicts.row(names_[node], effort);
      const auto copy = [&](const Set& set, std::uint64_t* into) {
        set.for_each_common(left, [&](int other) {
          into[numbers_[other] / 64] |= std::uint64_t{1} << numbers_[other] % 64;
        });
      };
      copy(row.near, &part.near[node * words]);
      // At spread 2 no step leads to a node that clashes, and any other near node is barred anyway.
      if (part.spread > 2) copy(row.clashing, &part.clashing[node * words]);
      effort -= 200 + 8 * left.width() + (part.spread - 2) * size / 2;
    }
    if (graph_.twisted()) find_cells(part);
    return part;
  }

  template <class Set>
  void number(std::array<int, 2> tips, const Set& left) {
    names_.assign(tips.begin(), tips.end());
    left.for_each([&](int node) { names_.push_back(node); });
    numbers_.resize(graph_.size());
    for (std::size_t node = 0; node < names_.size(); node++)
      numbers_[names_[node]] = std::uint16_t(node);
  }

  void find_cells(Subgraph& part) {
    constexpr int kUnseen = -1;
    if (cells_.empty()) {
      std::vector<int> cells(graph_.size(), kUnseen);
      for (int first = 0; first < graph_.size(); first++)
        for (int node = first, place = 0, cell = 0; cells[node] == kUnseen; place++) {
          heed_stop_at(node);
          cells[node] = cell = place % graph_.period() ? cell : node;
          node = graph_.node_of(graph_.isometry()(graph_.vertex_of(node)));
        }
      cells_ = std::move(cells);
    }
    std::unordered_map<int, int> numbers;
    for (const int name : names_)
      part.cells.push_back(numbers.try_emplace(cells_[name], int(numbers.size())).first->second);
    part.cell_count = int(numbers.size());
  }

  const Quotient& graph_;
  unsigned rules_;
  bool able_;
  std::int64_t dearest_ = kDearest;
  std::vector<Depth> depths_;
  int open_ = 0;  // the depths whose subtrees have begun and not ended
  std::vector<int> names_, cells_;
  std::vector<std::uint16_t> numbers_;
};

}  // namespace cpcoil
