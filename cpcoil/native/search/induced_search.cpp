// Each end of the path has its *ways*: the nodes that may be added there. A node is *open* if it is
// near no node of the path. The rest of a coil is a way from each end, with an induced path of open
// nodes between them. The degrees of the open nodes are kept up to date from step to step.
#include "search/induced_search.hpp"

#include "search/conflict_table.hpp"
#include "search/degrees.hpp"
#include "search/depth_first.hpp"
#include "search/step_table.hpp"
#include "search/sweeper.hpp"

namespace cpcoil {
namespace {

constexpr int kWidest = 8;

// The choice at depth 0 is a start. A later one is twice a node, plus the end that it is added to.
template <int Width>
class InducedSearch final : public DepthFirst<InducedSearch<Width>> {
  using Base = DepthFirst<InducedSearch>;
  using Base::effort_, Base::longest_, Base::shortest_, Base::uses;
  using Set = NodeSet<Width>;

 public:
  InducedSearch(QuotientPath path, bool snake, Mode mode)
      : Base(snake ? kAnyParity : std::popcount(path.graph().isometry().leap()) % 2, mode),
        path_(std::move(path)),
        snake_(snake),
        conflicts_(path_.graph(), 0),
        steps_(path_.graph(), path_.starts(), uses(kStepClasses)),
        sweeper_(path_.graph(), snake ? 0 : mode.rules),
        frames_(path_.graph().size() + 1) {
    path_.reserve(path_.graph().size());
    for (const int start : path_.starts_to_try(mode)) this->push(0, start);
  }

  void visit(int depth, int choice) {
    if (depth == 0) [[unlikely]]
      return begin(choice);
    effort_ -= 100 + 25 * Width;
    const int end = choice % 2, node = choice / 2;
    const Frame& parent = frames_[depth - 1];
    Frame& frame = frames_[depth];
    path_.add(frame.state = parent.state, end, node);

    // The length with no open node: a snake gains one way, and a coil one from each end.
    const int base = depth + (snake_ ? 1 : 3);
    if (base - 1 >= shortest_ && base - 1 <= longest_) [[unlikely]]
      finish(frame.state, base - 1, steps_.row(node) & parent.ways[!end]);
    if (base > longest_) return;

    const Set near = conflicts_.row(node, effort_).near;
    const int needed = shortest_ - base;
    Set open = parent.open & ~near;
    Set ways = steps_.row(node) & parent.open, other_ways = parent.ways[!end] & ~near;
    if (ways.empty() || (!snake_ && other_ways.empty())) return;
    if (uses(kCounting) && open.count() < needed) return;

    Degrees<Width> degrees = parent.degrees;
    parent.open.for_each_common(near, [&](int closed) { degrees.subtract(steps_.row(closed)); });
    if (uses(kDeadEnds) && !drop_dead_ends(open, degrees, ways, other_ways)) return;
    if (uses(kCounting) && open.count() < needed) return;
    if (uses(kDegreeSum) && needed >= 2 && !degrees.has_room(open, needed)) return;
    if (!path_.is_canonical(frame.state, end)) return;

    frame.open = open;
    frame.degrees = degrees;
    frame.ways[end] = ways;
    frame.ways[!end] = other_ways;
    if (this->is_running() && sweeper_.is_due(depth, needed, effort_.spent())) [[unlikely]] {
      const Swept swept = sweeper_.run(path_.tips(frame.state), open | ways | other_ways, needed,
                                       steps_, conflicts_, effort_);
      this->count_nodes(swept.nodes);
      if (swept.refuted) return;
    }
    branch(depth);
  }

 private:
  struct Frame {
    Set open;
    std::array<Set, 2> ways;
    Degrees<Width> degrees;
    QuotientPath::State state;
  };

  [[gnu::noinline]] void begin(int index) {
    const Start start = path_.starts().list[index];
    effort_ -= 8 * std::int64_t(path_.graph().step_count());
    steps_.select(index);
    Frame& frame = frames_[0] = {};
    frame.state = path_.begin(start.root);
    frame.open = Set::all(path_.graph().size());
    if (uses(kComponent)) frame.open = steps_.component(start.root, frame.open);
    frame.open &= ~conflicts_.row(start.root, effort_).near;
    frame.open.for_each([&](int node) { frame.degrees.add(steps_.row(node)); });
    for (const End end : {kFront, kBack}) frame.ways[end] = steps_.row(path_.tip(frame.state, end));
    if (start.second != Quotient::kNoNode) return this->push(1, 2 * start.second);
    branch(0);
  }

  Set next_to(const Set& nodes) const {
    Set result;
    nodes.for_each([&](int node) { result |= steps_.row(node); });
    return result;
  }

  // An open node needs two neighbours on the code: open ones, or one way from either end. The
  // last node of a snake needs only one. False if an end is left with no way.
  bool drop_dead_ends(Set& open, Degrees<Width>& degrees, Set& ways, Set& other_ways) const {
    const Set by_one = next_to(ways), by_other = snake_ ? ~Set() : next_to(other_ways);
    const Set by_either = by_one | by_other, by_both = by_one & by_other;
    while (true) {
      const Set dead = open & ~(degrees.above_one() | (degrees.positive() & by_either) | by_both);
      if (dead.empty()) break;
      open ^= dead;
      dead.for_each([&](int node) { degrees.subtract(steps_.row(node)); });
    }
    // A way leads to an open node, or straight to a way from the other end.
    ways &= degrees.positive() | by_other;
    other_ways &= degrees.positive() | by_one;
    return !ways.empty() && (snake_ || !other_ways.empty());
  }

  void branch(int depth) {
    const Frame& frame = frames_[depth];
    const int end = !snake_ && uses(kNarrowEnd) && !frame.state.symmetric && depth > 0 &&
                    frame.ways[kBack].count() < frame.ways[kFront].count();
    frame.ways[end].for_each([&](int next) {
      if (path_.may_follow(frame.state, next)) this->push(depth + 1, 2 * next + end);
    });
  }

  [[gnu::noinline]] void finish(const QuotientPath::State& state, int length, const Set& closers) {
    if (snake_) return this->report(path_.snake(length));
    closers.for_each([&](int last) {
      effort_ -= 32 * length;
      if (auto found = path_.close(state, {&last, 1})) this->report(*found, length);
    });
  }

  QuotientPath path_;
  bool snake_;
  ConflictTable<Width> conflicts_;
  StepTable<Width> steps_;
  Sweeper sweeper_;
  std::vector<Frame> frames_;
};

}  // namespace

bool suits_induced_search(const Quotient& graph) {
  return graph.spread() == 2 && graph.size() <= 64 * kWidest &&
         graph.isometry().dimension() <= Degrees<1>::kMost;
}

std::unique_ptr<Search> search_induced(QuotientPath path, bool snake, Mode mode) {
  return with_width<kWidest>(path.graph().size(), [&]<int Width>() -> std::unique_ptr<Search> {
    if constexpr (Width == kAnyWidth)
      throw std::invalid_argument("the graph is too large");
    else
      return std::make_unique<InducedSearch<Width>>(path, snake, mode);
  });
}

}  // namespace cpcoil
