#include "members/mixing.h"

#include <algorithm>

namespace linkmix {
namespace {

// A community's share of edges inside starts from the whole graph's, with this many edges' weight.
constexpr double kInsidePrior = 10;

// Bounds on the correlation between the communities of two edges of one vertex.
constexpr double kLeastCorrelation = 1e-4;
constexpr double kMostCorrelation = 0.5;

// Tasks enough to keep the threads evenly busy.
constexpr Offset kTasks = 256;

// log(Gamma(shape + count) / Gamma(shape)), by Stirling's series from a shape of 6 or more.
double log_rising(double shape, double count) {
  double below = 1.0;
  double above = 1.0;
  while (shape < 6) {
    below *= shape;
    above *= shape++ + count;
  }
  const auto stirling = [](double x) {
    const double inverse = 1 / x;
    return (x - 0.5) * std::log(x) + inverse * (1.0 / 12 - inverse * inverse / 360);
  };
  return stirling(shape + count) - stirling(shape) - count + std::log(below / above);
}

}  // namespace

struct Mixing::Scratch {
  explicit Scratch(const Cover& cover)
      : reader(cover), strays(cover.rows().k), belonging(cover.rows().k) {}
  TieReader reader;
  Tally strays;
  Tally belonging;
};

Mixing::Mixing(const Cover& cover, double members_weight, Team& team)
    : cover_(cover),
      members_weight_(members_weight),
      counts_(cover.census()),
      own_(cover.rows().entries()),
      fellows_(cover.rows().k),
      insides_(cover.rows().k) {
  const Colour k = cover.rows().k;
  PerWorker<Scratch> scratches(team);
  team.for_ranges(k, 1 + k / kTasks, [&](Colour begin, Colour end, int worker) {
    for (Colour top = begin; top < end; ++top) {
      count_fellows(top, scratches.get(worker, cover), team);
    }
  });
  double strays = 1.0;
  double reach = 1.0;
  for (const Fellows& fellows : fellows_) {
    strays += fellows.strays;
    reach += fellows.reach;
  }
  stray_rate_ = std::min(strays / reach, 1.0);
  for (Colour colour = 0; colour < k; ++colour) {
    const Fellows& fellows = fellows_[colour];
    const double usual = stray_rate_ * (1 - cover.volume(colour));
    insides_[colour] = 1 - (fellows.strays + kInsidePrior * usual) / (fellows.edges + kInsidePrior);
  }
  concentration_ = measure_concentration(team);
}

void Mixing::count_fellows(Colour top, Scratch& scratch, const Team& team) {
  const GroupMembers& groups = cover_.fellows();
  Fellows fellows;
  for (Vertex at = groups.starts[top]; at < groups.starts[top + 1]; ++at) {
    team.check();
    const Vertex vertex = groups.vertices[at];
    const double edges = cover_.edges(vertex);
    fellows.edges += edges;
    fellows.reach += edges;
    for (const Ties& ties : scratch.reader.read(vertex)) {
      if (ties.entry >= 0) {
        own_[ties.entry] = {static_cast<float>(ties.share), static_cast<float>(ties.neighbours)};
      }
      if (cover_.is_member(ties.entry)) {
        fellows.reach -= edges * cover_.volume(ties.colour);
      } else {
        fellows.strays += edges * ties.share;
      }
      const double part = compared_part(ties.entry);
      if (part > 0.0) scratch.strays.add(ties.colour, part * edges * ties.share);
      if (part < 1.0) scratch.belonging.add(ties.colour, (1 - part) * edges);
    }
  }
  for (const Colour colour : scratch.strays) {
    fellows.towards.push_back({colour, scratch.strays[colour], scratch.belonging[colour]});
  }
  for (const Colour colour : scratch.belonging) {
    if (scratch.strays[colour] > 0.0) continue;
    fellows.towards.push_back({colour, 0.0, scratch.belonging[colour]});
  }
  std::sort(fellows.towards.begin(), fellows.towards.end(),
            [](const auto& left, const auto& right) { return left.colour < right.colour; });
  scratch.strays.clear();
  scratch.belonging.clear();
  fellows_[top] = std::move(fellows);
}

// By Pearson's statistic for how each vertex's edges divide among its communities and the rest.
double Mixing::measure_concentration(Team& team) const {
  const SparseRows& rows = cover_.rows();
  const auto excess_of = [&](Vertex vertex) {
    const Colour memberships = cover_.memberships(vertex);
    if (cover_.edges(vertex) <= 1 || memberships == 0) return 0.0;
    double expected = 1.0;
    double observed = 1.0;
    double pearson = 0.0;
    for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
      if (!cover_.is_member(entry)) continue;
      const double share = insides_[rows.colours[entry]] / memberships;
      pearson += (own_[entry].share - share) * (own_[entry].share - share) / share;
      expected -= share;
      observed -= own_[entry].share;
    }
    pearson += (observed - expected) * (observed - expected) / std::max(expected, 1e-9);
    return pearson * cover_.edges(vertex) - memberships;
  };
  const double pairs = team.sum(rows.size(), kVertexGrain, [&](Vertex vertex) {
    return cover_.memberships(vertex) * std::max(cover_.edges(vertex) - 1, 0.0);
  });
  const double excess = team.sum(rows.size(), kVertexGrain, excess_of);
  const double correlation = pairs > 0.0 ? excess / pairs : 0.0;
  return 1 / std::clamp(correlation, kLeastCorrelation, kMostCorrelation) - 1;
}

// The other fellows' share, with one edge at the whole graph's rate, and no less than that rate.
double Mixing::stray_share(Vertex vertex, Colour top, const Ties& ties) const {
  const Fellows& fellows = fellows_[top];
  const double usual = stray_rate_ * cover_.volume(ties.colour);
  const auto found =
      std::lower_bound(fellows.towards.begin(), fellows.towards.end(), ties.colour,
                       [](const auto& towards, Colour colour) { return towards.colour < colour; });
  if (found == fellows.towards.end() || found->colour != ties.colour) return usual;
  const double own = compared_part(ties.entry) * cover_.edges(vertex);
  const double strays = std::max(found->strays - own * ties.share, 0.0);
  const double edges = std::max(fellows.edges - found->belonging - own, 0.0);
  return std::max((strays + 1) / (edges + 1 / usual), usual);
}

void Mixing::list_claims(Vertex vertex, const std::vector<Ties>& ties,
                         std::vector<Claim>& claims) const {
  const Offset top_entry = cover_.top_entry(vertex);
  const Colour top = cover_.rows().colours[top_entry];
  const double edges = cover_.edges(vertex);
  const Claim absent = absent_claim(vertex);
  claims.resize(1);
  for (const Ties& some : ties) {
    const bool is_top = some.entry == top_entry;
    const double as_stray =
        is_top ? stray_rate_ * cover_.volume(top) : stray_share(vertex, top, some);
    Claim& claim = is_top ? claims.front() : claims.emplace_back();
    claim = {some, edges, as_stray, insides_[some.colour], absent.log_miss, absent.log_hit};
  }
  if (claims.size() == 1) return;
  std::sort(claims.begin() + 1, claims.end(), [](const Claim& left, const Claim& right) {
    return std::pair(left.as_stray - left.ties.share, left.ties.colour) <
           std::pair(right.as_stray - right.ties.share, right.ties.colour);
  });
  // Edges run both ways, so the nearest rival's rate also says what its members send back.
  const Claim& rival = claims[1];
  claims[0].as_stray =
      std::min(rival.as_stray * cover_.volume(top) / cover_.volume(rival.ties.colour), 1.0);
}

Claim Mixing::absent_claim(Vertex vertex) const {
  const double as_stray = stray_rate_ / cover_.rows().k;
  const double edges = cover_.edges(vertex);
  const double miss = concentration_ / (concentration_ + edges);
  return {{-1, -1, 0.0, 0.0},         edges,          as_stray,
          1 - stray_rate_ + as_stray, std::log(miss), std::log(edges / (concentration_ + edges))};
}

// A negative binomial.
double Mixing::log_varied(const Claim& claim, double share) const {
  const double shape = concentration_ * share;
  const double count = claim.count();
  if (count == 0.0) return shape * claim.log_miss;
  return shape * claim.log_miss + log_rising(shape, count) + count * claim.log_hit;
}

}  // namespace linkmix
