#include "members/claims.h"

#include "model/solution.h"
#include "runtime/tally.h"

namespace linkmix {
namespace {

Partition top_communities(const FittedEnds& fit) {
  const SparseRows& rows = fit.rows;
  Partition tops{Buffer<Colour>(rows.size(), rows.k), rows.k + 1};
  for (Vertex vertex = 0; vertex < rows.size(); ++vertex) {
    if (rows.begin(vertex) == rows.end(vertex)) continue;
    tops.labels[vertex] = rows.colours[rows.top_entry(vertex, fit.ends)];
  }
  return tops;
}

}  // namespace

Claims::Claims(const FittedEnds& fit, const Flags& allowed, Team& team)
    : fit_(fit),
      homes_(fit.graph.size()),
      sizes_(fit.graph.size()),
      fellows_(top_communities(fit)),
      fellows_volumes_(fit.rows.k, 0.0),
      mean_strengths_(fit.rows.k, 0.0) {
  const Graph& graph = fit.graph;
  team.for_ranges(graph.size(), vertex_grain(graph), [&](Vertex begin, Vertex end, int /*worker*/) {
    for (Vertex vertex = begin; vertex < end; ++vertex) {
      auto roots = static_cast<double>(graph.end(vertex) - graph.begin(vertex));
      double weights = roots;
      if (!graph.weights.empty()) {
        roots = weights = 0.0;
        for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
          roots += std::sqrt(graph.weights[arc]);
          weights += graph.weights[arc];
        }
      }
      sizes_[vertex] = {static_cast<float>(roots),
                        static_cast<float>(weights > 0.0 ? roots * roots / weights : 0.0)};
    }
  });
  rows_.k = fit.rows.k;
  rows_.offsets.reserve(fit.rows.offsets.size());
  rows_.colours.reserve(fit.rows.entries());
  claims_.reserve(fit.rows.entries());
  entries_.reserve(fit.rows.entries());
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    const Offset top = fit.rows.top_entry(vertex, fit.ends);
    for (Offset entry = fit.rows.begin(vertex); entry < fit.rows.end(vertex); ++entry) {
      if (entry != top && (fit.ends[entry] <= kOneEdge || allowed[entry] == 0)) continue;
      const Colour colour = fit.rows.colours[entry];
      rows_.colours.push_back(colour);
      entries_.push_back(entry);
      claims_.push_back({colour, 1.0F,
                         entry == top ? 1.0F : static_cast<float>(fit.ends[entry] / fit.ends[top]),
                         1.0F});
    }
    rows_.end_row();
    const auto size = static_cast<std::int32_t>(rows_.end(vertex) - rows_.begin(vertex));
    homes_[vertex] = {rows_.begin(vertex), size, size > 0 ? fit.rows.colours[top] : -1};
    if (size == 0) continue;
    fellows_volumes_[fit.rows.colours[top]] += strength(vertex);
    total_ += strength(vertex);
  }
  total_ = std::max(total_, kLeastShare);
  for (Colour colour = 0; colour < rows_.k; ++colour) {
    const Vertex size = count_fellows(colour);
    mean_strengths_[colour] = size > 0 ? fellows_volumes_[colour] / size : total_;
    fellows_volumes_[colour] = std::max(fellows_volumes_[colour] / total_, kLeastShare);
  }
  set_first_beliefs(team);
  apportion();
}

// A colour that all fellows have alike is explained as well by strays, at no cost in memberships,
// but EM would not find that from a start at which all are members. So belief starts as far as the
// vertex stands out from its fellows, and as it is joined to all of the other community.
void Claims::set_first_beliefs(const Team& team) {
  const Buffer<double>& degrees = fit_.graph.degrees;
  Tally held(rows_.k);
  for (Colour home = 0; home < rows_.k; ++home) {
    const auto for_each_claim = [&](const auto& visit) {
      for (Vertex at = fellows_.starts[home]; at < fellows_.starts[home + 1]; ++at) {
        team.check();
        const Vertex vertex = fellows_.vertices[at];
        for (Offset claim = rows_.begin(vertex); claim < rows_.end(vertex); ++claim) {
          const Colour colour = rows_.colours[claim];
          if (colour == home) continue;
          visit(vertex, claims_[claim], colour, fit_.ends[entries_[claim]] / degrees[vertex]);
        }
      }
    };
    for_each_claim([&](Vertex, Claim&, Colour colour, double share) { held.add(colour, share); });
    for_each_claim([&](Vertex vertex, Claim& claim, Colour colour, double share) {
      const double usual = (held[colour] - share) / std::max(count_fellows(home) - 1, 1);
      const double joined = share * edges(vertex) / std::max(count_fellows(colour), 1);
      claim.belief = static_cast<float>(std::max(1 - usual / share, 0.0) *
                                        std::clamp(joined, tuning::kFirstBelief, 1.0));
    });
    held.clear();
  }
}

void Claims::apportion() {
  volumes_ = fellows_volumes_;
  for (Vertex vertex = 0; vertex < rows_.size(); ++vertex) {
    if (!has_several(vertex)) continue;
    double weights = 0.0;
    for (Offset at = rows_.begin(vertex); at < rows_.end(vertex); ++at) {
      weights += claims_[at].belief * claims_[at].weight;
    }
    const double share = strength(vertex) / total_;
    volumes_[top(vertex)] -= share;
    for (Offset at = rows_.begin(vertex); at < rows_.end(vertex); ++at) {
      Claim& claim = claims_[at];
      claim.portion =
          static_cast<float>(claim.weight / (weights + (1 - claim.belief) * claim.weight));
      volumes_[rows_.colours[at]] += share * claim.belief * claim.weight / weights;
    }
  }
  for (double& volume : volumes_) volume = std::max(volume, kLeastShare);
}

}  // namespace linkmix
