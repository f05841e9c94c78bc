#include "search/words.hpp"

#include <algorithm>
#include <map>
#include <ranges>

namespace cpcoil {
namespace {

using Word = std::vector<int>;

// Renumbers in order of first use.
Word form_of(Word word) {
  std::array<int, 17> numbers{};
  int used = 0;
  for (int& c : word) c = (numbers[c] ? numbers[c] : numbers[c] = ++used) - 1;
  return word;
}

// The coordinates that cannot come next, given the transitions from the latest back.
template <class Transitions>
Vertex barred_after(const Transitions& backwards, int spread) {
  Vertex apart = 0, barred = 0;
  for (const int c : backwards)
    if (std::popcount(apart ^= unit(c)) <= spread) barred |= apart;
  return barred;
}

// The forms that are snakes, and have one more transition than these.
std::vector<Word> lengthened(const std::vector<Word>& words, int dimension, int spread) {
  std::vector<Word> longer;
  for (const Word& word : words) {
    const Vertex barred = barred_after(word | std::views::reverse, spread);
    const int used = word.empty() ? 0 : std::ranges::max(word) + 1;
    for (int c = 0; c < dimension && c <= used; c++)
      if (!(barred & unit(c))) longer.emplace_back(word).push_back(c);
  }
  return longer;
}

}  // namespace

Words::Words(int dimension, int spread, int enough, bool loosest_first) {
  std::vector<Word> forms(1);
  for (; length_ < 16 && int(forms.size()) < enough; length_++)
    forms = lengthened(forms, dimension, spread);
  too_old_ = unit(4 * (length_ - 1));
  if (loosest_first)  // Saved pieces name words by number, so this order may not change.
    std::ranges::stable_sort(forms, std::less(), [spread](const Word& form) {
      return std::popcount(barred_after(form, spread)) +
             std::popcount(barred_after(form | std::views::reverse, spread));
    });

  std::map<Word, int> numbers;
  for (const Word& form : forms)
    for (const Word& word : {form, form_of({form.rbegin(), form.rend()})})
      if (numbers.emplace(word, count()).second) words_.push_back(word);

  next_.resize(16 * words_.size());
  for (int number = 0; number < count(); number++) {
    const Word& word = words_[number];
    reverses_.push_back(numbers.at(form_of({word.rbegin(), word.rend()})));
    for (int since = spread; since < length_; since++) {
      Word next(word.begin() + 1, word.end());
      next.push_back(since < length_ - 1 ? word[length_ - 1 - since] : 16);
      if (const auto known = numbers.find(form_of(next)); known != numbers.end())
        next_[16 * number + since] = std::uint16_t(known->second);
    }
  }
}

std::array<Words::Window, 2> Words::windows(int word) const {
  std::array<Window, 2> both{{{0, word}, {0, reverse(word)}}};
  for (int i = 0; i < length_; i++) {
    both[0].recent = both[0].recent << 4 | words_[word][i];
    both[1].recent |= std::uint64_t(words_[word][i]) << 4 * i;
  }
  return both;
}

}  // namespace cpcoil
