// The stack of branches behind every search.
//
// `Tree::visit(depth, choice)` enters a node of the tree, calls `push` for each of its children
// and charges `effort_`, in every round of a loop or recursion that may run long. A visit may read
// only the state that its ancestors wrote, so one that a stop cuts short can be made again. (Other
// state may decide whether it tries to prune.) A narrower range of lengths may take children away
// from a node, but must not change what the others stand for.
//
// A *steered* tree may also choose what to branch on by the range. Its choices say what they are
// about, and while a piece is replayed `hints_` holds those that the node had, so that it branches
// that way again. Its shallowest branch is for longer codes, and gains by waiting, so it is never
// given away.
#pragma once

#include <algorithm>
#include <random>
#include <stdexcept>

#include "cube/processor.hpp"
#include "search/effort.hpp"
#include "search/rules.hpp"
#include "search/search.hpp"

namespace cpcoil {

constexpr int kAnyParity = -1;

template <class Tree>
class DepthFirst : public Search {
 public:
  static constexpr bool kSteered = false;

  Slice advance(int shortest, int longest, std::int64_t effort) final {
    prepare(shortest, longest, effort);
    if (shortest_ <= longest_) with_best_instructions([this] { run(); }, uses(kVectors));
    slice_.finished = top_ == 0 || shortest_ > longest_;
    return std::move(slice_);
  }

  Piece remaining() const final {
    if (saved_) return *saved_;
    Piece piece{{path_.begin(), path_.begin() + (top_ ? pending_[top_ - 1].depth : 0)}, {}};
    for (std::size_t i = 0; i < top_; i++)
      piece.second.emplace_back(pending_[i].depth, pending_[i].choice);
    return piece;
  }

  std::optional<Piece> split() final {
    if (saved_ || top_ < 2) return std::nullopt;
    Piece half{remaining().first, {}};
    std::size_t kept = 0;
    for (std::size_t i = 0; i < top_; i++)
      if (i % 2 != Tree::kSteered)
        pending_[kept++] = pending_[i];
      else
        half.second.emplace_back(pending_[i].depth, pending_[i].choice);
    top_ = kept;
    return half;
  }

  std::unique_ptr<Search> resume(Piece piece) const final {
    static_assert(alignof(Tree) == alignof(Search));
    auto other = std::make_unique<Tree>(static_cast<const Tree&>(*this));
    other->saved_ = std::move(piece);
    return other;
  }

  double estimate(int shortest, int longest, std::int64_t effort, std::uint64_t seed) const final {
    Tree tree(static_cast<const Tree&>(*this));
    DepthFirst& copy = tree;
    copy.mode_.collect = true;  // so that the range stays as it is
    copy.prepare(shortest, longest, effort);
    return copy.shortest_ > copy.longest_ ? 0 : copy.probe_all(effort, std::mt19937_64(seed));
  }

 protected:
  // A sequence from x to an image of x has the parity of the leap's weight.
  DepthFirst(int parity, Mode mode) : parity_(parity), mode_(mode) {}

  bool uses(Rule rule) const { return mode_.rules & rule; }

  // To pass `wanted` saves the processor a guess.
  void push(int depth, int choice, bool wanted = true) {
    if (top_ == pending_.size() || std::size_t(depth) == path_.size()) [[unlikely]]
      make_room(depth);
    pending_[top_] = {depth, choice};
    top_ += wanted;
  }

  [[gnu::noinline]] void report(Found found, int length) {
    if (!mode_.collect) {
      shortest_ = length + (parity_ == kAnyParity ? 1 : 2);
      slice_.found.clear();
    }
    found.length = length;
    slice_.found.push_back(std::move(found));
    effort_ = shortest_ > longest_ ? 0 : effort_ - (mode_.collect ? 1000 : 4) * length;
  }

  [[gnu::noinline]] void report(std::vector<int> initial) {
    const int length = int(initial.size());
    report({std::move(initial)}, length);
  }

  // Probes and replays follow single paths, which say nothing of what a subtree costs.
  bool is_running() const { return running_; }
  void count_nodes(std::int64_t nodes) { slice_.nodes += nodes; }

  int shortest_ = 0, longest_ = 0;
  Effort effort_;
  std::vector<int> hints_;

 private:
  struct Branch {
    int depth, choice;
    bool operator==(const Branch&) const = default;
  };

  [[gnu::noinline]] void make_room(int depth) {
    if (top_ == pending_.size()) pending_.resize(2 * top_ + 64);
    if (std::size_t(depth) == path_.size()) path_.resize(2 * depth + 64);
  }

  void prepare(int shortest, int longest, std::int64_t effort) {
    shortest_ = shortest + (parity_ == kAnyParity ? 0 : (shortest ^ parity_) & 1);
    longest_ = longest - (parity_ == kAnyParity ? 0 : (longest ^ parity_) & 1);
    slice_ = {};
    if (saved_ && shortest_ <= longest_) replay_saved();
    effort_ = effort;
  }

  void replay_saved() {
    const std::vector<Branch> roots(pending_.begin(), pending_.begin() + top_);
    try {
      replay(*saved_);
    } catch (const Stopped&) {
      hints_.clear();
      pending_ = roots;
      top_ = roots.size();
      throw;
    }
    saved_.reset();
  }

  void enter(Branch branch) {
    path_[branch.depth] = branch.choice;
    static_cast<Tree*>(this)->visit(branch.depth, branch.choice);
  }

  // For all but the hot loop, which would otherwise be compiled once for each caller.
  [[gnu::noinline]] void enter_slowly(Branch branch) { enter(branch); }

  void run() {
    std::uint64_t nodes = 0;
    running_ = true;
    try {
      for (; top_ > 0 && effort_ > 0; nodes++) {
        entered_place_ = --top_;
        enter(entered_ = pending_[top_]);
      }
    } catch (const Stopped&) {
      // The node goes back in place of the children that it had pushed so far.
      top_ = entered_place_;
      pending_[top_++] = entered_;
    }
    running_ = false;
    slice_.nodes += nodes;
  }

  // Walks down the piece's path again. What is no longer offered on the way has been pruned.
  [[gnu::noinline]] void replay(Piece piece) {
    auto& [path, branches] = piece;
    std::ranges::sort(branches);
    std::size_t first_child = 0;
    for (int depth = 0;; depth++) {
      const std::vector<Branch> children(pending_.begin() + first_child, pending_.begin() + top_);
      top_ = first_child;
      for (const Branch child : children)
        if (std::ranges::binary_search(branches, std::pair(child.depth, child.choice)))
          pending_[top_++] = child;
      first_child = top_;
      if (depth == int(path.size()) || !std::ranges::count(children, Branch{depth, path[depth]}))
        return;
      for (const auto& [at, choice] : branches)
        if (at == depth + 1) hints_.push_back(choice);
      if (depth + 1 < int(path.size())) hints_.push_back(path[depth + 1]);
      enter_slowly({depth, path[depth]});
      hints_.clear();
    }
  }

  double probe_all(std::int64_t effort, std::mt19937_64 random) {
    const std::int64_t share = effort / std::int64_t(top_ + 1);
    double total = 0;
    while (top_ > 0) {
      const std::size_t base = --top_;
      enter_slowly(pending_[base]);
      const std::vector<Branch> children(pending_.begin() + base, pending_.begin() + top_);
      double sum = 0, rounds = 0;
      for (effort_ = share; rounds == 0 || (effort_ > 0 && !children.empty()); rounds++)
        for (const Branch child : children) sum += probe(child, base, random);
      total += 1 + sum / rounds;
      top_ = base;
    }
    return total;
  }

  // Knuth's estimate of a subtree: each level is as wide as one random path makes it look.
  double probe(Branch branch, std::size_t base, std::mt19937_64& random) {
    for (double width = 1, nodes = 1;; nodes += width) {
      top_ = base;
      enter_slowly(branch);
      slice_.found.clear();
      if (top_ == base) return nodes;
      width *= double(top_ - base);
      branch = pending_[base + random() % (top_ - base)];
    }
  }

  int parity_;
  Mode mode_;
  std::vector<Branch> pending_;  // from the shallowest to the deepest
  std::size_t top_ = 0;
  bool running_ = false;
  Branch entered_{};  // the latest that was taken off, and from where
  std::size_t entered_place_ = 0;
  std::vector<int> path_;
  std::optional<Piece> saved_;  // until the first slice replays it
  Slice slice_;
};

}  // namespace cpcoil
