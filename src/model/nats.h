// Description lengths. Each code leaves out its own constant of the graph, so lengths in two codes
// cannot be compared, and have different types. What each saves on one community can be.
#ifndef LINKMIX_MODEL_NATS_H
#define LINKMIX_MODEL_NATS_H

namespace linkmix {

// The nats by which a description is shorter than the same code's description by one community.
struct Saving {
  double nats = 0.0;
};

template <typename Code>
struct Length {
  double nats = 0.0;

  bool operator<(Length other) const { return nats < other.nats; }
  Saving saving_on(Length one_community) const { return {one_community.nats - nats}; }
};

// Of a robust fit, in which vertices may overlap.
using CoverLength = Length<struct CoverTag>;

// Of a partition with Poisson edges: planted, or with a rate for each pair of groups.
using BlockLength = Length<struct BlockTag>;

}  // namespace linkmix

#endif
