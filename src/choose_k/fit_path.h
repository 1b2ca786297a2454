// Robust fits at several k, each merged from the nearest finer one.
#ifndef LINKMIX_CHOOSE_K_FIT_PATH_H
#define LINKMIX_CHOOSE_K_FIT_PATH_H

#include <map>

#include "choose_k/search_k.h"
#include "model/solution.h"

namespace linkmix {

class FitPath {
 public:
  // A `hasty` path makes shorter fits, and does not narrow down a k of many groups.
  FitPath(const Graph& graph, bool hasty, Random random)
      : graph_(graph), hasty_(hasty), random_(random) {}

  void add_one_colour(Team& team);

  // Fits the partition, then steps down until the description has grown, twice running if k is
  // small. Returns the number of colours that the first fit uses.
  Colour descend_from(const Partition& partition, Team& team);

  // Closes in on the best k until both gaps beside it are within a fiftieth of it.
  void narrow_down(Team& team);

  // Takes over another path's fits, where they are new or shorter.
  void absorb(FitPath&& other);

  Colour best() const;
  Colour finest() const { return fits_.rbegin()->first; }
  // The nats by which the best fit beats one colour.
  double saving() const { return fits_.at(1).length - fits_.at(best()).length; }
  Offset arcs_fitted() const { return fitted_ * graph_.arcs(); }
  Search outcome() const;

 private:
  struct Kept {
    ColourDegrees rows;
    double background;
    double length;
  };

  // These return the number of colours in use.
  Colour merge_to(Colour k, Team& team);
  Colour record(Solution solution, Team& team);

  void keep(Kept fit);

  const Graph& graph_;
  bool hasty_;
  Random random_;
  Offset fitted_ = 0;
  std::map<Colour, Kept> fits_;  // the shortest at each k
};

}  // namespace linkmix

#endif
