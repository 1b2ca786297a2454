#include <algorithm>

#include "paper/em_step.h"
#include "paper/paper_em.h"

namespace linkmix {

Run naive_em(const Graph& graph, ColourDegrees start, const Stopping& stopping, Progress& progress,
             const Team& team) {
  EmStep degrees(std::move(start));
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

}  // namespace linkmix
