// Describing a graph by a planted partition. The models vignette derives the code.
//
// A Poisson model spends probability on loops and repeats. An unweighted graph has neither, so its
// loops cost nothing and an edge has the probability of at least one. Sisters are two groups with a
// rate of their own between them, which must gain more than its cost and log k.
#ifndef LINKMIX_PARTITION_CODE_H
#define LINKMIX_PARTITION_CODE_H

#include "model/nats.h"
#include "partition/objective.h"

namespace linkmix {

// Whether two groups with many edges between them may have a rate of their own for those.
enum class Sisters { kNo, kYes };

// What each group adds to the saving, in a partition with about the vertices of this graph of
// groups.
class PartitionCode {
 public:
  PartitionCode(const Graph& graph, Sisters sisters);

  double score(const Group& group) const;

  // What a pair of groups saves by a rate of its own, which merging them gives up.
  double pair_score(const Group& first, const Group& second, double link) const;

  // Of the same graph.
  Saving saving(const Graph& graph) const;

 private:
  double any_over_one(double rate) const;
  double simple_graph_saving(const Group& group) const;
  double sisters_saving(const Graph& graph) const;

  Sisters sisters_;
  bool has_sides_;
  Group whole_;
  double count_ = 0.0;        // of the groups that have members
  double background_ = 0.0;   // b / 2m
  double edge_saving_ = 0.0;  // of an edge between groups, by the code for simple graphs
  double group_cost_ = 0.0;   // the part of a group's cost that does not depend on its size
  double pair_cost_ = 0.0;    // of naming a pair of sisters
};

// The description by a planted partition with Poisson edges and no sisters.
BlockLength planted_length(const std::vector<Group>& groups, double volume);

}  // namespace linkmix

#endif
