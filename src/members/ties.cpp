#include "members/ties.h"

namespace linkmix {

Ties::Ties(const Claims& claims, const Strays& strays)
    : rates(strays), claims_(claims), strays_(strays), slots_(claims.rows().k, -1) {}

void Ties::read(Vertex vertex, Scope scope, bool only_crossing) {
  const Colour top = claims_.top(vertex);
  rates.look_from(top);
  prefetch_neighbours(claims_.fit().graph, vertex, &claims_.home(0));
  list_communities(vertex, scope);
  list_ties(vertex, only_crossing);
  for (const Own& own : owns) slots_[own.colour] = -1;
  for (Tie& tie : ties) tie.stray = rates.to(tie.top);
  for (const Reach& reach : reaches) {
    const Own& own = owns[reach.own];
    Tie& tie = ties[reach.tie];
    const double pull = pull_of(reach);
    tie.pull += own.weight * pull;
    tie.top_pull += static_cast<double>(reach.own == 0) * pull;
    // Both ends are in the community with some probability, and then meet there at this rate.
    const double as_members = own.pull * own.portion * reach.portion;
    tie.unexplained *= 1 - own.belief * reach.belief * as_members / (as_members + tie.stray);
  }
}

void Ties::list_communities(Vertex vertex, Scope scope) {
  const Colour top = claims_.top(vertex);
  owns.clear();
  const auto list = [&](Colour colour) -> Own& {
    if (slots_[colour] < 0) {
      slots_[colour] = static_cast<std::int32_t>(owns.size());
      owns.push_back({colour, -1, 0.0, 0.0, 0.0, strays_.inside(top) / claims_.volume(colour)});
    }
    return owns[slots_[colour]];
  };
  list(top);
  for (Offset at = claims_.rows().begin(vertex); at < claims_.rows().end(vertex); ++at) {
    const Claims::Claim& claim = claims_[at];
    Own& own = list(claim.colour);
    own = {claim.colour,
           at,
           claim.belief,
           claim.portion,
           claim.colour == top ? 1.0 : double{claim.belief} * claim.weight,
           own.pull};
  }
  if (scope == Scope::kClaimed) return;
  const FittedEnds& fit = claims_.fit();
  for (Offset at = fit.rows.begin(vertex); at < fit.rows.end(vertex); ++at)
    list(fit.rows.colours[at]);
  if (fit.is_block_model) return;
  fit.graph.for_each_neighbour(vertex, [&](Vertex other, double /*weight*/) {
    if (claims_.top(other) >= 0) list(claims_.top(other));
  });
}

void Ties::list_ties(Vertex vertex, bool only_crossing) {
  const FittedEnds& fit = claims_.fit();
  const Graph& graph = fit.graph;
  const Colour skipped = only_crossing ? claims_.top(vertex) : -1;
  ties.clear();
  reaches.clear();
  // In the block model the ends of an edge differ, so a vertex's own ends stand for its edges.
  for (Offset entry = fit.rows.begin(vertex); fit.is_block_model && entry < fit.rows.end(vertex);
       ++entry) {
    const Colour colour = fit.rows.colours[entry];
    if (colour == skipped) continue;
    if (slots_[colour] >= 0)
      reaches.push_back({static_cast<std::int32_t>(ties.size()), slots_[colour], 1.0F, 1.0F});
    ties.push_back({colour, claims_.edges(vertex) * fit.ends[entry] / graph.degrees[vertex], 0.0,
                    0.0, 0.0, 1.0});
  }
  if (fit.is_block_model) return;

  const auto size = static_cast<Offset>(owns.size());
  const Offset arcs = graph.end(vertex) - graph.begin(vertex);
  ties.resize(arcs);
  others_.resize(arcs);
  const double scale = claims_.edges(vertex) / claims_.strength(vertex);
  std::int32_t count = 0;
  Offset most = 1;
  for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
    const Claims::Home& other = claims_.home(graph.neighbours[arc]);
    const double worth = graph.weights.empty() ? 1.0
                                               : std::min(scale * std::sqrt(graph.weights[arc]),
                                                          tuning::kHeaviestEdge);
    prefetch(&claims_[0] + other.first);
    others_[count] = other;
    ties[count] = {other.top, worth, 0.0, 0.0, 0.0, 1.0};
    count +=
        static_cast<std::int32_t>(other.top >= 0) & static_cast<std::int32_t>(other.top != skipped);
    most += std::min<Offset>(other.size, size);
  }
  ties.resize(count);
  reaches.resize(most);
  Reach* next = reaches.data();
  for (std::int32_t tie = 0; tie < count; ++tie) {
    const Claims::Claim* theirs = &claims_[others_[tie].first];
    const Claims::Claim* last = theirs + others_[tie].size;
    if (last - theirs <= tuning::kLongRow * size) {
      for (; theirs != last; ++theirs) {
        *next = {tie, slots_[theirs->colour], theirs->belief, theirs->portion};
        next += static_cast<Offset>(next->own >= 0);
      }
      continue;
    }
    for (std::int32_t own = 0; own < size; ++own) {
      const Claims::Claim* found = theirs;
      for (Offset span = last - theirs; span > 1; span -= span / 2) {
        found += found[span / 2].colour <= owns[own].colour ? span / 2 : 0;
      }
      *next = {tie, own, found->belief, found->portion};
      next += static_cast<Offset>(found->colour == owns[own].colour);
    }
  }
  reaches.resize(next - reaches.data());
}

}  // namespace linkmix
