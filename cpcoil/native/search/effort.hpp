// The word operations that a slice may still spend.
//
// A slice ends only between two nodes, and one node may take for ever: closing a coil of spread k
// can try k! orders. So charging for work also heeds the stop, and any charge may throw `Stopped`.
#pragma once

#include <cstdint>

#include "cube/stop_flag.hpp"

namespace cpcoil {

class Effort {
 public:
  operator std::int64_t() const { return until_look_ + after_look_; }

  // In all slices so far.
  std::int64_t spent() const { return given_ - *this; }

  void operator=(std::int64_t left) {
    given_ += left - *this;
    after_look_ = left - until_look_;
  }

  void operator-=(std::int64_t cost) {
    if ((until_look_ -= cost) < 0) [[unlikely]]
      look();
  }

 private:
  static constexpr std::int64_t kBetweenLooks = 100'000;

  [[gnu::cold, gnu::noinline]] void look() {
    after_look_ += until_look_ - kBetweenLooks;
    until_look_ = kBetweenLooks;
    heed_stop();
  }

  std::int64_t until_look_ = 0, after_look_ = 0, given_ = 0;
};

}  // namespace cpcoil
