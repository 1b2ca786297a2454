#include "members/edge_colours.h"

namespace linkmix {
namespace {

using ColourShares = std::vector<std::pair<Colour, double>>;

// Lists an edge's colours, ascending, with their probabilities, and returns the background's.
// For End::kEither in the block model these are the means over the two ends.
double list_colours(const EdgeList& edges, Offset row, const Rates& rates, End end,
                    ColourShares& shares) {
  shares.clear();
  const Vertex from = edges.tail(row);
  const Vertex to = edges.head(row);
  const auto list = [&](Offset entry, double part) {
    if (part > 0.0) shares.emplace_back(rates.theta().colours[entry], part);
  };
  const bool both_ends = end == End::kEither && &rates.partners() != &rates.theta();
  if (end != End::kTo) rates.for_each_colour(from, to, list);
  if (end == End::kTo || both_ends) rates.for_each_colour(to, from, list);
  if (both_ends) {
    std::sort(shares.begin(), shares.end());
    std::size_t kept = 0;
    for (const auto& share : shares) {
      if (kept > 0 && shares[kept - 1].first == share.first) {
        shares[kept - 1].second += share.second;
      } else {
        shares[kept++] = share;
      }
    }
    shares.resize(kept);
  }
  const double background = rates.background(from, to);
  double rate = background;
  for (const auto& share : shares) rate += share.second;
  for (auto& share : shares) share.second /= rate;
  return background > 0.0 ? background / rate : 0.0;
}

}  // namespace

LikeliestColours likeliest_colours(const EdgeList& edges, const Rates& rates, End end, Team& team) {
  LikeliestColours result{Buffer<Colour>(edges.size), Buffer<double>(edges.size)};
  team.for_ranges(edges.size, kVertexGrain, [&](Offset begin, Offset stop, int /*worker*/) {
    ColourShares shares;
    for (Offset row = begin; row < stop; ++row) {
      std::pair<Colour, double> best{kNoEdge, 0.0};
      if (edges.is_edge(row)) {
        const double background = list_colours(edges, row, rates, end, shares);
        for (const auto& share : shares) best = share.second > best.second ? share : best;
        if (background > best.second) best = {kBackground, background};
      }
      std::tie(result.colours[row], result.probabilities[row]) = best;
    }
  });
  return result;
}

double count_edge_colours(const EdgeList& edges, const Rates& rates, Team& team) {
  const Theta& theta = rates.theta();
  const bool one_colour = &rates.partners() == &theta;
  return team.sum(edges.size, kVertexGrain, [&](Offset row) {
    if (!edges.is_edge(row)) return 0.0;
    const Offset first = theta.end(edges.tail(row)) - theta.begin(edges.tail(row));
    const Offset second = theta.end(edges.head(row)) - theta.begin(edges.head(row));
    return static_cast<double>(one_colour ? std::min(first, second) : first + second);
  });
}

SparseRows edge_probabilities(const EdgeList& edges, const Rates& rates, Team& team) {
  SparseRows rows;
  rows.k = rates.theta().k + 1;
  ColourShares shares;
  for (Offset row = 0; row < edges.size; ++row) {
    team.check();
    if (edges.is_edge(row)) {
      const double background = list_colours(edges, row, rates, End::kEither, shares);
      shares.emplace_back(rates.theta().k, background);
    }
    rows.append_row(shares);
  }
  return rows;
}

}  // namespace linkmix
