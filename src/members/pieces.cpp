#include "members/pieces.h"

#include <numeric>

namespace linkmix {

Buffer<Offset> pieces_of(const Graph& graph, const SparseRows& rows, const Flags& flags,
                         Team& team) {
  // Each colour's flagged entries, with their vertices.
  std::vector<Offset> starts(rows.k + std::size_t{2}, 0);
  for (Offset entry = 0; entry < rows.entries(); ++entry)
    starts[rows.colours[entry] + 2] += flags[entry];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  Buffer<std::pair<Vertex, Offset>> members(starts.back());
  Buffer<Offset> roots(rows.entries());
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
      roots[entry] = entry;
      if (flags[entry] != 0) members[starts[rows.colours[entry] + 1]++] = {vertex, entry};
    }
  }
  PerWorker<Flags> all_waiting(team);
  team.for_each(rows.k, [&](Offset colour, int worker) {
    Flags& waiting = all_waiting.get(worker, graph.size(), std::uint8_t{0});
    const auto size = static_cast<std::size_t>(starts[colour + 1] - starts[colour]);
    for (Offset at = starts[colour]; at < starts[colour + 1]; ++at) waiting[members[at].first] = 1;
    std::vector<Vertex> queue;
    queue.reserve(size);
    std::size_t next = 0;
    for (Offset at = starts[colour]; at < starts[colour + 1]; ++at) {
      const auto reach = [&](Vertex vertex) {
        if (waiting[vertex] == 0) return;
        waiting[vertex] = 0;
        roots[rows.find(vertex, static_cast<Colour>(colour))] = members[at].second;
        queue.push_back(vertex);
      };
      // The search can end once it has reached every member.
      for (reach(members[at].first); next < queue.size() && queue.size() < size; ++next) {
        team.check();
        std::for_each(graph.neighbours.begin() + graph.begin(queue[next]),
                      graph.neighbours.begin() + graph.end(queue[next]), reach);
      }
    }
  });
  return roots;
}

}  // namespace linkmix
