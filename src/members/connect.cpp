#include "members/connect.h"

#include <map>
#include <queue>

#include "members/pieces.h"

namespace linkmix {
namespace {

// The pieces that some entries of a solution make.
class Pieces {
 public:
  Pieces(const Graph& graph, const Solution& solution, const Partition& components,
         const Flags& flags, Team& team)
      : roots_(pieces_of(graph, solution.parameters.theta, flags, team)),
        is_main_(flags.size(), 0) {
    const Theta& theta = solution.parameters.theta;
    std::vector<double> ends(flags.size(), 0.0);
    for (Offset entry = 0; entry < theta.entries(); ++entry)
      ends[roots_[entry]] += solution.colour_degrees[entry];
    std::map<std::pair<Colour, Colour>, Offset> mains;  // by component and colour
    for (Vertex vertex = 0; vertex < theta.size(); ++vertex) {
      team.check();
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

 private:
  Buffer<Offset> roots_;
  Flags is_main_;
};

// Each vertex's community with most ends among those that it is a member of, or -1.
Partition top_memberships(const Solution& solution, const Flags& members) {
  const Theta& theta = solution.parameters.theta;
  Partition tops{Buffer<Colour>(theta.size(), -1), theta.k};
  for (Vertex vertex = 0; vertex < theta.size(); ++vertex) {
    double most = -1.0;
    for (Offset entry = theta.begin(vertex); entry < theta.end(vertex); ++entry) {
      if (members[entry] == 0 || solution.colour_degrees[entry] <= most) continue;
      most = solution.colour_degrees[entry];
      tops.labels[vertex] = theta.colours[entry];
    }
  }
  return tops;
}

// Spreads colours to the vertices that have none, along the heaviest edges first.
Partition flood(const Graph& graph, Partition colours, const Team& team) {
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

}  // namespace

std::optional<ColourDegrees> without_outliers(const Graph& graph, const Solution& solution,
                                              const Partition& components, Flags& members,
                                              Team& team) {
  const Theta& theta = solution.parameters.theta;
  const Pieces pieces(graph, solution, components, members, team);
  for (Offset entry = 0; entry < theta.entries(); ++entry) {
    members[entry] = static_cast<std::uint8_t>(pieces.is_main(entry));
  }
  Flags is_stranded(theta.size(), 0);
  for (Vertex vertex = 0; vertex < theta.size(); ++vertex) {
    if (theta.begin(vertex) == theta.end(vertex)) continue;
    is_stranded[vertex] = 1 - members[theta.top_entry(vertex, solution.colour_degrees)];
  }
  if (std::find(is_stranded.begin(), is_stranded.end(), 1) == is_stranded.end()) return {};

  const Partition homes = flood(graph, top_memberships(solution, members), team);
  // Not the solution's own k_iz, which lie one step of EM ahead, so the other vertices do not move.
  const ColourDegrees before = to_colour_degrees(theta);
  ColourDegrees rows;
  rows.k = theta.k;
  rows.reserve(theta.size(), theta.entries());
  std::vector<std::pair<Colour, double>> row;
  for (Vertex vertex = 0; vertex < theta.size(); ++vertex) {
    for (Offset entry = theta.begin(vertex); entry < theta.end(vertex); ++entry) {
      const bool stays =
          is_stranded[vertex] == 0 || members[entry] != 0 || homes.labels[vertex] < 0;
      row.emplace_back(stays ? theta.colours[entry] : homes.labels[vertex], before.values[entry]);
    }
    rows.append_row(row);
  }
  return rows;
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
