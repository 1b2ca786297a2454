// Mean-field inference of the homes, under a planted partition for the edges and a profile of
// attribute values for each community.
#ifndef LINKMIX_GUIDE_BELIEFS_H
#define LINKMIX_GUIDE_BELIEFS_H

#include <array>

#include "graph/partition.h"
#include "guide/guide.h"
#include "guide/profiles.h"
#include "runtime/tally.h"
#include "runtime/tuning.h"

namespace linkmix {

// In nats, beside a single community.
struct Gains {
  double edges = 0.0;
  double attributes = 0.0;
  double naming = 0.0;   // what it costs to say who is where
  double entropy = 0.0;  // of the communities' sizes, for one vertex

  double saving(double weight) const { return edges + weight * attributes - naming; }
};

// The graph and the guide must outlive the beliefs.
class Beliefs {
 public:
  // `start` labels a vertex -1 if nothing is believed of it yet.
  Beliefs(const Graph& graph, const Guide& guide, Partition start, Team& team);

  // Updates every vertex in turn, until few homes change or `rounds` are done. With 0 rounds it
  // only measures the gains.
  void settle(const Trust& trust, int rounds, Team& team);

  // Each vertex's likeliest home, or -1 if neither edges nor the guide say anything of it.
  const Partition& homes() const { return homes_; }
  const Gains& gains() const { return gains_; }

  // The probabilities of each vertex's likeliest homes.
  SparseRows rows() const;

  // As Profiles::score(), for the homes as they are.
  void score_attributes(SparseRows& asked, Team& team) { profiles_.score(homes_, asked, team); }

  // The log-likelihood of the vertex's edges if it lived in each of `communities`, up to a
  // constant.
  std::vector<double> edge_scores(Vertex vertex, const std::vector<Colour>& communities);

 private:
  struct Chance {
    Colour colour = 0;
    float probability = 0.0F;
  };
  // The likeliest first, and the rest forgotten.
  using Belief = std::array<Chance, tuning::kKeptHomes>;

  struct Community {
    std::array<double, 2> volumes{};  // on each side; halves if the graph has none
    double size = 0.0;
    double inside = 0.0;
    double per_link = 0.0;  // the log of its rate over the background's
    double excess = 0.0;    // its rate less the background's
    double log_share = 0.0;
  };

  bool is_silent(Vertex vertex) const {
    return graph_.degrees[vertex] == 0.0 && !guide_.attributes.has(vertex) &&
           guide_.known_home(vertex) < 0;
  }
  void book(Vertex vertex, double sign);
  void count_links(Vertex vertex);
  void count_inside(Vertex vertex);
  double edge_score(Vertex vertex, Colour colour) const;
  void list_candidates(Vertex vertex, bool is_frozen, SparseRows& candidates);
  void update(Vertex vertex, const Trust& trust,
              const std::vector<std::pair<Colour, double>>& scores);
  Vertex sweep(const Trust& trust, bool is_frozen, Team& team);
  void fit_rates();

  const Graph& graph_;
  const Guide& guide_;
  Profiles profiles_;
  Partition homes_;
  Buffer<Belief> beliefs_;
  std::vector<Community> communities_;
  bool tries_all_;
  double linked_ = 0.0;  // the arcs between vertices with beliefs
  Gains gains_;
  Tally links_;
  std::vector<double> odds_;
  std::vector<Colour> listed_;
};

}  // namespace linkmix

#endif
