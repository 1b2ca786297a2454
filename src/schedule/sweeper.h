#ifndef LINKMIX_SCHEDULE_SWEEPER_H
#define LINKMIX_SCHEDULE_SWEEPER_H

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

#include "graph/graph.h"
#include "model/solution.h"
#include "runtime/random.h"
#include "runtime/thresholds.h"
#include "runtime/tuning.h"
#include "schedule/step_size.h"
#include "schedule/worklist.h"

namespace linkmix {

// What a visit costs beside its edges, in edges.
constexpr Offset kArcsPerVisit = 4;

struct SweepReport {
  double residual = 0.0;      // the largest
  double unexplained = 0.0;   // edge ends that the background takes
  double gain = 0.0;          // of the steps taken
  Offset arcs = 0;            // read
  Offset moved = 0;           // vertices
  bool has_died_out = false;  // of revisits: whether they ended for lack of gain

  void add(const SweepReport& other) {
    residual = std::max(residual, other.residual);
    unexplained += other.unexplained;
    gain += other.gain;
    arcs += other.arcs;
    moved += other.moved;
  }
};

// Holds the rows and passes an Updater (dense, sparse or robust) over them, in place.
//
// A large graph is cut into blocks of consecutive vertices, and a sweep works through supersteps of
// blocks. A block sees its own updates at once and the others' as of the start of the superstep.
// Blocks and supersteps depend on the graph alone, so the number of threads cannot change the
// result.
template <typename Updater>
class Sweeper {
 public:
  using Row = typename Updater::Row;

  Sweeper(const Graph& graph, const ColourDegrees& start, std::function<Updater()> make_updater,
          Team& team)
      : graph_(graph),
        team_(team),
        make_updater_(std::move(make_updater)),
        workers_(team),
        step_sizes_(graph.size()),
        worklist_(graph.size()),
        totals_(start.column_sums()) {
    cut_into_blocks();
    team.for_each(is_shared() ? 2 : 1, [&](Offset copy, int /*worker*/) {
      (copy == 0 ? live_ : published_).resize(graph.size());
    });
    team.for_ranges(graph.size(), vertex_grain(graph),
                    [&](Vertex begin, Vertex end, int /*worker*/) {
                      for (Vertex vertex = begin; vertex < end; ++vertex) {
                        live_[vertex].load(start, vertex, graph.degrees[vertex]);
                        if (is_shared()) published_[vertex] = live_[vertex];
                      }
                    });
  }

  Worklist& worklist() { return worklist_; }

  // Sums the colour totals afresh. Updates leave rounding behind that can swamp a light colour.
  void recount() {
    std::fill(totals_.begin(), totals_.end(), 0.0);
    for (const Row& row : live_) {
      row.for_each([&](Colour colour, double value) { totals_[colour] += value; });
    }
  }

  // Visits the vertices that are due.
  SweepReport sweep(const StepSettings& settings) {
    // Two blocks that met in one superstep may undo each other's steps, so they should not meet
    // again.
    random_.shuffle(order_);
    const auto threshold = static_cast<float>(settings.threshold);
    std::vector<Block*> due;
    for (const Offset index : order_) {
      Block& block = blocks_[index];
      if (worklist_.next_due(block.begin, block.end, threshold) < block.end) due.push_back(&block);
    }
    const std::size_t superstep_size = std::max(kFewestInSuperstep, blocks_.size() / 16);
    SweepReport report;
    for (std::size_t first = 0; first < due.size(); first += superstep_size) {
      Block** superstep = &due[first];
      const auto size = static_cast<Offset>(std::min(superstep_size, due.size() - first));
      team_.for_each(size, [&](Offset at, int worker) {
        sweep_block(*superstep[at], settings, workers_.get(worker, make_updater_, totals_));
      });
      if (is_shared()) publish(superstep, size);
      for (Offset at = 0; at < size; ++at) report.add(close_block(*superstep[at]));
    }
    return report;
  }

  ColourDegrees rows() const {
    ColourDegrees rows;
    rows.k = static_cast<Colour>(totals_.size());
    rows.offsets.resize(live_.size() + 1);
    team_.for_ranges(graph_.size(), vertex_grain(graph_),
                     [&](Vertex begin, Vertex end, int /*worker*/) {
                       for (Vertex vertex = begin; vertex < end; ++vertex) {
                         rows.offsets[vertex + 1] = live_[vertex].size();
                       }
                     });
    std::partial_sum(rows.offsets.begin(), rows.offsets.end(), rows.offsets.begin());
    rows.colours.resize(rows.entries());
    rows.values.resize(rows.entries());
    team_.for_ranges(graph_.size(), vertex_grain(graph_),
                     [&](Vertex begin, Vertex end, int /*worker*/) {
                       Offset entry = rows.begin(begin);
                       for (Vertex vertex = begin; vertex < end; ++vertex) {
                         live_[vertex].for_each([&](Colour colour, double value) {
                           rows.colours[entry] = colour;
                           rows.values[entry++] = value;
                         });
                       }
                     });
    return rows;
  }

 private:
  static constexpr std::size_t kFewestInSuperstep = 32;

  struct alignas(128) Block {
    Vertex begin = 0;
    Vertex end = 0;
    SweepReport report;
    std::vector<Vertex> moved;
    std::vector<Message> messages;  // for other blocks
    std::vector<std::pair<Colour, double>> total_changes;
  };

  struct Worker {
    Worker(const std::function<Updater()>& make_updater, const std::vector<double>& shared)
        : updater(make_updater()), totals(shared) {}
    Updater updater;
    ColourTotals totals;
  };

  bool is_shared() const { return blocks_.size() > 1; }

  void cut_into_blocks() {
    const Offset arcs = graph_.arcs() < shared_arcs()
                            ? shared_arcs()
                            : std::clamp<Offset>(graph_.arcs() / 256, size_threshold(1 << 14),
                                                 size_threshold(1 << 16));
    blocks_.emplace_back();
    for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
      if (vertex % Worklist::kRun == 0 &&
          graph_.begin(vertex) - graph_.begin(blocks_.back().begin) >= arcs) {
        blocks_.emplace_back().begin = vertex;
      }
      blocks_.back().end = vertex + 1;
    }
    order_.resize(blocks_.size());
    std::iota(order_.begin(), order_.end(), 0);
  }

  void sweep_block(Block& block, const StepSettings& settings, Worker& worker) {
    const BlockView<Row> rows{live_.data(), published_.data(), block.begin, block.end};
    const bool outgrows_cache =
        static_cast<Offset>(live_.size() * sizeof(Row)) > 16 * cached_vertices();
    const auto threshold = static_cast<float>(settings.threshold);
    Vertex fetched = 0;  // the last vertex whose rows were asked for
    int lead = 0;        // how many visits ahead that is
    SweepReport report;
    for (Vertex vertex = worklist_.next_due(block.begin, block.end, threshold); vertex < block.end;
         vertex = worklist_.next_due(vertex + 1, block.end, threshold)) {
      if (graph_.degrees[vertex] == 0.0) {
        worklist_.record(vertex, {}, 0);
        continue;
      }
      team_.check();
      lead = vertex < fetched ? lead - 1 : 0;
      for (fetched = std::max(fetched, vertex);
           outgrows_cache && lead < tuning::kAhead / 4 && fetched < block.end; ++lead) {
        fetched = worklist_.next_due(fetched + 1, block.end, threshold);
        if (fetched < block.end) prefetch_visit(fetched, worker.updater, rows);
      }
      const Visit visit = worklist_.visit(vertex);
      const Change change =
          worker.updater.update(vertex, visit, rows, settings, step_sizes_[vertex], worker.totals);
      worklist_.record(vertex, change, graph_.end(vertex) - graph_.begin(vertex));
      report.add({change.residual, change.unexplained,
                  change.moved > 0.0 ? std::min(change.gain, graph_.degrees[vertex]) : 0.0,
                  change.arcs + kArcsPerVisit, change.moved > 0.0 ? 1 : 0});
      if (change.moved == 0.0) continue;
      if (is_shared()) block.moved.push_back(vertex);
      notify_neighbours(vertex, change, worker.updater, rows, block);
    }
    block.report = report;
    worker.totals.hand_over(block.total_changes);
  }

  void prefetch_visit(Vertex vertex, const Updater& updater, const BlockView<Row>& rows) const {
    const auto fetch = [&](Offset arc) { prefetch(&rows[graph_.neighbours[arc]]); };
    prefetch(&live_[vertex]);
    if (worklist_.visit(vertex) == Visit::kLight) {
      updater.for_each_unsettled(vertex, fetch);
    } else {
      for (Offset arc = graph_.begin(vertex); arc < graph_.end(vertex); ++arc) fetch(arc);
    }
  }

  void notify_neighbours(Vertex vertex, const Change& change, const Updater& updater,
                         const BlockView<Row>& rows, Block& block) {
    const auto send = [&](Offset arc, double size, Message::Kind kind) {
      const Message message{graph_.neighbours[arc], static_cast<float>(size), kind};
      if (rows.owns(message.vertex)) {
        worklist_.add(message);
      } else {
        block.messages.push_back(message);
      }
    };
    updater.for_each_unsettled(
        vertex, [&](Offset arc) { send(arc, change.relative, Message::kAlongUnsettled); });
    const double untold = worklist_.save_up(vertex, change);
    if (untold == 0.0) return;
    for (Offset arc = graph_.begin(vertex); arc < graph_.end(vertex); ++arc) {
      // A new colour may unsettle the edge to a neighbour that has several.
      const bool may_unsettle = change.admitted && rows[graph_.neighbours[arc]].is_mixed();
      send(arc, untold, may_unsettle ? Message::kUnsettling : Message::kLarge);
    }
  }

  // Shows a superstep's moves to the other blocks. Each thread delivers the messages for its own
  // stripes of vertices, in the superstep's order.
  void publish(Block* const* superstep, Offset size) {
    Offset work = 0;
    for (Offset at = 0; at < size; ++at) {
      work += static_cast<Offset>(superstep[at]->moved.size() + superstep[at]->messages.size());
    }
    // A power of two, and few, since every stripe reads all the messages.
    std::uint32_t stripes = 1;
    while (work >= size_threshold(kVertexGrain) &&
           2 * static_cast<int>(stripes) <= std::min(team_.size(), 4))
      stripes *= 2;
    // A power of two as well, so that a mask finds a vertex's stripe.
    const Offset width = size_threshold(64) * Worklist::kRun;
    team_.for_each(stripes, [&](Offset stripe, int /*worker*/) {
      for (Offset at = 0; at < size; ++at) {
        const Block& block = *superstep[at];
        if (at % stripes == stripe) {
          for (const Vertex vertex : block.moved) published_[vertex] = live_[vertex];
        }
        for (std::size_t index = 0; index < block.messages.size(); ++index) {
          const auto is_ours = [&](const Message& message) {
            return (message.vertex & ((stripes - 1) * width)) == stripe * width;
          };
          if (index + 16 < block.messages.size() && is_ours(block.messages[index + 16])) {
            worklist_.prefetch_vertex(block.messages[index + 16].vertex);
          }
          if (is_ours(block.messages[index])) worklist_.add(block.messages[index]);
        }
      }
    });
  }

  SweepReport close_block(Block& block) {
    for (const auto& [colour, change] : block.total_changes) totals_[colour] += change;
    block.total_changes.clear();
    block.moved.clear();
    block.messages.clear();
    if (static_cast<Offset>(block.messages.capacity()) > size_threshold(2 * kVertexGrain)) {
      block.messages.shrink_to_fit();
    }
    return block.report;
  }

  const Graph& graph_;
  Team& team_;
  std::function<Updater()> make_updater_;
  PerWorker<Worker> workers_;
  Buffer<Row> live_;
  Buffer<Row> published_;
  Buffer<StepSize> step_sizes_;
  Worklist worklist_;
  std::vector<double> totals_;
  std::vector<Block> blocks_;
  std::vector<Offset> order_;
  Random random_{0};
};

}  // namespace linkmix

#endif
