#include "members/cover.h"

#include <cmath>
#include <numeric>
#include <utility>

namespace linkmix {
namespace {

// Keeps a community that has no members from dividing by zero.
constexpr double kLeastVolume = 1e-15;

// Colours share bits, so two masks that meet only say that the colours may.
std::uint32_t bit_of(Colour colour) { return 1U << (static_cast<std::uint32_t>(colour) % 32U); }

Partition top_communities(const SparseRows& rows, const Buffer<double>& ends) {
  Partition tops{Buffer<Colour>(rows.size(), rows.k), rows.k + 1};
  for (Vertex vertex = 0; vertex < rows.size(); ++vertex) {
    if (rows.begin(vertex) == rows.end(vertex)) continue;
    tops.labels[vertex] = rows.colours[rows.top_entry(vertex, ends)];
  }
  return tops;
}

}  // namespace

Cover::Cover(const Graph& graph, const SparseRows& rows, const Buffer<double>& ends,
             bool is_block_model, Team& team)
    : graph_(graph),
      rows_(rows),
      ends_(ends),
      is_block_model_(is_block_model),
      strengths_(graph.size()),
      edges_(graph.size()),
      homes_(graph.size()),
      fellows_(top_communities(rows, ends)) {
  team.for_ranges(graph.size(), kVertexGrain, [&](Vertex begin, Vertex end, int /*worker*/) {
    for (Vertex vertex = begin; vertex < end; ++vertex) {
      double roots = 0.0;
      double weights = 0.0;
      for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
        roots += std::sqrt(graph.weight(arc));
        weights += graph.weight(arc);
      }
      strengths_[vertex] = roots;
      edges_[vertex] = weights > 0.0 ? roots * roots / weights : 0.0;
      const bool has_colour = rows_.begin(vertex) < rows_.end(vertex);
      homes_[vertex] = {has_colour ? rows_.colours[top_entry(vertex)] : -1, 1.0F, 0};
    }
  });
}

void Cover::set_members(Flags members) {
  members_ = std::move(members);
  portions_.k = rows_.k;
  portions_.offsets.resize(1);
  portions_.colours.clear();
  portions_.values.clear();
  volumes_.assign(rows_.k, 0.0);
  census_.assign(rows_.k + std::size_t{1}, 0);
  std::vector<double> sizes(rows_.k, 0.0);
  double total = 0.0;
  for (Vertex vertex = 0; vertex < rows_.size(); ++vertex) {
    Home& home = homes_[vertex];
    home.others = 0;
    double held = 0.0;
    for (Offset entry = rows_.begin(vertex); entry < rows_.end(vertex); ++entry) {
      if (members_[entry] != 0) held += ends_[entry];
    }
    for (Offset entry = rows_.begin(vertex); entry < rows_.end(vertex); ++entry) {
      if (members_[entry] == 0) continue;
      const double portion = held > 0.0 ? ends_[entry] / held : 0.0;
      portions_.append(rows_.colours[entry], portion);
      volumes_[rows_.colours[entry]] += portion * strengths_[vertex];
      ++sizes[rows_.colours[entry]];
      if (rows_.colours[entry] != home.colour) home.others |= bit_of(rows_.colours[entry]);
    }
    portions_.end_row();
    ++census_[memberships(vertex)];
    total += strengths_[vertex];
  }
  confidences_.assign(portions_.entries(), 1.0F);
  mean_strengths_.resize(rows_.k);
  log_volumes_.resize(rows_.k);
  for (Colour colour = 0; colour < rows_.k; ++colour) {
    mean_strengths_[colour] = sizes[colour] > 0.0 ? volumes_[colour] / sizes[colour] : total;
    volumes_[colour] = total > 0.0 ? std::max(volumes_[colour] / total, kLeastVolume) : 1.0;
    log_volumes_[colour] = std::log(volumes_[colour]);
  }
}

void Cover::set_confidence(const Buffer<double>& confidence) {
  Offset member = 0;
  for (Vertex vertex = 0; vertex < rows_.size(); ++vertex) {
    for (Offset entry = rows_.begin(vertex); entry < rows_.end(vertex); ++entry) {
      const auto value = static_cast<float>(confidence[entry]);
      if (members_[entry] != 0) confidences_[member++] = value;
      if (rows_.colours[entry] == homes_[vertex].colour) homes_[vertex].confidence = value;
    }
  }
}

TieReader::TieReader(const Cover& cover)
    : cover_(cover), strengths_(cover.rows().k), neighbours_(cover.rows().k, 0.0) {}

const std::vector<Ties>& TieReader::read(Vertex vertex) {
  const SparseRows& rows = cover_.rows();
  const Graph& graph = cover_.graph_;
  const double strength = cover_.strength(vertex);
  ties_.clear();
  if (cover_.is_block_model_) {
    const auto neighbours = static_cast<double>(graph.end(vertex) - graph.begin(vertex));
    const auto ends = cover_.ends_.begin();
    const double degree = std::accumulate(ends + rows.begin(vertex), ends + rows.end(vertex), 0.0);
    for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
      const double share = ends[entry] / degree;
      ties_.push_back({rows.colours[entry], entry, share, share * neighbours});
    }
    return ties_;
  }
  count_edges(vertex);
  const auto take = [&](Colour colour, Offset entry) {
    ties_.push_back({colour, entry, strength > 0.0 ? strengths_[colour] / strength : 0.0,
                     std::exchange(neighbours_[colour], 0.0)});
  };
  for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
    take(rows.colours[entry], entry);
  }
  for (const Colour colour : strengths_) {
    if (neighbours_[colour] > 0.0) take(colour, -1);
  }
  strengths_.clear();
  return ties_;
}

void TieReader::count_edges(Vertex vertex) {
  const Graph& graph = cover_.graph_;
  const Cover::Home own = cover_.homes_[vertex];
  if (own.colour < 0) return;
  const std::uint32_t own_colours = own.others | bit_of(own.colour);
  // Most edges stay at home, and are summed apart so that they need not wait for memory.
  double home_strength = 0.0;
  double home_neighbours = 0.0;
  const Offset end = graph.end(vertex);
  for (Offset arc = graph.begin(vertex); arc < end; ++arc) {
    const Vertex other = graph.neighbours[arc];
    const Cover::Home home = cover_.homes_[other];
    const double root = graph.weights.empty() ? 1.0 : std::sqrt(graph.weights[arc]);
    if ((home.others & own_colours) != 0 && count_shared(vertex, other, root)) continue;
    if (home.colour == own.colour) {
      home_strength += root * home.confidence;
      home_neighbours += home.confidence;
    } else if (home.colour >= 0) {
      add(home.colour, root, home.confidence);
    }
  }
  strengths_.add(own.colour, home_strength);
  neighbours_[own.colour] += home_neighbours;
}

bool TieReader::count_shared(Vertex vertex, Vertex other, double root) {
  const SparseRows& portions = cover_.portions_;
  double total = 0.0;
  shared_.clear();
  for_each_shared(portions, vertex, portions, other, [&](Offset ours, Offset theirs) {
    const double rate =
        portions.values[ours] * portions.values[theirs] / cover_.volume(portions.colours[ours]);
    shared_.emplace_back(theirs, rate);
    total += rate;
  });
  if (total == 0.0) return false;
  for (const auto& [theirs, rate] : shared_) {
    add(portions.colours[theirs], root, cover_.confidences_[theirs] * rate / total);
  }
  return true;
}

}  // namespace linkmix
