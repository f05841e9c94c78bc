// Where a search of the quotient begins, up to the symmetries of the quotient.
//
// Each symmetry n that is passed in must normalize the isometry: n g n^-1 = g^j. Then n maps
// codes to codes of the same length.
#pragma once

#include "cube/quotient.hpp"

namespace cpcoil {

struct Start {
  int root;
  int second;  // kNoNode leaves the first step free
};

struct Starts {
  std::vector<Start> list;
  // Start i may use the steps whose rank is at least i.
  std::vector<int> step_ranks;
  // Whether the first copy must end at g(root), or may end at g^j(root) for any unit j.
  bool anchored;
  // Whether any vertex of a code may serve as the root, read either way (see lowest_window.hpp).
  bool free_to_turn = false;
};

// One start for each class of steps, with j any unit. A code can be turned, reversed and mapped
// so that it begins with the chosen step of the earliest class that it uses. So a later start
// leaves out the steps of all earlier classes, and loses no code.
Starts starts_at_steps(const Quotient& graph, const std::vector<Isometry>& symmetries,
                       const StopFlag& stop);

// Any order of the classes is sound. A large class costs no more to search than a small one and
// takes more from the later searches, and a step between poor nodes has the smaller tree.
Starts commonest_first(const Quotient& graph, Starts starts);

// One start at each of the given vertices that is in the graph.
Starts starts_at_skeletons(const Quotient& graph, const std::vector<Vertex>& origins);

// A vertex from each class of those that begin a skeleton of the graph's period. Here j must be
// 1 or -1: reversing a code turns g into its inverse, but other powers change the skeleton.
std::vector<Vertex> skeleton_origins(const Quotient& graph, const std::vector<Isometry>& symmetries,
                                     const StopFlag& stop);

}  // namespace cpcoil
