#include "search/alignment.h"

#include <array>

#include "model/sides.h"
#include "partition/mover.h"
#include "partition/regroup.h"
#include "runtime/thresholds.h"
#include "runtime/tuning.h"
#include "search/consensus.h"
#include "start/partition_start.h"
#include "weights/dispersion.h"

namespace linkmix {
namespace {

// Per edge: the planted partition's log-likelihood above one group's, and what its description
// saves.
struct Worth {
  double gain = 0.0;
  double saving = 0.0;
};

Worth worth_of(const std::vector<Group>& groups, double volume) {
  Group whole{volume, volume};
  for (const Group& group : groups) whole.members += group.members;
  const Saving saving = planted_length(groups, volume).saving_on(planted_length({whole}, volume));
  return {planted_gain(groups, volume) / (volume / 2), saving.nats / (volume / 2)};
}

Partition supported_groups(const Graph& graph, Team& team) {
  Random random(0);
  return settle(graph, maximise_modularity(graph, 1.0, random, team), Sisters::kNo, random, team)
      .partition;
}

// A partition of the split graph in which each vertex's halves share a group, which is named once.
Worth measure_tied(const Graph& split, const Partition& partition, Team& team) {
  std::vector<Group> groups = groups_of(split, split_labels(partition), team);
  for (Group& group : groups) group.members = 0.0;
  for (Vertex half = 0; half < split.size(); half += 2) {
    groups[partition.labels[half / 2]].members +=
        std::max(split.members_of(half), split.members_of(half + 1));
  }
  return worth_of(groups, split.volume);
}

// What the partitions that `find` makes of the whole vertices, and of the halves, are worth.
template <typename Find>
std::array<Worth, 2> measure_both(const Graph& whole, const Graph& split, Team& team, Find&& find) {
  std::array<Worth, 2> worths;
  team.for_each_job(2, [&](Offset job, Team& share) {
    worths[job] = job == 0 ? measure_tied(split, find(whole, share), share)
                           : worth_of(groups_of(split, find(split, share), share), split.volume);
  });
  return worths;
}

}  // namespace

bool is_aligned(const Graph& undirected, const Graph& directed, Team& team) {
  const Graph whole = as_evidence(undirected, {0.0}, team);
  if (whole.arcs() >= large_arcs()) {
    Random random(0);
    const Partition small = gather(whole, 1.0, random, team);
    if (worth_of(groups_of(whole, small, team), whole.volume).saving > tuning::kClearSaving)
      return true;
  }
  const Graph split = as_evidence(directed, {0.0}, team);
  const auto [tied, apart] = measure_both(whole, split, team, supported_groups);
  if (std::max(tied.saving, apart.saving) > tuning::kFaintSaving)
    return apart.saving < tuning::kHalvesLead * tied.saving;

  // Neither is worth its cost. Twice as many labels gain twice as much from noise, so less than
  // that is a sign that they agree.
  double lead = 0.0;
  for (const Colour k : {2, 4}) {
    const auto [one, two] = measure_both(whole, split, team, [k](const Graph& graph, Team& share) {
      Random random(0);
      return find_partition(graph, k, {}, random, share).partition;
    });
    lead += two.gain - 2 * one.gain;
    // One trial is precise enough there.
    if (whole.arcs() >= large_arcs()) break;
  }
  return lead <= 0.0;
}

}  // namespace linkmix
