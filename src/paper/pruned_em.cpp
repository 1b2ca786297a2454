#include <algorithm>

#include "paper/em_step.h"
#include "paper/paper_em.h"

namespace linkmix {
namespace {

class PrunedEm {
 public:
  PrunedEm(const Graph& graph, ColourDegrees start, double delta, const Team& team)
      : graph_(graph),
        team_(team),
        colours_(start.colours),
        states_(first_states(graph, start, delta)),
        settled_totals_(start.k, 0.0),
        degrees_(std::move(start)) {
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      if (graph.degrees[vertex] > 0.0) vertices_.push_back(vertex);
    }
    for_each_edge(
        graph, team,
        [&](Vertex from, Vertex to, double weight) {
          edges_.push_back({from, to, weight});
          ++states_[from].edges;
          ++states_[to].edges;
        },
        [](Vertex /*coming*/) {});
  }

  double iterate() {
    degrees_.begin_iteration(settled_totals_);
    share_edges();
    const double change = advance_vertices();
    if (std::exchange(has_new_single_, false)) remove_settled_edges();
    return change;
  }

  ColourDegrees finish() { return degrees_.finish(); }

 private:
  // With few colours, listing the shared ones costs more than it saves.
  static constexpr Colour kListedAbove = 4;

  struct Edge {
    Vertex from;
    Vertex to;
    double weight;
  };
  struct State {
    Offset first_colour;
    Colour colours;
    Vertex edges;
    double floor;
    double removed;  // the weight of removed edges, which go on counting in k_iz
  };

  static std::vector<State> first_states(const Graph& graph, const ColourDegrees& start,
                                         double delta) {
    // An edge's likeliest colour gives both ends at least weight / k, so a floor below that never
    // leaves them without a shared colour.
    const double share = std::min(delta, 0.5 / start.k);
    std::vector<State> states(graph.size());
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      double lightest = 1.0;
      graph.for_each_neighbour(
          vertex, [&](Vertex /*other*/, double weight) { lightest = std::min(lightest, weight); });
      states[vertex] = {start.begin(vertex),
                        static_cast<Colour>(start.end(vertex) - start.begin(vertex)), 0,
                        std::max(share * lightest, kNegligibleShare * graph.degrees[vertex]), 0.0};
    }
    return states;
  }

  void share_edges() {
    for (const Edge& edge : edges_) {
      team_.check();
      if (degrees_.k() <= kListedAbove) {
        degrees_.share_edge(edge.from, edge.to, edge.weight, degrees_.k(), kEveryColour);
        continue;
      }
      const State& from = states_[edge.from];
      const State& to = states_[edge.to];
      const State& fewer = from.colours < to.colours ? from : to;
      const Colour* listed = &colours_[fewer.first_colour];
      degrees_.share_edge(edge.from, edge.to, edge.weight, fewer.colours,
                          [listed](Colour at) { return listed[at]; });
    }
  }

  double advance_vertices() {
    double change = 0.0;
    std::size_t kept = 0;
    for (const Vertex vertex : vertices_) {
      State& state = states_[vertex];
      Colour* listed = &colours_[state.first_colour];
      degrees_.new_row(vertex)[listed[0]] += state.removed;
      double moved = 0.0;
      Colour alive = 0;
      for (Colour at = 0; at < state.colours; ++at) {
        moved = std::max(moved, degrees_.advance(vertex, listed[at], state.floor));
        if (degrees_.row(vertex)[listed[at]] > 0.0) listed[alive++] = listed[at];
      }
      has_new_single_ |= alive == 1 && state.colours > 1;
      state.colours = alive;
      change = std::max(change, moved / graph_.degrees[vertex]);
      if (state.edges > 0) {
        vertices_[kept++] = vertex;
      } else {
        settled_totals_[listed[0]] += state.removed;
      }
    }
    vertices_.resize(kept);
    return change;
  }

  void remove_settled_edges() {
    std::size_t kept = 0;
    for (const Edge& edge : edges_) {
      if (states_[edge.from].colours > 1 || states_[edge.to].colours > 1) {
        edges_[kept++] = edge;
        continue;
      }
      for (const Vertex end : {edge.from, edge.to}) {
        states_[end].removed += edge.weight;
        --states_[end].edges;
      }
    }
    edges_.resize(kept);
  }

  const Graph& graph_;
  const Team& team_;
  Buffer<Colour> colours_;
  std::vector<State> states_;
  std::vector<double> settled_totals_;
  EmStep degrees_;
  std::vector<Vertex> vertices_;
  std::vector<Edge> edges_;
  bool has_new_single_ = true;
};

}  // namespace

Run pruned_em(const Graph& graph, ColourDegrees start, double delta, const Stopping& stopping,
              Progress& progress, const Team& team) {
  PrunedEm em(graph, std::move(start), delta, team);
  Run run;
  while (run.goes_on_after(em.iterate(), stopping, progress)) {
  }
  run.colour_degrees = em.finish();
  return run;
}

}  // namespace linkmix
