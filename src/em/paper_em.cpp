#include "em/paper_em.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace linkmix {
namespace {

// The old and the new k_iz, and the steps that the two algorithms share.
class ColourDegrees {
 public:
  explicit ColourDegrees(Memberships start)
      : k_(start.k),
        totals_(start.column_sums()),
        inverses_(k_),
        parts_(k_),
        old_(to_dense(start)) {
    start = Memberships();
    new_.assign(old_.size(), 0.0);
  }

  Colour k() const { return k_; }
  const double* row(Vertex vertex) const { return &old_[Offset{vertex} * k_]; }
  double* new_row(Vertex vertex) { return &new_[Offset{vertex} * k_]; }

  void prefetch_rows(Vertex vertex) {
    prefetch(row(vertex));
    prefetch(new_row(vertex));
  }

  // Takes 1 / kappa_z for this iteration, and starts the next kappa_z at `settled`.
  void begin_iteration(const std::vector<double>& settled) {
    for (Colour z = 0; z < k_; ++z) inverses_[z] = totals_[z] > 0.0 ? 1 / totals_[z] : 0.0;
    totals_ = settled;
  }

  // The E step for one edge, over the colours colour(0), ..., colour(count - 1). A loop passes
  // half of A_ii, as both its ends add to the same row.
  template <typename ColourAt>
  void share_edge(Vertex from, Vertex to, double weight, Colour count, ColourAt&& colour) {
    const double* first = row(from);
    const double* second = row(to);
    double rate = 0.0;
    for (Colour at = 0; at < count; ++at) {
      const Colour z = colour(at);
      rate += parts_[at] = first[z] * second[z] * inverses_[z];
    }
    if (rate == 0.0) return;
    const double scale = weight / rate;
    double* first_new = new_row(from);
    double* second_new = new_row(to);
    for (Colour at = 0; at < count; ++at) {
      const double share = parts_[at] * scale;
      first_new[colour(at)] += share;
      second_new[colour(at)] += share;
    }
  }

  // Makes one new k_iz the old one, or zero if it is below `floor`. Returns how far it moved.
  double advance(Vertex vertex, Colour z, double floor) {
    const Offset at = Offset{vertex} * k_ + z;
    const double value = new_[at] < floor ? 0.0 : new_[at];
    new_[at] = 0.0;
    totals_[z] += value;
    return std::abs(value - std::exchange(old_[at], value));
  }

  Memberships finish() {
    new_ = Buffer<double>();
    return from_dense(old_, k_);
  }

 private:
  Colour k_;
  std::vector<double> totals_;
  std::vector<double> inverses_;
  std::vector<double> parts_;
  Buffer<double> old_;
  Buffer<double> new_;
};

constexpr auto kEveryColour = [](Colour z) { return z; };

// `announce` is told of each end a little before its edge is visited.
template <typename Visit, typename Announce>
void for_each_edge(const Graph& graph, const Team& team, Visit&& visit, Announce&& announce) {
  constexpr Vertex kAhead = 3;
  constexpr Vertex kCachedVertices = 100000;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    if (graph.size() > kCachedVertices && graph.size() - vertex > kAhead) {
      const Vertex coming = vertex + kAhead;
      for (Offset arc = graph.begin(coming);
           arc < graph.end(coming) && graph.neighbours[arc] < coming; ++arc) {
        announce(graph.neighbours[arc]);
      }
    }
    for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
      if (graph.neighbours[arc] > vertex) break;
      visit(vertex, graph.neighbours[arc], graph.weight(arc));
    }
    if (graph.loop(vertex) > 0.0) visit(vertex, vertex, graph.loop(vertex) / 2);
  }
}

class PrunedEm {
 public:
  PrunedEm(const Graph& graph, Memberships start, double delta, const Team& team)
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

  Memberships finish() { return degrees_.finish(); }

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

  static std::vector<State> first_states(const Graph& graph, const Memberships& start,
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
  ColourDegrees degrees_;
  std::vector<Vertex> vertices_;
  std::vector<Edge> edges_;
  bool has_new_single_ = true;
};

}  // namespace

Run naive_em(const Graph& graph, Memberships start, const Stopping& stopping, Progress& progress,
             const Team& team) {
  ColourDegrees degrees(std::move(start));
  const std::vector<double> zeros(degrees.k(), 0.0);
  Run run;
  double change = 0.0;
  do {
    degrees.begin_iteration(zeros);
    for_each_edge(
        graph, team,
        [&](Vertex from, Vertex to, double weight) {
          degrees.share_edge(from, to, weight, degrees.k(), kEveryColour);
        },
        [&](Vertex coming) { degrees.prefetch_rows(coming); });
    change = 0.0;
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      team.check();
      const double degree = graph.degrees[vertex];
      double moved = 0.0;
      for (Colour z = 0; z < degrees.k(); ++z) {
        moved = std::max(moved, degrees.advance(vertex, z, kNegligibleShare * degree));
      }
      if (degree > 0.0) change = std::max(change, moved / degree);
    }
  } while (run.goes_on_after(change, stopping, progress));
  run.colour_degrees = degrees.finish();
  return run;
}

Run pruned_em(const Graph& graph, Memberships start, double delta, const Stopping& stopping,
              Progress& progress, const Team& team) {
  PrunedEm em(graph, std::move(start), delta, team);
  Run run;
  while (run.goes_on_after(em.iterate(), stopping, progress)) {
  }
  run.colour_degrees = em.finish();
  return run;
}

}  // namespace linkmix
