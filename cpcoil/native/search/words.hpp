// The *words* of a code are its stretches of a fixed number of transitions, up to renumbering.
//
// They are numbered so that each is next to its reverse. Every code has a lowest word, so a search
// may begin with each word in turn, and forbid those below both it and its reverse.
#pragma once

#include "cube/cube.hpp"

namespace cpcoil {

class Words {
 public:
  // The latest transitions at one end of a path, read outwards.
  struct Window {
    std::uint64_t recent = 0;  // four bits each, with the newest lowest
    int word = 0;
  };

  // For fewer than 16 dimensions. They are as short as they can be, if there are to be `enough`.
  // Any order is sound. A snake's search is quickest if those with most ways on come first.
  Words(int dimension, int spread, int enough, bool loosest_first);

  int length() const { return length_; }
  int count() const { return int(words_.size()); }
  const std::vector<int>& operator[](int word) const { return words_[word]; }
  int reverse(int word) const { return reverses_[word]; }

  // At the two ends of the word itself.
  std::array<Window, 2> windows(int word) const;

  Window after(Window window, int coordinate) const {
    constexpr std::uint64_t kOnes = 0x1111111111111111;
    const std::uint64_t unlike = window.recent ^ kOnes * coordinate;
    const int since = std::countr_zero(((unlike - kOnes) & ~unlike & 8 * kOnes) | too_old_) / 4;
    return {window.recent << 4 | coordinate, next_[16 * window.word + since]};
  }

 private:
  int length_ = 0;
  std::uint64_t too_old_;
  std::vector<std::vector<int>> words_;
  std::vector<int> reverses_;
  std::vector<std::uint16_t> next_;  // by word, and by how long ago the new coordinate last changed
};

}  // namespace cpcoil
