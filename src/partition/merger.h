// Merging the vertices of a graph of groups, best first.
#ifndef LINKMIX_PARTITION_MERGER_H
#define LINKMIX_PARTITION_MERGER_H

#include <functional>

#include "partition/code.h"
#include "partition/gains.h"

namespace linkmix {

// Two nodes of a tree: the first groups are 0 to K - 1, and join number i makes node K + i.
struct Join {
  Colour first = 0;
  Colour second = 0;
  double loss = 0.0;  // of the objective
};

// Which groups may merge though no edge joins them.
enum class Strangers { kAny, kComponents, kNone };

// Merges in rounds. A round makes many merges at once, since it costs a pass over the graph.
class Merger {
 public:
  Merger(Graph groups, Strangers strangers);

  // Makes up to `most` merges that each gain more than `least_gain`. If `within` has groups, which
  // are of the first graph's vertices, none crosses them. Returns whether it made any.
  template <typename Score>
  bool merge(const Score& score, Offset most, double least_gain, const Partition& within,
             Team& team) {
    const ScoreGain<Score> gain(graph_, groups_of(graph_), score);
    const auto merging = [&](Vertex group, Vertex other, double link) {
      return gain.merging(group, other, link);
    };
    return apply(propose(merging, within, team), most, least_gain, team);
  }

  const Graph& graph() const { return graph_; }
  Graph take_graph() { return std::move(graph_); }
  const Partition& partition() const { return partition_; }  // of the first graph's vertices
  const std::vector<Join>& joins() const { return joins_; }

 private:
  struct Proposal {
    // Single precision, so that rounding in the weights does not reorder equal gains.
    float gain = static_cast<float>(kForbidden);
    Vertex smaller = 0;
    Vertex larger = 0;
  };
  std::vector<Proposal> propose(const std::function<double(Vertex, Vertex, double)>& gain,
                                const Partition& within, Team& team) const;
  bool apply(std::vector<Proposal> proposals, Offset most, double least_gain, Team& team);

  Graph graph_;
  Strangers strangers_;
  Partition partition_;
  Buffer<Colour> nodes_;  // each group's in the tree
  std::vector<Join> joins_;
};

// The partition of a graph of groups that leaves k of them.
Partition merge_to(const Graph& groups, Colour k, const Objective& objective, Team& team);

// Merges for as long as that shortens the planted partition's description.
Merger merge_while_shorter(Graph groups, Sisters sisters, const Partition& within, Team& team);

}  // namespace linkmix

#endif
