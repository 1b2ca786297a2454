#include "fast/sparse_gather.h"

#include <limits>

#include "runtime/random.h"

namespace linkmix {
namespace {

constexpr Colour kSampledFromLongRow = 2;

// A peak that marks a colour as listed though nothing has pulled it yet.
constexpr double kListed = std::numeric_limits<double>::min();

bool is_worth_searching(const SparseRow& row, Offset colours) { return 6 * colours < row.size(); }

}  // namespace

inline void SparseGather::list_own(const SparseRow& own, const ColourTotals& totals) {
  own_count_ = 0;
  for (const Entry& entry : own) {
    slots_[entry.colour].share = entry.value / std::max(totals[entry.colour], entry.value);
    slots_[entry.colour].pull.peak = kListed;
    pulled_[own_count_++] = entry.colour;
  }
  pulled_count_ = own_count_;
}

inline SparseGather::EdgeRate SparseGather::read_rate(const SparseRow& row,
                                                      double background) const {
  EdgeRate edge{background * row.degree(), 0, row.begin()->colour};
  for (const Entry& entry : row) {
    const double share = slots_[entry.colour].share;
    edge.rate += share * entry.value;
    edge.shared += static_cast<Colour>(share > 0.0);
    edge.last += (entry.colour - edge.last) * static_cast<Colour>(share > 0.0);
  }
  return edge;
}

inline SparseGather::EdgeRate SparseGather::search_rate(const SparseRow& own, const SparseRow& row,
                                                        double background) const {
  if (!is_worth_searching(row, own.size())) return read_rate(row, background);
  EdgeRate edge{background * row.degree(), 0, row.begin()->colour};
  for (const Entry& entry : own) {
    const double value = row.find(entry.colour);
    if (value == 0.0) continue;
    edge = {edge.rate + slots_[entry.colour].share * value, edge.shared + 1, entry.colour};
  }
  return edge;
}

inline void SparseGather::pull_all(const SparseRow& row, double weight, double rate) {
  const double inverse = 1 / rate;
  Offset count = pulled_count_;
  for (const Entry& entry : row) {
    Pull& pull = slots_[entry.colour].pull;
    pulled_[count] = entry.colour;
    count += static_cast<Offset>(pull.peak <= 0.0);
    pull.add(weight, entry.value * inverse);
  }
  pulled_count_ = count;
}

inline void SparseGather::pull_listed(const SparseRow& row, double weight, double rate,
                                      Offset listed) {
  if (!is_worth_searching(row, listed)) {
    pull_all(row, weight, rate);
    return;
  }
  for (Offset at = 0; at < listed; ++at) {
    slots_[pulled_[at]].pull.add(weight, row.find(pulled_[at]) / rate);
  }
}

template <typename Note>
void SparseGather::read_edges(Vertex vertex, const View& rows, double background,
                              const ColourTotals& totals, Note&& note) {
  const SparseRow& own = rows.live[vertex];
  list_own(own, totals);
  background *= own.degree();
  const Offset first = graph_.begin(vertex);
  const Offset end = graph_.end(vertex);
  for (Offset arc = first; arc < end; ++arc) rows[graph_.neighbours[arc]].prefetch_entries();
  for (Offset arc = first; arc < end; ++arc) {
    const SparseRow& row = rows[graph_.neighbours[arc]];
    if (row.size() > long_rows_.longer_than) {
      long_arcs_.push_back(arc);
      continue;
    }
    const EdgeRate edge = read_rate(row, background);
    note(arc - first, edge);
    pull_all(row, graph_.weight(arc), edge.rate);
  }
  if (graph_.loop(vertex) > 0.0) {
    const EdgeRate loop = read_rate(own, background);
    note(end - first, loop);
    pull_all(own, graph_.loop(vertex), loop.rate);
  }
  if (long_arcs_.empty()) return;

  Random random(vertex);
  for (const Offset arc : long_arcs_) {
    const SparseRow& row = rows[graph_.neighbours[arc]];
    for (Colour sample = 0; sample < kSampledFromLongRow; ++sample) {
      const Colour colour = row.begin()[random.below(row.size())].colour;
      if (slots_[colour].pull.peak > 0.0) continue;
      slots_[colour].pull.peak = kListed;
      pulled_[pulled_count_++] = colour;
    }
    if (!long_rows_.samples_each) break;
  }
  const Offset listed = pulled_count_;
  for (const Offset arc : long_arcs_) {
    const SparseRow& row = rows[graph_.neighbours[arc]];
    const EdgeRate edge = search_rate(own, row, background);
    note(arc - first, edge);
    pull_listed(row, graph_.weight(arc), edge.rate, listed);
  }
  long_arcs_.clear();
}

Vertex SparseGather::thorough(Vertex vertex, const View& rows, double background,
                              const ColourTotals& totals, Vertex* unsettled) {
  const Offset first = graph_.begin(vertex);
  const Offset arcs = graph_.end(vertex) - first;
  Vertex count = 0;
  read_edges(vertex, rows, background, totals, [&](Offset position, const EdgeRate& edge) {
    if (position == arcs) return;
    if (edge.shared == 1) {
      slots_[edge.last].settled += graph_.weight(first + position);
    } else {
      unsettled[count++] = static_cast<Vertex>(position);
    }
  });
  return count;
}

void SparseGather::thorough(Vertex vertex, const View& rows, double background,
                            const ColourTotals& totals, double* rates) {
  read_edges(vertex, rows, background, totals,
             [rates](Offset position, const EdgeRate& edge) { rates[position] = edge.rate; });
}

void SparseGather::light(Vertex vertex, const View& rows, double background,
                         const ColourTotals& totals, const Vertex* unsettled, Vertex count) {
  const Vertex* neighbours = graph_.neighbours.data() + graph_.begin(vertex);
  for (Vertex at = 0; at < count; ++at) rows[neighbours[unsettled[at]]].prefetch_entries();
  const SparseRow& own = rows.live[vertex];
  list_own(own, totals);
  background *= own.degree();
  for (const Entry& entry : own) {
    Slot& slot = slots_[entry.colour];
    slot.settled = entry.settled;
    slot.pull.add(entry.settled, static_cast<double>(entry.settled > 0.0F) / slot.share);
  }
  for (Vertex at = 0; at < count; ++at) {
    const SparseRow& row = rows[neighbours[unsettled[at]]];
    const double weight = graph_.weight(graph_.begin(vertex) + unsettled[at]);
    pull_listed(row, weight, search_rate(own, row, background).rate, own_count_);
  }
  if (graph_.loop(vertex) > 0.0) {
    pull_all(own, graph_.loop(vertex), read_rate(own, background).rate);
  }
}

void replace_row(SparseRow& row, const std::vector<Entry>& entries, Shifts shifts, Change& change) {
  const Entry* old = row.begin();
  const Entry* old_end = row.end();
  for (const Entry& entry : entries) {
    for (; old != old_end && old->colour < entry.colour; ++old) {
      shifts.add(old->colour, old->value, 0.0);
    }
    const bool kept = old != old_end && old->colour == entry.colour;
    shifts.add(entry.colour, kept ? (old++)->value : 0.0, entry.value);
  }
  for (; old != old_end; ++old) shifts.add(old->colour, old->value, 0.0);
  row.assign(entries.data(), static_cast<Colour>(entries.size()));
  shifts.finish(change);
}

}  // namespace linkmix
