// The one way from a problem to a fit. R/pipeline.R calls its two halves in turn.
//
//   problem -> levels | pick a level -> start -> fit -> members
#ifndef LINKMIX_PIPELINE_PIPELINE_H
#define LINKMIX_PIPELINE_PIPELINE_H

#include "guide/homes.h"
#include "pipeline/problem.h"
#include "search/levels.h"

namespace linkmix {

// The levels of communities, and the one that stands out most. With `only_partitions`, no free fit
// is tried where they are poor.
Levels find_levels(Problem& problem, Random random, Team& team, bool only_partitions = false);

// A level of a tree, or the groups of the previous period. It labels the searched graph.
struct Cut {
  Partition groups;        // k or fewer
  Partition leaves;        // that they consist of
  bool is_settled = true;  // whether single vertices have been moved to their best groups
  bool is_rival = false;   // whether it is the start only if the race loses one of its groups
};

struct Request {
  FitOptions options;
  std::optional<Cut> cut;
  std::vector<int> numbers{0};  // of the restarts to run here
  int home_starts = 0;          // 0 for as many as the budget allows
};

struct Answer {
  FinishedFit fit;  // of the split graph, if there is one
  std::optional<Homes> homes;
  bool keeps_rival = false;  // then its run is the last of the history
};

// The fit at the request's k. Uses up the problem.
Answer fit_level(Problem problem, Request request, Team& team);

}  // namespace linkmix

#endif
