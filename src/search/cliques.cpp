#include "search/cliques.h"

#include <array>
#include <cmath>
#include <iterator>

#include "runtime/random.h"
#include "runtime/tuning.h"

namespace linkmix {
namespace {

using Clique = std::vector<Vertex>;

Offset degree_of(const Graph& graph, Vertex vertex) {
  return graph.end(vertex) - graph.begin(vertex);
}

// The arc between two vertices, as the lower one lists it, or -1.
Offset arc_between(const Graph& graph, Vertex one, Vertex other) {
  if (one > other) std::swap(one, other);
  const Vertex* last = graph.neighbours.data() + graph.end(one);
  const Vertex* found = std::lower_bound(graph.neighbours.data() + graph.begin(one), last, other);
  return found != last && *found == other ? found - graph.neighbours.data() : -1;
}

// The arcs from a vertex to a sorted range of others. Gaps are searched, so that a hub costs
// little.
template <typename Visit>
void for_each_arc_to(const Graph& graph, Vertex vertex, const Vertex* others, const Vertex* last,
                     Visit&& visit) {
  const Vertex* own = graph.neighbours.data() + graph.begin(vertex);
  const Vertex* end = graph.neighbours.data() + graph.end(vertex);
  while (own != end && others != last) {
    if (*own < *others) {
      own = std::lower_bound(own, end, *others);
    } else if (*others < *own) {
      others = std::lower_bound(others, last, *own);
    } else {
      visit(own++ - graph.neighbours.data());
      ++others;
    }
  }
}

// Unequal weights may hold groups of their own, so only edges of one weight make a clique.
bool weigh_alike(const Graph& graph, Offset one, Offset other) {
  return std::abs(graph.weight(one) - graph.weight(other)) < 1e-6 * graph.weight(other);
}

// Where cliques share single vertices, these are the rest of an edge's clique.
Clique common_neighbours(const Graph& graph, Vertex one, Vertex other) {
  const Vertex* all = graph.neighbours.data();
  Clique common;
  for_each_arc_to(graph, one, all + graph.begin(other), all + graph.end(other),
                  [&](Offset arc) { common.push_back(all[arc]); });
  return common;
}

// Whether an edge looks like one of a clique that shares no other: it weighs the same as those to
// the common neighbours, two of those are joined, and an edge to one has about as many.
bool may_be_in_clique(const Graph& graph, Vertex vertex, Offset arc, Random& random) {
  const Clique common = common_neighbours(graph, vertex, graph.neighbours[arc]);
  if (common.empty()) return false;
  const Vertex one = common[random.below(common.size())];
  const Vertex other = common[random.below(common.size())];
  const double ratio = static_cast<double>(common_neighbours(graph, vertex, one).size()) /
                       static_cast<double>(common.size());
  return std::min(ratio, 1 / ratio) >= 0.75 &&
         (one == other || arc_between(graph, one, other) >= 0) &&
         std::all_of(common.begin(), common.end(), [&](Vertex third) {
           return weigh_alike(graph, arc, arc_between(graph, vertex, third));
         });
}

// A sample of edges spares most graphs the search for cliques.
bool may_be_cliques(const Graph& graph) {
  const int sample = tuning::kSample / 20;
  const double bearable = 1.5 * (1 - tuning::kCliqueShare) * sample;
  Random random(0);
  int failures = 0;
  for (int drawn = 0; drawn < sample && failures <= bearable; ++drawn) {
    const Offset arc = random.below(graph.arcs());
    const auto after = std::upper_bound(graph.offsets.begin(), graph.offsets.end(), arc);
    const auto vertex = static_cast<Vertex>(after - graph.offsets.begin() - 1);
    failures += static_cast<int>(!may_be_in_clique(graph, vertex, arc, random));
  }
  return failures <= bearable;
}

// Takes cliques one at a time, none of which has an edge of an earlier one.
class CliqueCover {
 public:
  CliqueCover(const Graph& graph, const Team& team) : graph_(graph), states_(graph.arcs(), kOpen) {
    // The search ends once too many edges are in no clique.
    const double bearable = (1 - tuning::kCliqueShare) * static_cast<double>(graph.arcs()) / 2;
    double missed = 0.0;
    // An edge between vertices of low degree shows its clique best.
    const auto by_degree = [&](Vertex one, Vertex other) {
      return std::pair(degree_of(graph, one), one) < std::pair(degree_of(graph, other), other);
    };
    Buffer<Vertex> order = singletons(graph.size()).labels;
    std::sort(order.begin(), order.end(), by_degree);
    Clique others;
    for (auto vertex = order.begin(); vertex != order.end() && missed <= bearable; ++vertex) {
      others.clear();
      for (Offset arc = graph.begin(*vertex); arc < graph.end(*vertex); ++arc) {
        if (states_[arc] == kOpen) others.push_back(graph.neighbours[arc]);
      }
      std::sort(others.begin(), others.end(), by_degree);
      for (const Vertex other : others) {
        const Offset arc = arc_between(graph, *vertex, other);
        if (states_[arc] == kOpen) missed += try_clique(*vertex, other, arc, team);
      }
    }
    if (missed > bearable) cliques_.clear();
  }

  const std::vector<Clique>& cliques() const { return cliques_; }

  bool holds_most_edges(Vertex vertex) const {
    const auto first = states_.begin();
    return 2 * std::count(first + graph_.begin(vertex), first + graph_.end(vertex), kTaken) >
           degree_of(graph_, vertex);
  }

 private:
  // An edge is taken at both its arcs, and tried at that of its lower vertex.
  enum State : std::uint8_t { kOpen, kTried, kTaken };

  // Returns by how many edges that has left the cover short.
  double try_clique(Vertex vertex, Vertex partner, Offset first, const Team& team) {
    Clique core = common_neighbours(graph_, vertex, partner);
    core.insert(core.end(), {vertex, partner});
    std::sort(core.begin(), core.end());
    // A member may lack a few edges. Three cliques that touch each other make a triangle, whose
    // third corner is no member.
    Clique members;
    if (is_large_enough(core.size(), vertex)) members = candidates(vertex, partner);
    const auto is_outsider = [&](Vertex other) {
      team.check();
      std::size_t ties = std::binary_search(core.begin(), core.end(), other) ? 1 : 0;
      for_each_free_arc(other, core, first, [&](Offset /*arc*/) { ++ties; });
      return 2 * ties <= core.size();
    };
    members.erase(std::remove_if(members.begin(), members.end(), is_outsider), members.end());
    // In a group that is merely dense, the common neighbours hold small cliques but are none.
    if (4 * members.size() < 3 * core.size() && core.size() > members.size() + 1) members.clear();
    double missed = take(std::move(members), first);
    // The vertex's other edges in there would fail alike.
    for (const Vertex other : core) {
      const Offset arc = arc_between(graph_, vertex, other);
      if (arc < 0 || states_[arc] != kOpen) continue;
      states_[arc] = kTried;
      ++missed;
    }
    return missed;
  }

  // Takes the members if they are a clique, and returns the same as try_clique().
  double take(Clique members, Offset first) {
    std::vector<Offset> arcs;
    double suited = 0.0;
    for (const Vertex member : members) {
      for_each_free_arc(member, members, first, [&](Offset arc) { arcs.push_back(arc); });
      suited += static_cast<double>(is_large_enough(members.size(), member));
    }
    const auto size = static_cast<double>(members.size());
    const double density = static_cast<double>(arcs.size()) / std::max(size * (size - 1), 1.0);
    const double edges = static_cast<double>(arcs.size()) / 2;
    if (2 * suited <= size || density < tuning::kCliqueDensity) return edges;
    double regained = 0.0;
    for (const Offset arc : arcs) {
      regained += static_cast<double>(std::exchange(states_[arc], kTaken) == kTried);
    }
    cliques_.push_back(std::move(members));
    return edges * (1 - density) - regained;
  }

  // The arcs from a vertex to a sorted set that are in no clique yet, and weigh the same as `like`.
  template <typename Visit>
  void for_each_free_arc(Vertex vertex, const Clique& others, Offset like, Visit&& visit) const {
    for_each_arc_to(graph_, vertex, others.data(), others.data() + others.size(), [&](Offset arc) {
      if (states_[arc] != kTaken && weigh_alike(graph_, arc, like)) visit(arc);
    });
  }

  // Among far larger cliques, a few stray edges may happen to make a small one.
  bool is_large_enough(std::size_t size, Vertex vertex) const {
    return size > 2 && static_cast<Offset>(size) * tuning::kMostCliques > degree_of(graph_, vertex);
  }

  // The two vertices' neighbours, but not those of a partner that is a hub.
  Clique candidates(Vertex vertex, Vertex partner) const {
    const Vertex* all = graph_.neighbours.data();
    const bool is_hub = degree_of(graph_, partner) > 2 * degree_of(graph_, vertex);
    Clique both;
    std::set_union(all + graph_.begin(vertex), all + graph_.end(vertex),
                   is_hub ? &vertex : all + graph_.begin(partner),
                   is_hub ? &vertex + 1 : all + graph_.end(partner), std::back_inserter(both));
    return both;
  }

  const Graph& graph_;
  std::vector<State> states_;
  std::vector<Clique> cliques_;
};

// A shared vertex goes to its largest clique, unless that leaves another with too few vertices to
// keep its colour in the fit.
Partition label_cliques(const std::vector<Clique>& cliques, Vertex vertices) {
  Partition groups{Buffer<Colour>(vertices, -1), static_cast<Colour>(cliques.size())};
  std::vector<Vertex> sizes(cliques.size(), 0);
  const auto offer = [&](const auto& takes) {
    for (Colour label = 0; label < groups.count; ++label) {
      for (const Vertex vertex : cliques[label]) {
        Colour& own = groups.labels[vertex];
        if (own >= 0 && !takes(label, own)) continue;
        if (own >= 0) --sizes[own];
        ++sizes[own = label];
      }
    }
  };
  offer([&](Colour label, Colour own) { return cliques[label].size() >= cliques[own].size(); });
  for (const Vertex least : {1, 2}) {
    offer([&](Colour label, Colour own) { return sizes[label] < least && sizes[own] > least; });
  }
  return groups;
}

}  // namespace

double plainness_of(const Graph& graph, const Partition& partition, const Team& team) {
  struct Count {
    std::array<double, 2> sides{};
    double arcs = 0.0;
  };
  std::vector<Count> groups(partition.count);
  Count whole{{}, static_cast<double>(graph.arcs())};
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    const Colour label = partition.labels[vertex];
    const int side = graph.has_sides() ? graph.sides[vertex] : 0;
    ++groups[label].sides[side];
    ++whole.sides[side];
    groups[label].arcs += static_cast<double>(
        std::count_if(graph.neighbours.begin() + graph.begin(vertex),
                      graph.neighbours.begin() + graph.end(vertex),
                      [&](Vertex other) { return partition.labels[other] == label; }));
  }
  const auto density = [&](const Count& count) {
    const auto [first, second] = count.sides;
    return count.arcs / std::max(graph.has_sides() ? 2 * first * second : first * (first - 1), 1.0);
  };
  double plainness = 0.0;
  for (const Count& group : groups) plainness += group.arcs * (density(group) - density(whole));
  return plainness / std::max(whole.arcs * (1 - density(whole)), 1.0);
}

std::optional<Partition> find_cliques(const Graph& graph, const Team& team) {
  if (graph.has_sides() || graph.arcs() == 0 || !may_be_cliques(graph)) return std::nullopt;
  const CliqueCover cover(graph, team);
  if (cover.cliques().size() < 2) return std::nullopt;
  Partition groups = label_cliques(cover.cliques(), graph.size());
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    if (!cover.holds_most_edges(vertex)) groups.labels[vertex] = -1;
  }
  return groups;
}

Partition label_the_rest(const Graph& graph, Partition groups, const Partition& others) {
  std::vector<Vertex> surplus(others.count, 0);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    surplus[others.labels[vertex]] += groups.labels[vertex] < 0 ? 1 : -1;
  }
  std::vector<Vertex> queue;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    const Colour other = others.labels[vertex];
    if (surplus[other] >= 0) groups.labels[vertex] = groups.count + other;
    if (groups.labels[vertex] >= 0) queue.push_back(vertex);
  }
  for (std::size_t at = 0; at < queue.size(); ++at) {
    graph.for_each_neighbour(queue[at], [&](Vertex other, double /*weight*/) {
      if (groups.labels[other] >= 0) return;
      groups.labels[other] = groups.labels[queue[at]];
      queue.push_back(other);
    });
  }
  groups.count += others.count;
  compact(groups);
  return groups;
}

}  // namespace linkmix
