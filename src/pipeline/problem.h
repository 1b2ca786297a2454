#ifndef LINKMIX_PIPELINE_PROBLEM_H
#define LINKMIX_PIPELINE_PROBLEM_H

#include <optional>

#include "fit/finish.h"
#include "guide/guide.h"
#include "weights/dispersion.h"

namespace linkmix {

// The graphs of one call, built once, and what is known of their vertices beside the edges.
class Problem {
 public:
  Problem() = default;
  Problem(const EdgeList& edges, bool is_directed, bool may_temper, Team& team);

  // Where vertices send to other communities than they receive from, those are sought among the
  // halves.
  void search_halves(bool does);
  Direction direction() const;
  const Graph& searched() const { return on_halves_ ? split : whole; }

  // How the searched graph's weights count when levels and homes are found. Nothing if it has
  // neither weights nor loops.
  const std::optional<Tempering>& tempering(Team& team);
  // The searched graph with its weights counted so.
  const Graph& evidence(Team& team);

  // Renames vertex order[i] to i, and frees what only levels and homes need.
  void renumber(const Buffer<Vertex>& order, Team& team);

  Graph whole;  // with direction ignored
  Graph split;  // of a directed graph; see EdgeList::split()
  Guide guide;

 private:
  bool may_temper_ = true;
  bool on_halves_ = false;
  std::optional<Tempering> tempering_;
  std::optional<Graph> evidence_;
};

}  // namespace linkmix

#endif
