#include "members/evidence.h"

namespace linkmix {
namespace {

// A hub's further membership may be as small as this share of a mean member's edges.
constexpr double kLeastOfMember = 0.5;

}  // namespace

Weigher::Weigher(const Claims& claims, const Strays& strays)
    : claims_(claims),
      strays_(strays),
      rates_(strays),
      slots_(claims.rows().k, -1),
      own_strays_(claims.rows().k) {}

const std::vector<Evidence>& Weigher::weigh(Vertex vertex, Scope scope) {
  rates_.look_from(claims_.top(vertex));
  list_communities(vertex, scope);
  read_ties(vertex);
  evidence_.clear();
  for (std::size_t slot = 0; slot < communities_.colours.size(); ++slot) {
    if (communities_.colours[slot] != claims_.top(vertex)) weigh_community(vertex, slot);
  }
  for (const Colour colour : communities_.colours) slots_[colour] = -1;
  own_strays_.clear();
  return evidence_;
}

void Weigher::list_communities(Vertex vertex, Scope scope) {
  const SparseRows& rows = scope == Scope::kClaimed ? claims_.rows() : claims_.fit().rows;
  Buffer<Colour>& colours = communities_.colours;
  colours.assign(rows.colours.begin() + rows.begin(vertex),
                 rows.colours.begin() + rows.end(vertex));
  if (scope == Scope::kReached) {
    for (const Colour colour : colours) slots_[colour] = 0;
    claims_.for_each_edge(vertex, [&](const Claims::Edge& edge) {
      if (std::exchange(slots_[edge.top], 0) < 0) colours.push_back(edge.top);
    });
    std::sort(colours.begin(), colours.end());
  }
  communities_.offsets = {0, static_cast<Offset>(colours.size())};
  communities_.values.assign(colours.size(), 0.0);
  own_.resize(colours.size());
  if (reaches_.size() < colours.size()) reaches_.resize(colours.size());
  for (std::size_t slot = 0; slot < colours.size(); ++slot) {
    slots_[colours[slot]] = static_cast<std::int32_t>(slot);
    own_[slot] = {0.0, 0.0, strays_.inside(claims_.top(vertex)) / claims_.volume(colours[slot])};
    reaches_[slot].clear();
  }
  weights_ = 0.0;
  for (Offset at = claims_.rows().begin(vertex); at < claims_.rows().end(vertex); ++at) {
    const Colour colour = claims_.rows().colours[at];
    const double weight =
        colour == claims_.top(vertex) ? 1.0 : double{claims_[at].belief} * claims_[at].weight;
    communities_.values[slots_[colour]] = weight;
    own_[slots_[colour]].belief = claims_[at].belief;
    own_[slots_[colour]].portion = claims_[at].portion;
    weights_ += weight;
  }
}

void Weigher::Moments::add(double sign, const Tie& tie, Colour top, double weights) {
  const double explained = tie.pull / (tie.pull + tie.stray * weights);
  first += sign * tie.edge.count * explained;
  second += sign * tie.edge.count * explained * explained;
  if (tie.edge.top != top) return;
  at_home += sign * tie.edge.count * tie.stray / (tie.stray + (tie.pull - tie.top_pull) / weights);
}

void Weigher::read_tie(const Claims::Edge& edge, Colour top) {
  // A far end's row is searched if it is so many times as long as the vertex's own.
  constexpr Offset kLongRow = 8;
  Tie tie{edge, edge.top == top ? strays_.background() : rates_.to(edge.top), 0.0, 0.0};
  double unexplained = 1.0;
  const auto reach = [&](Offset slot, double belief, double portion) {
    const Own& own = own_[slot];
    const double pull = own.pull * belief * portion;
    reaches_[slot].push_back({static_cast<std::int32_t>(ties_.size()), pull});
    tie.pull += communities_.values[slot] * pull;
    if (slot == slots_[top]) tie.top_pull = pull;
    if (edge.top == top) return;
    unexplained *=
        chance_unexplained(own.belief * belief, own.pull * own.portion * portion, tie.stray);
  };
  const SparseRows& rows = claims_.rows();
  if (!claims_.has_several(edge.other)) {
    if (slots_[edge.top] >= 0) reach(slots_[edge.top], claims_.top_belief(edge.other), 1.0);
  } else if (rows.end(edge.other) - rows.begin(edge.other) > kLongRow * communities_.entries()) {
    for_each_shared(communities_, 0, rows, edge.other, [&](Offset slot, Offset theirs) {
      reach(slot, claims_[theirs].belief, claims_[theirs].portion);
    });
  } else {
    for (Offset theirs = rows.begin(edge.other); theirs < rows.end(edge.other); ++theirs) {
      const std::int32_t slot = slots_[rows.colours[theirs]];
      if (slot >= 0) reach(slot, claims_[theirs].belief, claims_[theirs].portion);
    }
  }
  if (edge.top != top) own_strays_.add(edge.top, edge.count * unexplained);
  ties_.push_back(tie);
}

void Weigher::read_ties(Vertex vertex) {
  const Colour top = claims_.top(vertex);
  ties_.clear();
  claims_.for_each_edge(vertex, [&](const Claims::Edge& edge) { read_tie(edge, top); });
  double strays = 0.0;
  for (const Colour colour : own_strays_) strays += own_strays_[colour];
  rates_.set_aside(claims_.edges(vertex), strays);
  moments_ = {};
  LogSum without_top;
  for (Tie& tie : ties_) {
    if (tie.edge.top != top) {
      tie.stray = rates_.without(tie.edge.top, own_strays_[tie.edge.top]);
    }
    moments_.add(1, tie, top, weights_);
    if (tie.top_pull == 0.0) continue;
    const double stray = tie.stray * weights_;
    without_top.add(tie.edge.count,
                    (stray + std::max(tie.pull - tie.top_pull, 0.0)) / (stray + tie.pull));
  }
  without_top_ = without_top.value();
  is_tied_at_top_ = claims_.fit().is_block_model || reaches_[slots_[top]].size() > 1;
}

void Weigher::weigh_community(Vertex vertex, std::size_t slot) {
  const Colour top = claims_.top(vertex);
  const Colour colour = communities_.colours[slot];
  const double now = communities_.values[slot];
  const double others = weights_ - now;
  const FittedEnds& fit = claims_.fit();
  const double at_top =
      claims_.strength(vertex) * fit.ends[fit.rows.find(vertex, top)] / fit.graph.degrees[vertex];
  const double least =
      std::min(kLeastWeight, kLeastOfMember * claims_.mean_strength(colour) / at_top);
  const bool is_tied = is_tied_at_top_ && (fit.is_block_model || reaches_[slot].size() > 1);
  Evidence evidence{colour, claims_.rows().find(vertex, colour), weights_from(least), {}, 0.0,
                    is_tied};

  const double between = rates_.without(colour, own_strays_[colour]);
  Moments rest = moments_;
  std::array<LogSum, kWeights> beside;
  LogSum instead;
  for (const Reach& reach : reaches_[slot]) {
    const Tie& tie = ties_[reach.tie];
    rest.add(-1, tie, top, weights_);
    const double pull = std::max(tie.pull - now * reach.pull, 0.0);
    const double absent = tie.stray + pull / others;
    for (int at = 0; at < kWeights; ++at) {
      const double weight = evidence.weights[at];
      beside[at].add(tie.edge.count,
                     (tie.stray + (pull + weight * reach.pull) / (others + weight)) / absent);
    }
    // The two communities change places, and `without_top_` has counted this tie already.
    const double stray = tie.edge.top == top      ? between
                         : tie.edge.top == colour ? strays_.background()
                                                  : tie.stray;
    const double swapped = stray + (std::max(pull - tie.top_pull, 0.0) + reach.pull) / others;
    const double counted = (tie.stray * weights_ + std::max(tie.pull - tie.top_pull, 0.0)) /
                           (tie.stray * weights_ + tie.pull);
    instead.add(tie.edge.count, swapped / absent / counted);
  }
  // The other ties only feel the total weight. Two moments stand for them, so that a hub's cost
  // does not grow with its edges times its communities.
  const bool has_rest = rest.first > 1e-9 && rest.second > 1e-9;
  const double explained = has_rest ? std::min(rest.second / rest.first, 1.0) : 1.0;
  const double count = has_rest ? rest.first / explained : 0.0;
  const auto diluted = [&](double total) { return 1 + explained * (weights_ / total - 1); };
  const Offset entry = fit.rows.find(vertex, colour);
  const double lead = claims_.edges(vertex) / fit.graph.degrees[vertex] *
                      (fit.ends[fit.rows.find(vertex, top)] - (entry < 0 ? 0.0 : fit.ends[entry]));
  for (int at = 0; at < kWeights; ++at) {
    // The same two communities, with the other as the top one.
    const double reversed = std::pow(evidence.weights[at], lead);
    evidence.beside[at] =
        beside[at].value() + std::log1p(reversed) +
        count * std::log(diluted(others + evidence.weights[at]) / diluted(others));
  }
  evidence.instead = without_top_ + instead.value() +
                     rest.at_home * std::log(between / strays_.background()) -
                     count * std::log(diluted(others));
  evidence_.push_back(evidence);
}

}  // namespace linkmix
