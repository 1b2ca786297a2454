// The constants of the search for k and of the race at a given k. docs/benchmarks.md shows what
// each stage is worth. Those that a derivation fixes stand beside their equations instead.
#ifndef LINKMIX_RUNTIME_TUNING_H
#define LINKMIX_RUNTIME_TUNING_H

namespace linkmix::tuning {

// ---- Starts and the race

// Clusters for k groups are gathered at resolution kResolutionPerGroup * k. That is above
// modularity's best, since clusters can be merged later but not cut.
constexpr double kResolutionPerGroup = 0.35;
constexpr double kLeastStartResolution = 1.5;
constexpr double kClustersPerGroup = 1.5;

// The nats that the link model loses by an edge between groups: the best value was between the
// bounds on a range of real graphs. It is no guide once most edges join different clusters.
constexpr double kCutCost = 2.3;
constexpr double kLeastCutCost = 1.3;
constexpr double kMostCutCost = 3.2;
constexpr double kHighMixing = 0.7;

// Cycles of moving clusters. With few colours, or in a large graph, only the first pays.
constexpr int kMostCycles = 4;
constexpr int kFewColours = 8;

// The gains that end a runner's run and the winner's, beside that of a lone run.
constexpr double kRunnersGain = 10;
constexpr double kWinnersGain = 0.2;
// Arcs that a runner may read first: enough to tell those on a tiny graph apart exactly.
constexpr int kRunnersArcs = 200000;

// With two sides most rows are mixed, and colours drift far at a small gain. So the winner goes on
// to a smaller one, for as many iterations as the restarts can be expected to pay for.
constexpr double kTwoSidedGain = 0.02;
constexpr int kIterationsPerRestart = 3;

// The winner has a pair of offspring for every so many restarts.
constexpr int kRestartsPerGeneration = 4;
constexpr int kMostGenerations = 8;

// Rounds of swaps go on while one promises this many nats per edge.
constexpr double kLeastSwapGain = 0.02;
constexpr int kMostSwapRounds = 10;

// ---- Moving vertices

// A mover stops after this many passes, or when a pass moves only this share of the vertices.
constexpr int kMostPasses = 30;
constexpr double kSettledByModularity = 0.02;
constexpr double kSettledByScore = 0.0005;
// Where scoring takes a logarithm, a group needs this part of a vertex's best link to be scored.
constexpr double kLeastLinkShare = 0.3;

// ---- The search

// The one budget. A graph of s arcs and vertices gets kBudget / s runs for its chosen level, from
// two to kMostRuns, or a single one if that is under kLoneRun. Other steps get kFirstShare of
// those.
constexpr double kBudget = 1.6e6;
constexpr double kLoneRun = 0.25;
constexpr int kMostRuns = 24;
constexpr double kFirstShare = 0.25;

// In a consensus, an edge that no run kept inside a group has this share of its weight.
constexpr double kLeastAgreement = 0.05;

// Merging stops when a round removes under this share of the groups.
constexpr double kSettledByMerges = 0.005;

// The finest resolution is sqrt(2m) / kFinestDivisor, beyond which no code can afford the groups.
// In a dense graph it is lower, so that one edge still draws two mean vertices together kEdgePull
// times as hard as chance parts them, but never under kLeastFinest.
constexpr double kFinestDivisor = 4;
constexpr double kEdgePull = 8;
constexpr double kLeastFinest = 4;
// It is halved while vertices that join no group have over this share of the edge ends.
constexpr double kMostAlone = 0.25;

// The scan divides the resolution by this at each step, down to kCoarsest.
constexpr double kScanStep = 1.4142135623730951;
constexpr double kCoarsest = 0.0625;

// Prominence is Q S / (kDetailOffset + H). Each step of the scan has a say in the choice in
// proportion to this power of it.
constexpr double kDetailOffset = 3;
constexpr double kProminencePower = 16;

// A choice that is under kChanceSharpening times as sharp as the finest level has only joined
// unrelated communities, and gives way to the finest. From kRealSharpening it stands, and in
// between it gives way in part.
constexpr double kChanceSharpening = 1.02;
constexpr double kRealSharpening = 1.06;

// The suggested levels, and the least ratio between their effective numbers of communities.
constexpr int kMostLevels = 5;
constexpr double kLeastLevelRatio = 1.25;

// A round of the tree joins one pair, and one more for every kGroupsPerJoin groups beyond
// kFewGroups.
constexpr int kFewGroups = 36;
constexpr int kGroupsPerJoin = 3;

// ---- Weights in the search

// Weights are tempered only if their variance exceeds this, in squared means.
constexpr double kMildVariance = 0.5;
// Mild weights in a sparse graph are ignored if under this share of the pairs exceed the lightest.
constexpr double kFewRepeats = 0.05;

}  // namespace linkmix::tuning

#endif
