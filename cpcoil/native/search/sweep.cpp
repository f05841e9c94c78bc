#include "search/sweep.hpp"

#include "cube/node_set.hpp"
#include "cube/processor.hpp"
#include "search/sieve.hpp"

namespace cpcoil {
namespace {

// Of paths. A vector may hold twice what it is asked, and the tables and one more batch, 12 MiB.
constexpr std::size_t kMostBytes = (kSweepBytes - (12 << 20)) / 2;

template <int Width>
class Sweep {
  using Set = NodeSet<Width>;
  __extension__ using Wide = std::conditional_t<Width == 1, std::uint64_t, unsigned __int128>;

 public:
  Sweep(const Subgraph& graph, int needed, unsigned rules)
      : spread_(graph.spread),
        needed_(needed),
        rules_(rules),
        rows_(graph.size() * stride()),
        sieve_(graph, rules) {
    make_rows(graph);
    for (int node = 0; node < graph.size(); node++)
      most_steps_ = std::max(most_steps_, graph.steps(node).size());
    steps_.assign(graph.size() * most_steps_, kFront);
    for (int node = 0; node < graph.size(); node++)
      std::ranges::copy(graph.steps(node), steps_.begin() + node * most_steps_);
    const Set left = Set::all(graph.size()) & ~(barred(kFront) | barred(kBack));
    levels_.resize(needed);
    make_room(levels_[0], 1);
    levels_[0].paths[levels_[0].size++] = {left & ~(near(kFront) & near(kBack)), {kFront, kBack}};
  }

  // Full batches go first, the deepest of them, which keeps the levels small.
  Swept run(std::int64_t patience, Effort& effort) {
    const std::int64_t until = effort.spent() + patience;
    std::int64_t nodes = 0;
    for (int top = 0, depth = 0; effort.spent() < until && bytes_ < kMostBytes;) {
      while (depth > top && levels_[depth].size < kBatch) depth--;
      if (levels_[depth].size == 0) {
        if ((depth = ++top) == needed_) return {true, nodes};
        continue;
      }
      Level& level = levels_[depth];
      const int count = std::min(level.size, kBatch);
      const std::span batch(&level.paths[level.size -= count], count);
      effort -= kBatch * (20 + std::ssize(rows_) / 20);
      const Bits passing = sift(batch, needed_ - depth);
      if (!passing.any()) continue;
      if (needed_ - depth < kLeastToSweep) break;
      depth++;
      nodes += grow(batch, passing, levels_[depth], needed_ - depth);
    }
    return {false, nodes};
  }

 private:
  struct Path {
    Set left;  // All the rest of a wanted coil is among these.
    std::array<std::uint16_t, 2> tips;
  };
  struct Way {
    std::uint16_t parent, next;
  };
  struct Level {
    std::vector<Path> paths;
    int size = 0;
  };

  int stride() const { return spread_ + 2; }
  // The nodes that are at most this many steps away, from 0 to k - 1.
  Set& ball(int node, int steps) { return rows_[node * stride() + steps]; }
  Set& near(int node) { return ball(node, spread_); }
  Set& barred(int node) { return ball(node, spread_ + 1); }

  // Of the rest of a code, only the next k - 1 nodes are near a tip, and they do not clash with it.
  void make_rows(const Subgraph& graph) {
    for (int node = 0; node < graph.size(); node++) ball(node, 0).add(node);
    for (int steps = 1; steps < spread_; steps++)
      for (int node = 0; node < graph.size(); node++) {
        Set all = ball(node, 0);
        for (const int next : graph.steps(node)) all |= ball(next, steps - 1);
        ball(node, steps) = all;
      }
    for (int node = 0; node < graph.size(); node++) {
      near(node) = Set::of_words(&graph.near[node * Width]);
      barred(node) = Set::of_words(&graph.clashing[node * Width]) |
                     (near(node) & ~ball(node, spread_ - 1)) | ball(node, 0);
    }
  }

  Set open_part(const Path& path) {
    return path.left & ~(near(path.tips[kFront]) | near(path.tips[kBack]));
  }

  static void write(std::span<Bits> slices, unsigned path, const Set& set) {
    repeat<Width>([&](auto w) { slices[64 * w + path / 4].bits[path % 4] = set.word(w); });
  }

  static void transpose_all(std::span<Bits> slices) {
    for (int w = 0; w < Width; w++) transpose(&slices[64 * w]);
  }

  Bits sift(std::span<const Path> batch, int needed) {
    const std::span left = sieve_.left_slices(), open = sieve_.open_slices();
    for (unsigned i = 0; i < batch.size(); i++) write(left, i, batch[i].left);
    transpose_all(left);
    if (spread_ > 2) {
      for (unsigned i = 0; i < batch.size(); i++) write(open, i, open_part(batch[i]));
      transpose_all(open);
    }
    sieve_.clear_tips();
    for (unsigned i = 0; i < batch.size(); i++)
      for (const End end : {kFront, kBack}) sieve_.set_tip(i, end, batch[i].tips[end]);
    return sieve_.sift(needed) & Bits::first(int(batch.size()));
  }

  [[gnu::noinline]] void make_room(Level& level, std::size_t more) {
    if (level.size + more <= level.paths.size()) return;
    bytes_ += (level.size + more - level.paths.size()) * sizeof(Path);
    level.paths.resize(level.size + more);
  }

  // Each loop is flat, so that the processor has little to guess. Returns the children tried.
  int grow(std::span<Path> batch, const Bits& passing, Level& children, int needed) {
    const std::span slices = sieve_.left_slices();
    transpose_all(slices);
    int survivors = 0, tried = 0;
    for (unsigned i = 0; i < batch.size(); i++) {
      repeat<Width>(
          [&](auto w) { batch[survivors].left.set_word(w, slices[64 * w + i / 4].bits[i % 4]); });
      batch[survivors].tips = batch[i].tips;
      survivors += passing.has(i);
    }
    for (int i = 0; i < survivors; i++) tried += list_ways(batch[i], i, &ways_[tried]);
    make_room(children, tried);
    const int least = rules_ & kCounting && spread_ > 2 ? needed : 0;
    Path* child = children.paths.data() + children.size;
    for (const auto [parent, next] : std::span(ways_).first(tried)) {
      const Path grown = extended(batch[parent], next);
      *child = grown;
      child += !least || open_part(grown).count() >= least;
    }
    children.size = int(child - children.paths.data());
    return tried;
  }

  // Those of the end that has fewer, which becomes the path's front.
  int list_ways(Path& path, std::uint16_t index, Way* ways) {
    const auto tips = path.tips;
    const int front = path.left.count_common(ball(tips[kFront], 1));
    const int back = path.left.count_common(ball(tips[kBack], 1));
    const bool turn = back < front;
    const auto tip = turn ? tips[kBack] : tips[kFront];
    path.tips = {tip, std::uint16_t(tips[kFront] ^ tips[kBack] ^ tip)};
    if constexpr (Width <= 2) {
      Wide bits = 0;
      repeat<Width>(
          [&](auto w) { bits |= Wide(path.left.word(w) & ball(tip, 1).word(w)) << 64 * w; });
      do {
        repeat<4>([&](auto) {
          const int low = std::countr_zero(std::uint64_t(bits));
          const int high = std::countr_zero(std::uint64_t(bits >> 32 >> 32));
          *ways++ = {index, std::uint16_t(low + (-(low / 64) & high))};
          bits &= bits - 1;
        });
      } while (bits);
    } else {
      for (const auto next : std::span(&steps_[tip * most_steps_], most_steps_)) {
        *ways = {index, next};
        ways += path.left.has(next);
      }
    }
    return std::min(front, back);
  }

  // No node of the rest is near both tips. One that is within j < k steps of the old tip is near it
  // but does not clash, so it is at most j places on, and within j - 1 steps of the new tip.
  Path extended(const Path& path, std::uint16_t next) {
    const auto [tip, other] = path.tips;
    Set lost = barred(next) | (near(next) & near(other)) | ball(tip, 1);
    for (int j = 2; j < spread_; j++) lost |= ball(tip, j) & ~ball(next, j - 1);
    return {path.left & ~lost, {next, other}};
  }

  int spread_, needed_;
  unsigned rules_;
  std::vector<Set> rows_;
  std::vector<Level> levels_;  // by how many steps their paths have gained
  std::size_t bytes_ = 0;
  Sieve sieve_;
  std::size_t most_steps_ = 0;
  std::vector<std::uint16_t> steps_;  // padded with the first front, which no path has left
  std::array<Way, (kBatch + 1) * Subgraph::kMostSteps> ways_;
};

}  // namespace

Swept sweep(const Subgraph& graph, int needed, unsigned rules, std::int64_t patience,
            Effort& effort) {
  return with_width<Subgraph::kMostNodes / 64>(graph.size(), [&]<int Width>() -> Swept {
    if constexpr (Width == kAnyWidth) {
      throw std::logic_error("too many nodes to sweep");
    } else {
      const auto work = [&] { return Sweep<Width>(graph, needed, rules).run(patience, effort); };
      return with_best_instructions(work, rules & kVectors);
    }
  });
}

}  // namespace cpcoil
