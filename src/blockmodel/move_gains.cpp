#include "blockmodel/move_gains.h"

namespace linkmix {

XLogX::XLogX(const Graph& graph) {
  if (!graph.weights.empty()) return;
  limit_ = std::min(graph.volume + 1, 65536.0);
  table_.assign(static_cast<std::size_t>(limit_) + 1, 0.0);
  for (std::size_t x = 2; x < table_.size(); ++x) {
    table_[x] = x_log_x(static_cast<double>(x));
  }
}

inline double MoveFinder::saving(Colour group, Colour other, double between) const {
  if (other == home_) between -= links_[group];
  if (group == home_) between -= links_[other];
  return growth(between, links_[other]) - f_(links_[other]);
}

double MoveFinder::saving_in(Colour group) const {
  double savings = 0.0;
  for (const Colour other : links_) {
    if (other != group) savings += saving(group, other, counts_.between(group, other));
  }
  return savings;
}

// The likelihood gained by joining a group from outside all, up to a term that no group changes.
inline double MoveFinder::joining(Colour group, double savings) const {
  const double degree = graph_.degrees[best_.vertex];
  const double ends = 2 * links_[group] + graph_.loop(best_.vertex);
  const double present = group == home_ ? 1.0 : 0.0;
  const double gain = savings - growth(counts_.volume(group) - present * degree, degree);
  if (ends == 0.0) return gain;
  return gain - f_(links_[group]) + growth(counts_.inside(group) - present * ends, ends) / 2;
}

void MoveFinder::begin(Vertex vertex) {
  links_.clear();
  for (Offset arc = graph_.begin(vertex); arc < graph_.end(vertex); ++arc) {
    links_.add(partition_.labels[graph_.neighbours[arc]], graph_.weight(arc));
  }
  best_ = VertexMove();
  best_.vertex = vertex;
  home_ = partition_.labels[vertex];
  staying_ = joining(home_, saving_in(home_));
}

inline void MoveFinder::consider(Colour group, double savings) {
  if (group == home_) return;
  const double gain = joining(group, savings) - staying_;
  if (gain > best_.gain + 1e-10) best_ = {best_.vertex, group, gain};
}

VertexMove MoveFinder::best_near(Vertex vertex, Colour also) {
  begin(vertex);
  for (const Colour group : links_) {
    if (group != home_) consider(group, saving_in(group));
  }
  if (also >= 0 && links_[also] == 0.0) consider(also, saving_in(also));
  return best_;
}

VertexMove MoveFinder::best_anywhere(Vertex vertex, const Buffer<Colour>& by_volume) {
  begin(vertex);
  for (const Colour other : links_) {
    for (const BlockCounts::Link& link : counts_.links(other)) {
      savings_.add(link.group, std::max(saving(link.group, other, link.weight), 0.0));
    }
  }
  for (const Colour group : links_) consider(group, savings_[group]);
  for (const Colour group : savings_) consider(group, savings_[group]);
  // The other groups differ only in size, and the smallest is best, unless a loop comes along.
  for (const Colour group : by_volume) {
    if (group == home_ || links_[group] > 0.0 || savings_[group] > 0.0) continue;
    consider(group, 0.0);
    if (graph_.loop(vertex) == 0.0) break;
  }
  savings_.clear();
  return best_;
}

}  // namespace linkmix
