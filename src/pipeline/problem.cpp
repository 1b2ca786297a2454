#include "pipeline/problem.h"

#include "model/sides.h"

namespace linkmix {

Problem::Problem(const EdgeList& edges, bool is_directed, bool may_temper, Team& team)
    : whole(build_graph(edges, team)),
      split(is_directed ? build_graph(edges.split(), team) : Graph()),
      may_temper_(may_temper) {}

void Problem::search_halves(bool does) {
  if (std::exchange(on_halves_, does) == does) return;
  tempering_.reset();
  evidence_.reset();
}

Direction Problem::direction() const {
  if (split.size() == 0) return Direction::kIgnored;
  return on_halves_ ? Direction::kFree : Direction::kAligned;
}

const std::optional<Tempering>& Problem::tempering(Team& team) {
  const Graph& graph = searched();
  if (!tempering_ && graph.arcs() > 0 && !(graph.weights.empty() && graph.loops.empty())) {
    tempering_ = weigh_evidence(graph, may_temper_, team);
  }
  return tempering_;
}

const Graph& Problem::evidence(Team& team) {
  if (!tempering(team)) return searched();
  if (!evidence_) evidence_ = as_evidence(searched(), *tempering_, team);
  return *evidence_;
}

void Problem::renumber(const Buffer<Vertex>& order, Team& team) {
  evidence_.reset();
  guide = {};
  if (order.empty()) return;
  whole = linkmix::renumber(std::move(whole), order, team);
  if (split.size() > 0) split = linkmix::renumber(std::move(split), split_order(order), team);
}

}  // namespace linkmix
