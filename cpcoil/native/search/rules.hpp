// What a search may use to save work. Tests switch each off and compare the codes that are found.
#pragma once

#include "search/prefix.hpp"

namespace cpcoil {

enum Rule : unsigned {
  kFirstUse = 1 << 0,      // first_use.hpp
  kLowestWindow = 1 << 1,  // lowest_window.hpp
  kStepClasses = 1 << 2,   // starts.hpp
  kCounting = 1 << 3,      // too few open nodes are left
  kDeadEnds = 1 << 4,      // a node that could be entered but not left
  kDegreeSum = 1 << 5,     // degrees.hpp
  kNarrowEnd = 1 << 6,     // grow the end of a coil that has fewer ways on
  kInduced = 1 << 7,       // induced_search.hpp
  kVectors = 1 << 8,       // processor.hpp
  kAnchors = 1 << 9,       // anchor_search.hpp
  kWholeCube = 1 << 10,    // cube_search.hpp
  kWords = 1 << 11,        // words.hpp
  kPacking = 1 << 12,      // room.hpp
  kWideVectors = 1 << 13,  // processor.hpp
  kReach = 1 << 14,        // reach.hpp
  kSweeps = 1 << 15,       // sweep.hpp
  kComponent = 1 << 16,    // step_table.hpp
  kStartOrder = 1 << 17,   // starts.hpp, words.hpp
  kPacing = 1 << 18,       // sweeper.hpp: without it, every subtree is swept
  kLookAhead = 1 << 19,    // cube_search.cpp
  kAllRules = (1 << 20) - 1,
};

// These read a code from another vertex, backwards or out of order, so they would lose codes that
// fit a prefix.
constexpr unsigned kTurningRules = kLowestWindow | kStepClasses | kAnchors | kWholeCube | kWords;

struct Mode {
  Mode(unsigned allowed, bool collecting, Prefix start = {})
      : rules(start.size() ? allowed & ~kTurningRules : allowed),
        collect(collecting),
        prefix(std::move(start)) {}

  unsigned rules;
  bool collect;   // report every code in the range, and not just ever longer ones
  Prefix prefix;  // no code that is searched for may be shorter than this
};

}  // namespace cpcoil
