// The path grows at either end until its ends are k steps apart. The k - 1 nodes between them are
// the *gap*. A node is *free* for an end if it is near no node of the path but the last k - 1 at
// that end, and *open* if it is free for both.
#include "search/quotient_search.hpp"

#include "search/conflict_table.hpp"
#include "search/depth_first.hpp"
#include "search/induced_search.hpp"
#include "search/step_table.hpp"
#include "search/sweeper.hpp"

namespace cpcoil {
namespace {

// Open nodes are peeled only when there are at most this many for each that is needed. With more
// to spare, peeling costs more than it saves.
constexpr int kPeelRatio = 2;

// The choice at depth 0 is a start. A later one is twice a node, plus the end that it is added to.
template <int Width>
class QuotientSearch final : public DepthFirst<QuotientSearch<Width>> {
  using Base = DepthFirst<QuotientSearch>;
  using Base::effort_, Base::longest_, Base::shortest_, Base::uses;
  using Set = NodeSet<Width>;
  using State = QuotientPath::State;

 public:
  QuotientSearch(QuotientPath path, bool snake, Mode mode, std::size_t cache_bytes)
      : Base(snake ? kAnyParity : std::popcount(path.graph().isometry().leap()) % 2, mode),
        path_(std::move(path)),
        snake_(snake),
        spread_(graph().spread()),
        conflicts_(graph(), cache_bytes),
        steps_(graph(), path_.starts(), uses(kStepClasses)),
        sweeper_(graph(), snake ? 0 : mode.rules),
        open_(graph().size()) {
    for (const int start : path_.starts_to_try(mode)) this->push(0, start);
  }

  void visit(int depth, int choice) {
    if (depth >= int(frames_.size())) [[unlikely]]
      reserve(depth);
    if (depth == 0) [[unlikely]]
      return begin(choice);
    effort_ -= 100 + 4 * open_.width();
    const int end = choice % 2, node = choice / 2;
    const Frame& parent = frames_[depth - 1];
    Frame& frame = frames_[depth];
    path_.add(frame.state = parent.state, end, node);
    if (!path_.is_canonical(frame.state, end)) return;

    const int length = snake_ ? depth : depth + spread_;
    if (length >= shortest_ && length <= longest_) finish(frame.state, length);
    if (length >= longest_) return;

    // Each end has now left one more node k - 1 places behind.
    const int behind = frame.state.ends[end] - direction(end) * (spread_ - 1);
    frame.ways[!end] = parent.ways[!end];
    if (depth < spread_ - 1) {
      frame.free = parent.free;
    } else {
      frame.free[end].assign_difference(parent.free[end], near(path_[behind]));
      frame.free[!end].assign_difference(parent.free[!end], near(node));
    }
    if (!(frame.ways[end] = ways_on(frame, end, kAllWays))) return;
    if (!snake_ && !(frame.ways[!end] = ways_on(frame, !end, parent.ways[!end]))) return;
    // Beyond the k - 1 nodes that follow each end, the rest of the code is open.
    const int needed = shortest_ - depth - (snake_ ? spread_ - 1 : 2 * spread_ - 1);
    if (!has_room(frame, needed)) return;
    if (this->is_running() && sweeper_.is_due(depth, needed, effort_.spent())) [[unlikely]] {
      const Swept swept = sweeper_.run(path_.tips(frame.state), left_to(frame), needed, steps_,
                                       conflicts_, effort_);
      this->count_nodes(swept.nodes);
      if (swept.refuted) return;
    }
    branch(depth);
  }

 private:
  using Ways = std::uint32_t;  // bit i stands for step i from the end
  static constexpr Ways kAllWays = ~Ways{0};

  struct Frame {
    std::array<Set, 2> free;
    std::array<Ways, 2> ways;
    State state;
  };

  const Quotient& graph() const { return path_.graph(); }
  const Set& near(int node) { return conflicts_.row(node, effort_).near; }
  const Set& clashing(int node) { return conflicts_.row(node, effort_).clashing; }

  [[gnu::noinline]] void reserve(int depth) {
    frames_.resize(depth + 1, {{open_, open_}, {}, {}});
    path_.reserve(depth + 1);
  }

  [[gnu::noinline]] void begin(int index) {
    const Start start = path_.starts().list[index];
    effort_ -= 8 * std::int64_t(graph().step_count());
    steps_.select(index);
    Frame& frame = frames_[0];
    frame.state = path_.begin(start.root);
    const Set nodes = uses(kDeadEnds) && !snake_ ? steps_.passable() : Set::all(graph().size());
    frame.free.fill(uses(kComponent) ? steps_.component(start.root, nodes) : nodes);
    frame.ways = {ways_on(frame, kFront, kAllWays), ways_on(frame, kBack, kAllWays)};
    if (start.second != Quotient::kNoNode) return this->push(1, 2 * start.second);
    branch(0);
  }

  // Those of the given steps that may be taken. A new end is also tested for clashes with the
  // nodes just behind it. Across a twisted joint nodes clash by nature, and `lift` tests those.
  Ways ways_on(const Frame& frame, int end, Ways given) {
    const int tip = path_.tip(frame.state, end), place = frame.state.ends[end];
    const auto next = graph().neighbours(tip);
    Ways ways = 0;
    if (given != kAllWays) {
      for_each_bit(given, [&](int i) { ways |= Ways(frame.free[end].has(next[i])) << i; });
      return ways;
    }
    for (unsigned i = 0; i < next.size(); i++) ways |= Ways(frame.free[end].has(next[i])) << i;
    ways &= steps_.allowed(tip);
    int behind = frame.state.ends[kFront] - frame.state.ends[kBack];
    if (graph().twisted()) behind = end == kFront ? place : -place - 1;
    for (int back = 1; back < spread_ - 1 && back <= behind && ways; back++) {
      const Set& barred = clashing(path_[place - direction(end) * back]);
      for_each_bit(ways, [&](int i) { ways ^= Ways(barred.has(next[i])) << i; });
    }
    return ways;
  }

  // Whether the open nodes might hold a path of `needed` nodes. All of it but its two ends has two
  // open neighbours, so peeling off the nodes that have fewer leaves a path that is two shorter.
  bool has_room(const Frame& frame, int needed) {
    if (!uses(kCounting) || needed <= 0) return true;
    open_.assign_common(frame.free[kFront], frame.free[kBack]);
    for (int before = -1; needed > 0; needed -= 2) {
      const int count = open_.count();
      if (count < needed) return false;
      if (count == before || count > kPeelRatio * needed || !uses(kDeadEnds)) break;
      before = count;
      effort_ -= 16 * count;
      steps_.peel(open_);
    }
    return true;
  }

  // The open nodes, and those that k - 1 steps from an end can reach. Each of those steps leaves
  // one more node of the path k places behind.
  [[gnu::noinline]] Set left_to(const Frame& frame) {
    Set left = frame.free[kFront] & frame.free[kBack];
    for (const End end : {kFront, kBack}) {
      Set free = frame.free[end], ring(graph().size());
      const auto next = graph().neighbours(path_.tip(frame.state, end));
      for_each_bit(frame.ways[end], [&](int i) { ring.add(next[i]); });
      for (int behind = spread_ - 2; left |= ring, behind > 0; behind--) {
        free.assign_difference(free, near(path_[frame.state.ends[end] - direction(end) * behind]));
        Set outer(graph().size());
        ring.for_each([&](int node) { steps_.for_each_step(node, [&](int n) { outer.add(n); }); });
        ring = outer & free;
      }
    }
    return left;
  }

  void branch(int depth) {
    const Frame& frame = frames_[depth];
    const int end = !snake_ && uses(kNarrowEnd) && !frame.state.symmetric && depth >= spread_ &&
                    std::popcount(frame.ways[kBack]) < std::popcount(frame.ways[kFront]);
    const auto next = graph().neighbours(path_.tip(frame.state, end));
    for_each_bit(frame.ways[end], [&](int i) {
      if (path_.may_follow(frame.state, next[i])) this->push(depth + 1, 2 * next[i] + end);
    });
  }

  [[gnu::noinline]] void finish(const State& state, int length) {
    if (snake_) {
      // A fold shows as a near node only k steps on, which is too late for a shorter snake.
      const int apart = distance(graph().vertex_of(path_[0]), graph().vertex_of(path_[length]));
      if (apart >= std::min(length, spread_)) this->report(path_.snake(length));
      return;
    }
    gap_.clear();
    fill_gap(state, length, path_.tip(state, kFront));
  }

  void fill_gap(const State& state, int length, int last) {
    const int back = path_.tip(state, kBack);
    steps_.for_each_step(last, [&](int next) {
      effort_ -= 8;
      if (int(gap_.size()) == spread_ - 1) {
        if (next != back || length < shortest_) return;
        effort_ -= 32 * length;
        if (auto found = path_.close(state, gap_)) this->report(*found, length);
      } else if (near(back).has(next) && fits_in_gap(state, length, next)) {
        gap_.push_back(next);
        fill_gap(state, length, next);
        gap_.pop_back();
      }
    });
  }

  // Tests the next node of the gap against every other, by how far apart they are round the copy.
  bool fits_in_gap(const State& state, int length, int node) {
    const auto [front, back] = state.ends;
    const int place = front + 1 + int(gap_.size());
    for (int other = back; other < place; other++) {
      effort_ -= 4;
      const int that = other <= front ? path_[other] : gap_[other - front - 1];
      const int apart = std::abs(place - (other < 0 ? other + length : other));
      if (std::min(apart, length - apart) >= spread_) {
        if (near(node).has(that)) return false;
      } else if ((apart < spread_ || !graph().twisted()) && clashing(node).has(that)) {
        return false;
      }
    }
    return true;
  }

  QuotientPath path_;
  bool snake_;
  int spread_;
  ConflictTable<Width> conflicts_;
  StepTable<Width> steps_;
  Sweeper sweeper_;
  std::vector<Frame> frames_;
  Set open_;
  std::vector<int> gap_;
};

}  // namespace

std::unique_ptr<Search> search_quotient(std::shared_ptr<const Quotient> graph, Starts starts,
                                        bool snake, Mode mode, std::size_t cache_bytes) {
  if (mode.rules & kStartOrder) starts = commonest_first(*graph, std::move(starts));
  const QuotientPath path(graph, std::move(starts), snake, mode);
  if (suits_induced_search(*graph) && mode.rules & kInduced)
    return search_induced(path, snake, mode);
  return with_width<32>(graph->size(), [&]<int Width>() -> std::unique_ptr<Search> {
    return std::make_unique<QuotientSearch<Width>>(path, snake, mode, cache_bytes);
  });
}

}  // namespace cpcoil
