// The exhaustive searches in cpcoil.native._core.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/shared_ptr.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include "search/anchor_search.hpp"
#include "search/conflict_table.hpp"
#include "search/cube_search.hpp"
#include "search/direct_search.hpp"
#include "search/join_search.hpp"
#include "search/quotient_search.hpp"
#include "search/skeleton_search.hpp"
#include "search/sweep.hpp"
#include "search/truncated_search.hpp"

namespace nb = nanobind;
using namespace cpcoil;
using Released = nb::call_guard<nb::gil_scoped_release>;

namespace {

// Each start in the cube: its vertex, and the coordinate of its first step if that is fixed.
auto edges_of(const Starts& starts, const Quotient& graph) {
  std::vector<std::pair<Vertex, std::optional<int>>> edges;
  for (const auto [root, second] : starts.list) {
    auto& [vertex, change] = edges.emplace_back(graph.vertex_of(root), std::nullopt);
    if (second != Quotient::kNoNode) change = graph.transition(vertex, second);
  }
  return edges;
}

void bind_starts(nb::module_& module) {
  module.attr("CONFLICT_CACHE_BYTES") = kConflictCacheBytes;
  module.attr("SWEEP_BYTES") = kSweepBytes;

  nb::class_<Starts>(module, "Starts").def("edges", &edges_of);

  module.def("starts_at_steps", &starts_at_steps, Released());
  module.def("commonest_first", &commonest_first, Released());
  module.def("starts_at_skeletons", &starts_at_skeletons, Released());
  module.def("skeleton_origins", &skeleton_origins, Released());
}

void bind_trees(nb::module_& module) {
  nb::enum_<Rule>(module, "Rule", nb::is_arithmetic())
      .value("FIRST_USE", kFirstUse)
      .value("LOWEST_WINDOW", kLowestWindow)
      .value("STEP_CLASSES", kStepClasses)
      .value("COUNTING", kCounting)
      .value("DEAD_ENDS", kDeadEnds)
      .value("DEGREE_SUM", kDegreeSum)
      .value("NARROW_END", kNarrowEnd)
      .value("INDUCED", kInduced)
      .value("VECTORS", kVectors)
      .value("ANCHORS", kAnchors)
      .value("WHOLE_CUBE", kWholeCube)
      .value("WORDS", kWords)
      .value("PACKING", kPacking)
      .value("WIDE_VECTORS", kWideVectors)
      .value("REACH", kReach)
      .value("SWEEPS", kSweeps)
      .value("COMPONENT", kComponent)
      .value("START_ORDER", kStartOrder)
      .value("PACING", kPacing)
      .value("LOOK_AHEAD", kLookAhead);
  module.attr("ALL_RULES") = unsigned{kAllRules};
  nb::class_<Prefix>(module, "Prefix")
      .def(nb::init<const std::vector<int>&, const Isometry&, bool>());
  nb::class_<Mode>(module, "Mode")
      .def(nb::init<unsigned, bool>())
      .def(nb::init<unsigned, bool, Prefix>())
      .def_ro("rules", &Mode::rules);

  nb::class_<Slice>(module, "Slice")
      .def_ro("found", &Slice::found)
      .def_ro("nodes", &Slice::nodes)
      .def_ro("finished", &Slice::finished);
  nb::class_<Search>(module, "Search")
      .def("advance", &Search::advance, Released())
      .def("remaining", &Search::remaining)
      .def("split", &Search::split)
      .def("resume", &Search::resume, Released())
      .def("estimate", &Search::estimate, Released());
  nb::class_<SnakeTrie>(module, "SnakeTrie")
      .def(nb::init<const std::vector<std::vector<int>>&>(), Released());

  module.def("search_from_anchors", &search_from_anchors);
  module.def("suits_cube_search", &suits_cube_search);
  module.def("search_cube", &search_cube, Released());
  module.def("search_directly", &search_directly);
  module.def("search_joins", &search_joins);
  module.def("search_quotient", &search_quotient, Released());
  module.def("search_skeleton", &search_skeleton);
  module.def("search_truncated", &search_truncated);
}

}  // namespace

void bind_search(nb::module_& module) {
  bind_starts(module);
  bind_trees(module);
}
