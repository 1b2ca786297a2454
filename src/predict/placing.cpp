#include "predict/placing.h"

#include "fast/robust_updater.h"
#include "fast/sparse_updater.h"
#include "runtime/tally.h"

namespace linkmix {
namespace {

constexpr int kMostSweeps = 300;
constexpr double kTolerance = 1e-7;

// Gives each vertex without a row the top colour that most of its neighbours have, outwards from
// those with rows. Returns the vertices that were reached, in order.
std::vector<Vertex> seed_rows(const Graph& graph, const ColourDegrees& known,
                              Buffer<SparseRow>& rows, const Team& team) {
  std::vector<Vertex> reached;
  Flags is_listed(graph.size(), 0);
  const auto list_neighbours = [&](Vertex vertex) {
    graph.for_each_neighbour(vertex, [&](Vertex other, double /*weight*/) {
      if (rows[other].size() == 0 && std::exchange(is_listed[other], 1) == 0)
        reached.push_back(other);
    });
  };
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    if (rows[vertex].size() > 0) list_neighbours(vertex);
  }
  Tally votes(known.k);
  // The list grows as it is read.
  for (std::size_t next = 0; next < reached.size();) {
    team.check();
    const Vertex vertex = reached[next++];
    graph.for_each_neighbour(vertex, [&](Vertex other, double weight) {
      rows[other].for_each([&](Colour colour, double ends) {
        votes.add(colour, weight * ends / graph.degrees[other]);
      });
    });
    const auto has_fewer = [&](Colour first, Colour second) {
      return votes[first] < votes[second];
    };
    const Entry top{votes.size() > 0 ? *std::max_element(votes.begin(), votes.end(), has_fewer) : 0,
                    0.0F, graph.degrees[vertex]};
    rows[vertex].assign(&top, 1);
    votes.clear();
    list_neighbours(vertex);
  }
  return reached;
}

template <typename Updater>
void settle(const std::vector<Vertex>& vertices, Updater updater, double background,
            const ColourDegrees& known, Buffer<SparseRow>& rows, const Team& team) {
  const std::vector<double> held = known.column_sums();
  ColourTotals totals(held);
  std::vector<std::pair<Colour, double>> discarded;
  std::vector<StepSize> step_sizes(vertices.size());
  const BlockView<SparseRow> view{rows.data(), rows.data(), 0, known.size()};
  double residual = 1.0;
  for (int sweep = 0; sweep < kMostSweeps && residual > kTolerance; ++sweep) {
    residual = 0.0;
    for (std::size_t at = 0; at < vertices.size(); ++at) {
      team.check();
      const Change change = updater.update(vertices[at], Visit::kThorough, view,
                                           {background, kTolerance}, step_sizes[at], totals);
      residual = std::max(residual, change.residual);
      totals.hand_over(discarded);
      discarded.clear();
    }
  }
}

}  // namespace

SparseRows place_vertices(const Graph& graph, ColourDegrees known, double background, Team& team) {
  for (double& value : known.values) value /= graph.unit;
  Buffer<SparseRow> rows(graph.size());
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex)
    rows[vertex].load(known, vertex, graph.degrees[vertex]);
  const std::vector<Vertex> placed = seed_rows(graph, known, rows, team);
  if (background > 0.0) {
    const MembershipCosts costs(known, CountPrior(known), 1.0);
    settle(placed, RobustUpdater(graph, known.k, costs), background / graph.volume, known, rows,
           team);
  } else {
    UnsettledEdges unsettled(graph);
    const Confinement none;
    settle(placed, SparseUpdater(graph, known.k, none, unsettled), kLeastBackground / graph.volume,
           known, rows, team);
  }
  SparseRows fractions;
  fractions.k = known.k;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    if (known.begin(vertex) == known.end(vertex)) {
      double total = 0.0;
      rows[vertex].for_each([&](Colour /*colour*/, double ends) { total += ends; });
      rows[vertex].for_each([&](Colour colour, double ends) {
        fractions.append(colour, ends / std::max(total, graph.degrees[vertex]));
      });
    }
    fractions.end_row();
  }
  return fractions;
}

}  // namespace linkmix
