// The constants of the search for k and of the race at a given k. docs/benchmarks.md shows what
// each stage is worth. Those that a derivation fixes stand beside their equations instead.
#ifndef LINKMIX_RUNTIME_TUNING_H
#define LINKMIX_RUNTIME_TUNING_H

#include <array>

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
// A hub does not count as alone. It has over this many times the edge ends of a mean group.
constexpr double kHubVolume = 1.5;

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

// A finest level of near cliques counts as sharper: not at all up to the first plainness, and by
// kPlainSharpening from the second.
constexpr double kPlainSharpening = 0.4;
constexpr double kNotPlain = 0.3;
constexpr double kPlain = 0.38;

// A clique has this density, and a graph is made of cliques if they hold this share of its edges.
constexpr double kCliqueDensity = 0.85;
constexpr double kCliqueShare = 0.8;

// A level is put to the test of held-out edges if it is under kPoorSharpness or kPoorModularity,
// and saves under kPoorSaving of its gain. In a dense graph any level saves much, so there
// kLeastSharpness is enough.
constexpr double kPoorModularity = 0.25;
constexpr double kPoorSharpness = 0.3;
constexpr double kPoorSaving = 0.6;
constexpr double kLeastSharpness = 0.06;
// A small graph hides tenths in turn until it has so many edges.
constexpr double kHeldOutEdges = 2000;
// In standard errors: the lead that a larger k needs over a smaller, and that which overturns the
// search's level or its k.
constexpr double kRungLead = 1;
constexpr double kClearLead = 3;
// How often the ladder's step is halved, on the scale of log k, once doubling gains nothing.
constexpr int kRungRefinements = 3;
// Up to this k a rung starts from walks, unless it can start from a better rung.
constexpr int kMostWalkColours = 4;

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

// ---- Following communities through time

// A new community must stand out at a resolution this many times lower than the search chose, and
// shorten the description by so many nats.
constexpr double kEventReluctance = 1.5;
constexpr double kClearNats = 30;
// Two communities merge if mixing freely explains the edges between them so many nats better than
// a rate that is so many times lower.
constexpr double kMergeNats = 3;
constexpr double kApartRatio = 3;
// The odds against a vertex changing its community from one period to the next.
constexpr double kMoveNats = 4;

constexpr int kFolds = 10;
constexpr int kSample = 4000;
constexpr double kSettled = 0.001;
constexpr int kMostRounds = 10;
constexpr int kFewRounds = 3;
constexpr int kFewRuns = 4;
constexpr double kNearlyBest = 0.9;
// ---- Attributes and known members

// Columns count if neighbours are alike in them, at this false discovery rate, on a sample of
// pairs.
constexpr double kFalseColumns = 0.01;
constexpr int kTestedPairs = 30000;

// The principal components take so many steps, on a sample, and are averaged over neighbours so
// often.
constexpr int kPowerSteps = 4;
constexpr int kEmbeddedEntries = 1500000;
constexpr std::array<int, 2> kSmoothings{0, 3};

// k-means gives starts up to this k. Its runs together have about kMeansInAllRuns centres.
constexpr int kMostMeans = 128;
constexpr int kMeansInAllRuns = 32;
constexpr int kMostMeansRuns = 3;
constexpr int kMostMeansSteps = 30;
constexpr double kSettledMeans = 0.001;
constexpr int kLeastMeansSample = 3000;
constexpr int kSamplePerMean = 40;

// A vertex tries every home if there are kAlwaysTried or fewer, or if a round then reads under
// kTriedEntries counts. Otherwise it tries those of most of its neighbours.
constexpr int kAlwaysTried = 16;
constexpr int kTriedEntries = 50000000;
constexpr int kNeighbouringHomes = 4;

// Rounds end when this share of the homes change. The budget, in counts read, sets how many rounds
// the starts get, and how many sets of starts there are.
constexpr double kSettledHomes = 0.002;
constexpr int kMostHomeRounds = 10;
constexpr int kLastHomeRounds = 4;
constexpr int kMostStartSets = 4;
constexpr int kHomesBudget = 800000000;
// In the consensus a start has a say in proportion to this power of its saving.
constexpr double kSavingPower = 16;
constexpr int kAgreeingSteps = 3;

// Known homes spread for so many steps, and keep this share of their strength at each.
constexpr int kSpreadSteps = 20;
constexpr double kSpreadShare = 0.8;

// Attributes have a say in k if they gain this much beside the edges, at the edges' own level, and
// move over this share of its vertices.
constexpr double kLeastSayInK = 0.5;
constexpr double kAgreedHomes = 0.02;
// The prominence of homes is S / (kHomesOffset + H). The ladder uses the embedding that does best
// at kTrialRung, and ends at a rung with under kFallenRung of the best prominence.
constexpr double kHomesOffset = 0.5;
constexpr int kTrialRung = 8;
constexpr double kFallenRung = 0.9;
// Communities are distinct if twice as many save under this much more.
constexpr double kLeastFinerSaving = 0.05;
// A rung is settled only roughly, so with this share of the edges' prominence it is fitted in full.
constexpr double kPromisingRung = 0.75;
constexpr int kMostRungRounds = 3;
constexpr int kRungsInBudget = 20;

}  // namespace linkmix::tuning

#endif
