#include "members/connect.h"

#include <map>
#include <queue>

#include "members/pieces.h"

namespace linkmix {
namespace {

// A colour with less than this share of a vertex's mean edge does not run through the vertex.
constexpr double kLeastCarried = 0.05;

// The pieces that some entries of a solution make.
class Pieces {
 public:
  Pieces(const Graph& graph, const Solution& solution, const Partition& components,
         const Flags& flags, Team& team)
      : roots_(pieces_of(graph, solution.parameters.theta, flags, team)),
        is_main_(flags.size(), 0),
        has_top_(flags.size(), 0) {
    const Theta& theta = solution.parameters.theta;
    std::vector<double> ends(flags.size(), 0.0);
    for (Offset entry = 0; entry < theta.entries(); ++entry)
      ends[roots_[entry]] += solution.colour_degrees[entry];
    std::map<std::pair<Colour, Colour>, Offset> mains;  // by component and colour
    for (Vertex vertex = 0; vertex < theta.size(); ++vertex) {
      team.check();
      if (theta.begin(vertex) == theta.end(vertex)) continue;
      has_top_[roots_[theta.top_entry(vertex, solution.colour_degrees)]] = 1;
      for (Offset entry = theta.begin(vertex); entry < theta.end(vertex); ++entry) {
        if (flags[entry] == 0 || roots_[entry] != entry) continue;
        Offset& main = mains.try_emplace({components.labels[vertex], theta.colours[entry]}, entry)
                           .first->second;
        // The margin keeps rounding from deciding between equal pieces.
        if (ends[entry] > ends[main] * (1 + 1e-6)) main = entry;
      }
    }
    for (const auto& [place, root] : mains) is_main_[root] = 1;
  }

  bool is_main(Offset entry) const { return is_main_[roots_[entry]] != 0; }
  // Whether the entry's piece is an outlier that is some vertex's top community.
  bool is_stranded(Offset entry) const { return !is_main(entry) && has_top_[roots_[entry]] != 0; }

 private:
  Buffer<Offset> roots_;
  Flags is_main_;
  Flags has_top_;
};

Flags carried_colours(const Graph& graph, const Solution& solution) {
  const Theta& theta = solution.parameters.theta;
  Flags carried(theta.entries(), 0);
  for (Vertex vertex = 0; vertex < theta.size(); ++vertex) {
    if (theta.begin(vertex) == theta.end(vertex)) continue;
    const auto edges = static_cast<double>(graph.end(vertex) - graph.begin(vertex) + 1);
    const double least = kLeastCarried * std::min(graph.degrees[vertex] / edges, 1.0);
    for (Offset entry = theta.begin(vertex); entry < theta.end(vertex); ++entry) {
      carried[entry] = static_cast<std::uint8_t>(solution.colour_degrees[entry] > least);
    }
    carried[theta.top_entry(vertex, solution.colour_degrees)] = 1;
  }
  return carried;
}

// Spreads top colours to the vertices whose rows are empty, along the heaviest edges first.
Partition flood(const Graph& graph, const ColourDegrees& rows, const Team& team) {
  Partition colours{Buffer<Colour>(graph.size()), rows.k};
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex)
    colours.labels[vertex] = rows.top_colour(vertex);
  std::priority_queue<std::tuple<float, Vertex, Colour>> offers;
  const auto offer_from = [&](Vertex vertex) {
    team.check();
    graph.for_each_neighbour(vertex, [&](Vertex other, double weight) {
      if (colours.labels[other] < 0)
        offers.emplace(static_cast<float>(weight), other, colours.labels[vertex]);
    });
  };
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    if (colours.labels[vertex] >= 0) continue;
    graph.for_each_neighbour(vertex, [&](Vertex other, double weight) {
      if (colours.labels[other] >= 0)
        offers.emplace(static_cast<float>(weight), vertex, colours.labels[other]);
    });
  }
  while (!offers.empty()) {
    const auto [weight, vertex, colour] = offers.top();
    offers.pop();
    if (colours.labels[vertex] >= 0) continue;
    colours.labels[vertex] = colour;
    offer_from(vertex);
  }
  return colours;
}

// For each entry of the wanted colours, the one before it on the cheapest path from a main piece,
// or -1. A path is cheap where the vertices that it must make members have many ends of the colour.
std::vector<Offset> paths_from_mains(const Graph& graph, const Solution& solution,
                                     const Flags& members, const Pieces& pieces,
                                     const Flags& wanted, const Team& team) {
  const Theta& theta = solution.parameters.theta;
  std::vector<Offset> previous(theta.entries(), -1);
  using Step = std::tuple<float, Offset, Vertex>;  // the cost so far, and where it leads
  std::priority_queue<Step, std::vector<Step>, std::greater<>> frontier;
  const auto go_on = [&](float cost, Offset entry, Vertex vertex) {
    team.check();
    const Colour* all = theta.colours.data();
    for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
      const Vertex other = graph.neighbours[arc];
      const Offset next =
          std::lower_bound(all + theta.begin(other), all + theta.end(other), all[entry]) - all;
      if (next == theta.end(other) || all[next] != all[entry] || previous[next] >= 0 ||
          pieces.is_main(next))
        continue;
      // Costs lie on entries, so the first offer is the best.
      previous[next] = entry;
      const double toll =
          members[next] != 0 ? 0.0 : 1 / std::max(solution.colour_degrees[next], 1e-9);
      frontier.emplace(cost + static_cast<float>(toll), next, other);
    }
  };
  for (Vertex vertex = 0; vertex < theta.size(); ++vertex) {
    for (Offset entry = theta.begin(vertex); entry < theta.end(vertex); ++entry) {
      if (wanted[theta.colours[entry]] != 0 && pieces.is_main(entry)) go_on(0.0F, entry, vertex);
    }
  }
  while (!frontier.empty()) {
    const Step step = frontier.top();
    frontier.pop();
    std::apply(go_on, step);
  }
  return previous;
}

}  // namespace

std::optional<ColourDegrees> without_outliers(const Graph& graph, const Solution& solution,
                                              const Partition& components, Team& team) {
  const Theta& theta = solution.parameters.theta;
  const Pieces pieces(graph, solution, components, carried_colours(graph, solution), team);
  Offset first = 0;
  while (first < theta.entries() && !pieces.is_stranded(first)) ++first;
  if (first == theta.entries()) return std::nullopt;

  const auto keep_mains = [&](const Partition* otherwise) {
    ColourDegrees rows;
    rows.k = theta.k;
    for (Vertex vertex = 0; vertex < theta.size(); ++vertex) {
      bool any = false;
      for (Offset entry = theta.begin(vertex); entry < theta.end(vertex); ++entry) {
        if (!pieces.is_main(entry)) continue;
        rows.append(theta.colours[entry],
                    std::max(solution.colour_degrees[entry], kLeastShare * graph.degrees[vertex]));
        any = true;
      }
      if (!any && otherwise != nullptr && otherwise->labels[vertex] >= 0) {
        rows.append(otherwise->labels[vertex],
                    graph.degrees[vertex] * (1 - std::min(solution.parameters.background, 0.99)));
      }
      rows.end_row();
    }
    return rows;
  };
  const Partition flooded = flood(graph, keep_mains(nullptr), team);
  return keep_mains(&flooded);
}

void connect_members(const Graph& graph, const Solution& solution, const Partition& components,
                     Flags& members, Team& team) {
  const Theta& theta = solution.parameters.theta;
  const Pieces pieces(graph, solution, components, members, team);
  Flags wanted(theta.k, 0);
  for (Offset entry = 0; entry < theta.entries(); ++entry) {
    if (pieces.is_stranded(entry)) {
      wanted[theta.colours[entry]] = 1;
    } else if (!pieces.is_main(entry)) {
      members[entry] = 0;
    }
  }
  if (std::find(wanted.begin(), wanted.end(), 1) == wanted.end()) return;
  std::vector<Offset> previous = paths_from_mains(graph, solution, members, pieces, wanted, team);
  for (Offset entry = 0; entry < theta.entries(); ++entry) {
    if (!pieces.is_stranded(entry)) continue;
    for (Offset step = entry; step >= 0; step = std::exchange(previous[step], -1))
      members[step] = 1;
  }
}

std::vector<int> count_components(const SparseRows& rows, const Flags& members,
                                  const Partition& components) {
  std::vector<int> counts(rows.k, 0);
  std::vector<Colour> last_seen(rows.k, -1);
  const GroupMembers by_component(components);
  for (const Vertex vertex : by_component.vertices) {
    const Colour component = components.labels[vertex];
    for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
      const Colour colour = rows.colours[entry];
      if (members[entry] != 0 && std::exchange(last_seen[colour], component) != component)
        ++counts[colour];
    }
  }
  return counts;
}

}  // namespace linkmix
