// The path begins as the lowest word of the code (see words.hpp), and grows at both ends. A vertex
// is *open* if it is at least k from all of the path.
//
// A coil grows at its narrower end, until the two are k steps apart. A snake is read so that no
// less of it follows the word than comes before. Its front grows first, and may stop only when it
// is long enough for that, by which time few paths are left. Then its back grows.
#include "search/cube_search.hpp"

#include "search/closing.hpp"
#include "search/cube_tables.hpp"
#include "search/depth_first.hpp"
#include "search/room.hpp"
#include "search/words.hpp"

namespace cpcoil {
namespace {

constexpr int kLowest = 7, kHighest = 13;  // dimensions
constexpr int kEnoughWords = 2000;  // Saved pieces name words by number, so this may not change.
constexpr int kNoWord = -1;  // the start of the codes that are too short to hold one, or use none

// The choice at depth 0 is a word. A later one is twice a coordinate, plus the end where it
// changes.
template <int D, bool Induced, bool Wide>
class CubeSearch final : public DepthFirst<CubeSearch<D, Induced, Wide>> {
  using Base = DepthFirst<CubeSearch>;
  using Base::effort_, Base::longest_, Base::shortest_, Base::uses;
  using Set = VertexSet<D, Wide>;

 public:
  CubeSearch(int spread, bool snake, Mode mode)
      : Base(snake ? kAnyParity : 0, mode),
        spread_(spread),
        snake_(snake),
        rules_(mode.rules),
        words_(std::make_shared<Words>(D, spread, kEnoughWords, snake && uses(kStartOrder))),
        tables_(std::make_shared<CubeTables<Set>>(spread)) {
    for (int word = uses_words() ? words_->count() : 0; word--;)
      if (snake || word <= words_->reverse(word)) this->push(0, word);
    this->push(0, kNoWord);
  }

  void visit(int depth, int choice) {
    if constexpr (Wide)
      compiled_for_avx512([this, depth, choice] { step(depth, choice); });
    else
      step(depth, choice);
  }

 private:
  struct Frame {
    Set open;
    std::array<Set, Induced ? 0 : 2> free;  // of all the path but the last k - 1 at that end
    std::array<int, 2> places;
    std::array<unsigned, 2> ways;  // the coordinates that may change at each end
    std::array<Words::Window, 2> windows;
    unsigned unused;
  };

  // Snakes of higher spread are too short here to repay the second end.
  bool uses_words() const { return uses(kWords) && (Induced || !snake_); }
  int spread() const { return Induced ? 2 : spread_; }
  unsigned tip(const Frame& frame, int end) const { return unsigned(vertices_[frame.places[end]]); }

  void step(int depth, int choice) {
    if (depth >= int(frames_.size())) [[unlikely]]
      reserve(depth);
    effort_ -= 140 + (1 << D) / 8;
    Frame& frame = frames_[depth];
    if (depth == 0) [[unlikely]]
      begin(choice);
    else
      extend(frame, frames_[depth - 1], choice % 2, choice / 2);

    const int span = frame.places[kFront] - frame.places[kBack];
    const int length = snake_ ? span : span + spread();
    if (length >= shortest_ && length <= longest_) [[unlikely]]
      finish(frame, length);
    if (length >= std::min(longest_, limit_) || limit_ < shortest_) return;
    snake_ ? grow_snake(depth, span) : grow_coil(depth, span, depth && choice % 2);
  }

  [[gnu::noinline]] void reserve(int depth) {
    frames_.resize(2 * depth + 8);
    vertices_.reserve(2 * depth + 8 + words_->length() + spread_);
  }

  [[gnu::noinline]] void begin(int word) {
    constexpr unsigned kAll = (1 << D) - 1;
    Frame& frame = frames_[0] = {
        ~tables_->near(0), {}, {0, 0}, {kAll, snake_ && word < 0 ? 0 : kAll}, {}, kAll};
    for (Set& free : frame.free) free = ~Set();
    vertices_[0] = 0;
    lowest_ = 0;
    const bool capped = word == kNoWord && uses_words();
    limit_ = capped ? words_->length() - 1 + (snake_ ? 0 : spread_) : 1 << D;
    if (word == kNoWord) return;
    for (const int coordinate : (*words_)[word]) extend(frame, Frame(frame), kFront, coordinate);
    lowest_ = std::min(word, words_->reverse(word));
    frame.windows = words_->windows(word);
  }

  void extend(Frame& frame, const Frame& parent, int end, int coordinate) {
    const unsigned vertex = tip(parent, end) ^ 1 << coordinate, across = vertex ^ tip(parent, !end);
    const int place = parent.places[end] + direction(end);
    vertices_[frame.places[end] = place] = vertex;
    frame.places[!end] = parent.places[!end];
    frame.unused = parent.unused & ~(1 << coordinate);
    frame.windows[end] = words_->after(parent.windows[end], coordinate);
    frame.windows[!end] = parent.windows[!end];
    frame.open = parent.open & ~tables_->near(vertex);
    if constexpr (Induced) {
      frame.ways[end] = parent.open.ways_from(vertex);
    } else if (std::abs(place - parent.places[!end]) < spread_ - 1) [[unlikely]] {
      frame.free = parent.free;
      frame.ways[end] = ((1 << D) - 1) & ~across;
    } else {
      const Vertex behind = vertices_[place - direction(end) * (spread_ - 1)];
      frame.free[end] = parent.free[end] & ~tables_->near(behind);
      frame.free[!end] = parent.free[!end] & ~tables_->near(vertex);
      frame.ways[end] = frame.free[end].ways_from(vertex);
    }
    // From distance k or less, no step may lead towards the new vertex.
    frame.ways[!end] = parent.ways[!end] & ~(std::popcount(across) <= spread() ? across : 0);
    if (snake_ && end == kBack) frame.ways[kFront] = 0;
  }

  // A forced step goes uncounted, since the counts after it tell more.
  void grow_coil(int depth, int span, int moved) {
    Frame& frame = frames_[depth];
    auto& ways = frame.ways;
    if (!ways[kFront] || !ways[kBack]) return;
    const bool looking = uses(kLookAhead) && span >= spread();
    if (looking && (is_single(ways[kFront]) | is_single(ways[kBack])))
      return offer(depth, !is_single(ways[kFront]));
    if (!has_room(frame, shortest_ - span - (2 * spread() - 1), 1)) return;
    if (looking)  // A forbidden way stays so, since the window moves only with its end.
      for_each_bit(ways[moved], [&](int c) { ways[moved] ^= is_forbidden(frame, moved, c) << c; });
    const auto width = [&](int end) {
      const int count = std::popcount(ways[end] & firsts(frame));
      return Induced ? count : count * (frame.open & tables_->entries(tip(frame, end))).count();
    };
    offer(depth, uses(kNarrowEnd) && span >= spread() && width(kBack) < width(kFront));
  }

  void grow_snake(int depth, int span) {
    Frame& frame = frames_[depth];
    const bool may_turn =
        2 * frame.places[kFront] - words_->length() >= std::max(shortest_, span + 1);
    if (!frame.ways[kFront] && !may_turn) return;
    if (uses(kLookAhead) && !may_turn && is_single(frame.ways[kFront])) return offer(depth, kFront);
    const int paths = !!frame.ways[kFront] + !!frame.ways[kBack];
    if (!paths || !has_room(frame, shortest_ - span - paths * (spread() - 1), paths)) return;
    if (may_turn) offer(depth, kBack);
    offer(depth, kFront);
  }

  // Renumbering makes the lowest unused coordinate the next new one.
  unsigned firsts(const Frame& frame) const {
    return uses(kFirstUse) ? ~(frame.unused & (frame.unused - 1)) : ~0u;
  }

  static bool is_single(unsigned ways) { return std::has_single_bit(ways); }

  bool is_forbidden(const Frame& frame, int end, int coordinate) const {
    return words_->after(frame.windows[end], coordinate).word < lowest_;
  }

  void offer(int depth, int end) {
    const Frame& frame = frames_[depth];
    for_each_bit_downwards(frame.ways[end] & firsts(frame), [&](int c) {
      this->push(depth + 1, 2 * c + end, !is_forbidden(frame, end, c));
    });
  }

  bool has_room(Frame& frame, int needed, int paths) {
    if (!uses(kCounting)) return true;
    const int from = frame.ways[kFront] ? kFront : kBack;
    const Need need{needed, paths, (frame.places[from] + spread()) & 1};
    if constexpr (!Induced) {
      return cpcoil::has_room(frame.open, spread_, need, rules_);
    } else {
      auto degrees = frame.open.neighbour_digits();
      if (uses(kDeadEnds) && !snake_ && !drop_dead_ends(frame, degrees)) return false;
      if (needed < 2 || !uses(kDegreeSum)) return need.fits_in(frame.open);
      return passes_degree_sum(frame.open, degrees, need);
    }
  }

  // At spread 2, an open vertex of a coil has two neighbours on it: open ones, or one way from
  // either end. A way leads to an open vertex, or straight to a way from the other end.
  bool drop_dead_ends(Frame& frame, typename Set::Digits& degrees) const {
    const Set by_front = tables_->beyond(tip(frame, kFront), frame.ways[kFront]);
    const Set by_back = tables_->beyond(tip(frame, kBack), frame.ways[kBack]);
    frame.open = frame.open & (at_least_digit<1>(degrees) | (degrees[0] & (by_front | by_back)) |
                               (by_front & by_back));
    degrees = frame.open.neighbour_digits();
    const Set by_open = at_least_digit<0>(degrees);
    frame.ways[kFront] &= (by_open | by_back).ways_from(tip(frame, kFront));
    frame.ways[kBack] &= (by_open | by_front).ways_from(tip(frame, kBack));
    return frame.ways[kFront] && frame.ways[kBack];
  }

  [[gnu::noinline]] void finish(const Frame& frame, int length) {
    const auto [front, back] = frame.places;
    if (snake_) return this->report(transitions(vertices_, back, front));
    if (distance(vertices_[front], vertices_[back]) != spread_) return;
    close_coil(vertices_, back, front, length, spread_, effort_, [&](std::vector<int> changes) {
      this->report(std::move(changes));
      return length >= shortest_;
    });
  }

  int spread_;
  bool snake_;
  unsigned rules_;
  std::shared_ptr<const Words> words_;
  std::shared_ptr<const CubeTables<Set>> tables_;
  std::vector<Frame> frames_;
  TwoEnded<Vertex> vertices_;
  int lowest_ = 0, limit_ = 0;  // the lowest word that this start allows, and its longest code
};

template <bool Wide, int D = kLowest>
std::unique_ptr<Search> search_from(int dimension, int spread, bool snake, Mode mode) {
  if constexpr (D < kHighest)
    if (dimension > D) return search_from<Wide, D + 1>(dimension, spread, snake, mode);
  if constexpr (D == 8)
    if (spread == 2) return std::make_unique<CubeSearch<D, true, Wide>>(spread, snake, mode);
  return std::make_unique<CubeSearch<D, D == 7, Wide>>(spread, snake, mode);
}

}  // namespace

bool suits_cube_search(int dimension, int spread) {
  if (spread == 2) return dimension == 7 || dimension == 8;
  return spread > 2 && dimension > 2 * spread && dimension >= 8 && dimension <= kHighest;
}

std::unique_ptr<Search> search_cube(int dimension, int spread, bool snake, Mode mode) {
  if (!suits_cube_search(dimension, spread))
    throw std::invalid_argument("no search of the whole cube for this dimension and spread");
  const bool wide = mode.rules & kVectors && mode.rules & kWideVectors && has_avx512();
  return (wide ? search_from<true> : search_from<false>)(dimension, spread, snake, mode);
}

}  // namespace cpcoil
