// The constants that were chosen by measurement, from the search to the members. bench/stages.R
// changes them one at a time, and docs/benchmarks.md shows what each stage is worth. Those that a
// derivation or a data structure fixes stand beside it instead.
#ifndef LINKMIX_RUNTIME_TUNING_H
#define LINKMIX_RUNTIME_TUNING_H

#include <array>

namespace linkmix::tuning {

// ---- Shared by every stage

// A loop that settles gets at most kMostPasses, or kMostRounds if each round is a fit. One that
// need not settle gets kFewRounds.
constexpr int kMostPasses = 30;
constexpr int kMostRounds = 10;
constexpr int kFewRounds = 3;
// It has settled when a round changes this share of what it works on.
constexpr double kSettled = 0.001;
// A share that is too slight to act on.
constexpr double kSlight = 0.01;
// So many draws give a mean to about two digits.
constexpr int kSample = 4000;
// Edges are hidden one part in so many at a time.
constexpr int kFolds = 10;
// Up to this k a row holds every colour, and the communities count as few and broad.
constexpr int kFewColours = 8;
// A description that is so many nats shorter is clearly so: two good partitions of a small graph
// seldom differ by that.
constexpr double kClearNats = 30;
// Memory is asked for so many steps before it is read.
constexpr int kAhead = 8;
// A neighbour's row is searched, not read, if it is so many times as long as the vertex's own.
constexpr int kLongRow = 8;

// ---- The partitioner

// In a large graph, moves by modularity end when a pass moves this share of the vertices, since the
// next level mends the rest. Moves and merges by a score come last, and go further.
constexpr double kSettledByModularity = 0.1;
constexpr double kSettledByScore = 0.005;
// Where scoring takes a logarithm, a group needs this part of a vertex's best link to be scored.
constexpr double kLeastLinkShare = 0.3;

// ---- Weights and direction

// Weights are tempered only if their variance exceeds this, in squared means.
constexpr double kMildVariance = 0.5;
// Mild weights in a sparse graph are ignored if under this share of the pairs exceed the lightest.
constexpr double kFewRepeats = 0.05;
// Others are tempered only as far as it takes to keep this share of the most evidence.
constexpr double kEvidenceKept = 2.0 / 3;
// Arcs are aligned unless a group for each half saves kHalvesLead times as much as one for each
// vertex, as it also fits noise. In nats per edge, kClearSaving settles the question on a large
// graph, and kFaintSaving is no sign of any groups.
constexpr double kHalvesLead = 1.25;
constexpr double kClearSaving = 0.5;
constexpr double kFaintSaving = 0.02;

// ---- Levels

// The one budget. A graph of s arcs and vertices gets kBudget / s runs for its chosen level, from
// two to kMostRuns, or a single one if that is under kLoneRun. Other steps get kFirstShare of
// those.
constexpr double kBudget = 1.6e6;
constexpr double kLoneRun = 0.25;
constexpr int kMostRuns = 24;
constexpr double kFirstShare = 0.25;

// In a consensus, an edge that no run kept inside a group has this share of its weight.
constexpr double kLeastAgreement = 0.05;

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

// The scan ends at this resolution.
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

// Among far larger cliques a few strays may make a small one, so a vertex is in at most so many.
constexpr int kMostCliques = 10;
// A level is put to the test of held-out edges if it is under kPoorSharpness or kPoorModularity,
// and saves under kPoorSaving of its gain. In a dense graph any level saves much, so there
// kLeastSharpness is enough.
constexpr double kPoorModularity = 0.25;
constexpr double kPoorSharpness = 0.3;
constexpr double kPoorSaving = 0.6;
constexpr double kLeastSharpness = 0.06;
// The lead, in standard errors, by which a free fit overturns the search's level or its k.
constexpr double kClearLead = 3;
// The suggested levels, and the least ratio between their effective numbers of communities.
constexpr int kMostLevels = 5;
constexpr double kLeastLevelRatio = 1.25;

// A round of the tree joins one pair, and one more for every kGroupsPerJoin groups beyond
// kFewGroups.
constexpr int kFewGroups = 36;
constexpr int kGroupsPerJoin = 3;

// ---- Priors on vertices

// Starts come from the attributes' principal components, averaged over neighbours so often.
constexpr std::array<int, 2> kSmoothings{0, 3};
// k-means gives starts up to this k.
constexpr int kMostMeans = 128;
// The counts that may be read in all, which sets the numbers of starts and of their rounds.
constexpr int kHomesBudget = 800000000;
// A vertex tries every home if there are kAlwaysTried or fewer, or the budget allows. Otherwise it
// tries those of most of its neighbours. It keeps so many in mind.
constexpr int kAlwaysTried = 16;
constexpr std::size_t kKeptHomes = 4;
// Starts vote on the homes if they save this share of the most.
constexpr double kNearlyBest = 0.9;
// A profile has at most so many prior counts for each value, or no attribute could ever stand out.
constexpr double kMostPerValue = 100;
// The homes were chosen by the evidence that judges them. With this factor on it, beliefs on
// generated graphs are as often right as they say.
constexpr double kForSelection = 0.7;
// Known homes keep this share of their strength at each step of spreading.
constexpr double kSpreadShare = 0.8;
// Attributes have a say in k if they gain this much beside the edges, at the edges' own level, and
// move over this share of its vertices.
constexpr double kLeastSayInK = 0.5;
constexpr double kAgreedHomes = 0.02;
// The prominence of homes is S / (kHomesOffset + H).
constexpr double kHomesOffset = 0.5;
// A community that arises in a period must stand out at a resolution this many times lower than the
// search chose.
constexpr double kEventReluctance = 1.5;
// Two communities merge if mixing freely explains the edges between them so many nats better than
// a rate that is so many times lower.
constexpr double kMergeNats = 3;
constexpr double kApartRatio = 3;
// The odds against a vertex changing its community from one period to the next.
constexpr double kMoveNats = 4;

// ---- Starts and the race

// Clusters for k groups are gathered at resolution kResolutionPerGroup * k. That is above
// modularity's best, since clusters can be merged later but not cut.
constexpr double kResolutionPerGroup = 0.35;
constexpr double kClustersPerGroup = 1.5;

// The nats that the link model loses by an edge between groups: on a range of real graphs the best
// value was within 1 of this. It is no guide once most edges join different clusters.
constexpr double kCutCost = 2.3;
constexpr double kHighMixing = 0.7;
// The gains that end a runner's run and the winner's, beside that of a lone run. With two sides
// most rows are mixed, and colours drift far at a small gain.
constexpr int kRunnersGain = 10;
constexpr double kWinnersGain = 0.2;
constexpr double kTwoSidedGain = 0.02;

// Rounds of swaps go on while one promises this many nats per edge.
constexpr double kLeastSwapGain = 0.02;
// A colour is divided on the edges that have this part of it, and may merge with so many others.
constexpr double kLeastPart = 0.1;
constexpr int kPartners = 3;

// ---- The fast method's schedule

// Revisits pass over residuals under this share of the largest, a bound that falls by at most
// kSteepestFall at a time: polish is wasted while large moves still shake the graph.
constexpr double kShareOfLargest = 0.05;
constexpr double kSteepestFall = 0.7;
// A vertex that keeps moving one way takes up to this multiple of the Newton step.
constexpr double kLongestStep = 1.7;
// A change in a colour of fewer edges than this is measured against this many.
constexpr double kFewEdges = 3;
// The share of a move that a neighbour feels along an unsettled edge, the share of its slack that
// it risks between thorough visits, and the moves that add up to news for every neighbour.
constexpr double kFeltIfUnsettled = 0.08;
constexpr double kSlackRisked = 0.3;
constexpr double kWorthTelling = 0.03;

// ---- Members

// Rounds end when the beliefs move by one part in kArcsPerChange for each arc, or kMostChange. A
// large graph has the prior right after a round or two.
constexpr double kArcsPerChange = 1e7;
constexpr double kMostChange = 0.04;
// The least that a claim is first believed, if none of the vertex's fellows has the colour.
constexpr double kFirstBelief = 0.5;
// A further membership weighs from this much to as much as the top one.
constexpr double kLeastWeight = 1.0 / 3;
// The prior of the prior: as if kPriorMembers vertices of each degree had kPriorFurther further
// memberships, and as many memberships had each weight.
constexpr double kPriorMembers = 3;
constexpr double kPriorFurther = 0.5;
// So many edges at the background's rate are added to each count of strays.
constexpr double kPriorStrays = 10;
// Even where no other vertex has a stray, a few edges among many are no membership. However many
// strays a community has, some of its edges are its own.
constexpr double kLeastStrayRate = 0.02;
constexpr double kLeastInside = 0.05;
// However heavy, one edge is no more evidence than this many.
constexpr double kHeaviestEdge = 1.5;
// The communities were fitted to the same edges, so a vertex with few of them agrees with its own
// whatever the truth. Each edge divides that doubt by this.
constexpr double kDoubtPerEdge = 3;

// ---- Inference

// A colour with no edge among a vertex's observed partners would have an endless rate. So the share
// of a colour that a vertex is exposed to counts as at least this part of its share of the
// vertices.
constexpr double kLeastExposure = 0.1;
// One vertex's fractions are settled when a round moves them this little, or after so many rounds.
constexpr double kShareChange = 2e-4;
constexpr int kMostShareRounds = 100;
// In one layer, a colour with less than this part of an edge counts as absent.
constexpr double kLeastLayerEnds = 0.1;

}  // namespace linkmix::tuning

#endif
