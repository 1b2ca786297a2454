#ifndef LINKMIX_GENERATE_STUBS_H
#define LINKMIX_GENERATE_STUBS_H

#include <algorithm>
#include <vector>

#include "runtime/random.h"
#include "runtime/team.h"

namespace linkmix {

// One of a vertex's places for an edge.
struct Stub {
  Vertex vertex;
  Vertex slot;
};

// A simple graph with given degrees, built by joining stubs at random.
class StubGraph {
 public:
  explicit StubGraph(const std::vector<Vertex>& degrees) : offsets_(1, 0) {
    for (const Vertex degree : degrees) offsets_.push_back(offsets_.back() + degree);
    partners_.assign(offsets_.back(), kFree);
  }

  // Pairs the stubs so that allowed(i, j) holds and no edge repeats. Returns those left over.
  template <typename Allowed>
  std::vector<Stub> join(std::vector<Stub>& stubs, Allowed&& allowed, Random& random,
                         const Team& team) {
    const auto fits = [&](Stub first, Stub second) {
      return first.vertex != second.vertex && allowed(first.vertex, second.vertex) &&
             !are_joined(first.vertex, second.vertex);
    };
    random.shuffle(stubs);
    std::vector<Stub> spare;
    std::size_t joined = 0;  // the stubs before this position are edges, two by two
    const auto add_edge = [&](Stub first, Stub second) {
      connect(first, second);
      stubs[joined++] = first;
      stubs[joined++] = second;
    };
    std::vector<std::pair<Stub, Stub>> misfits;
    if (stubs.size() % 2 == 1) spare.push_back(stubs.back());
    for (std::size_t at = 0; at + 1 < stubs.size(); at += 2) {
      team.check();
      if (fits(stubs[at], stubs[at + 1])) {
        add_edge(stubs[at], stubs[at + 1]);
      } else {
        misfits.emplace_back(stubs[at], stubs[at + 1]);
      }
    }
    // A misfit takes an end from a random edge, which frees another, until the two in hand fit.
    for (auto [first, second] : misfits) {
      team.check();
      bool done = fits(first, second);
      for (int step = 0; step < kRepairSteps && !done && joined > 0; ++step) {
        std::swap(first, second);
        const std::size_t taken = random.below(joined);
        if (!fits(first, stubs[taken])) continue;
        partner(stubs[taken ^ 1U]) = kFree;
        connect(first, stubs[taken]);
        std::swap(first, stubs[taken ^ 1U]);
        done = fits(first, second);
      }
      if (done) {
        add_edge(first, second);
      } else {
        spare.insert(spare.end(), {first, second});
      }
    }
    return spare;
  }

  Offset stubs() const { return offsets_.back(); }

  // The two ends of each edge, side by side.
  Buffer<Vertex> ends(const Team& team) const {
    Buffer<Vertex> ends;
    ends.reserve(partners_.size());
    for (Vertex vertex = 0; vertex + std::size_t{1} < offsets_.size(); ++vertex) {
      team.check();
      for (Offset at = offsets_[vertex]; at < offsets_[vertex + 1]; ++at) {
        if (partners_[at] > vertex) ends.insert(ends.end(), {vertex, partners_[at]});
      }
    }
    return ends;
  }

 private:
  static constexpr Vertex kFree = -1;
  static constexpr int kRepairSteps = 300;

  Vertex& partner(Stub stub) { return partners_[offsets_[stub.vertex] + stub.slot]; }

  void connect(Stub first, Stub second) {
    partner(first) = second.vertex;
    partner(second) = first.vertex;
  }

  bool are_joined(Vertex first, Vertex second) const {
    if (offsets_[first + 1] - offsets_[first] > offsets_[second + 1] - offsets_[second]) {
      std::swap(first, second);
    }
    const auto end = partners_.begin() + offsets_[first + 1];
    return std::find(partners_.begin() + offsets_[first], end, second) != end;
  }

  Buffer<Offset> offsets_;
  Buffer<Vertex> partners_;
};

}  // namespace linkmix

#endif
