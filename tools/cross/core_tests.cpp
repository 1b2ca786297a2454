// Tests of the core that need no R, so that they can run on an emulated platform.
#include <cmath>
#include <cstdio>
#include <future>
#include <stdexcept>

#include "partition/regroup.h"
#include "pipeline/pipeline.h"
#include "runtime/thresholds.h"
#include "search/follow.h"
#include "start/rows.h"

namespace linkmix {
namespace {

constexpr Vertex kGroupSize = 40;

void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

// Groups of consecutive vertices. Each vertex sends twelve edges to its own, and one anywhere.
class Planted {
 public:
  explicit Planted(Colour k) : vertices_(k * kGroupSize) {
    Random random(k);
    for (Vertex vertex = 0; vertex < vertices_; ++vertex) {
      for (int edge = 0; edge <= 12; ++edge) {
        const Vertex step = 1 + random.below(kGroupSize - 1);
        const Vertex inside = vertex - vertex % kGroupSize + (vertex + step) % kGroupSize;
        from_.push_back(1 + vertex);
        to_.push_back(1 + (edge == 0 ? random.below(vertices_) : inside));
      }
    }
  }

  EdgeList edges() const {
    return {vertices_, static_cast<Offset>(from_.size()), from_.data(), to_.data()};
  }

  void require_found(Partition found) const {
    compact(found);
    require(found.count == vertices_ / kGroupSize, "the number of groups is wrong");
    for (Vertex vertex = 0; vertex < vertices_; ++vertex) {
      require(found.labels[vertex] == found.labels[vertex - vertex % kGroupSize],
              "a planted group is divided");
    }
  }

  Solution fit(Model model, Method method, int restarts, int threads, Monitor& monitor) const {
    Request request;
    FitOptions& options = request.options;
    options.model = model;
    options.method = method;
    options.k = vertices_ / kGroupSize;
    options.delta = 0.001;
    options.restarts = restarts;
    options.stopping = {1e-5, 2000};
    request.numbers.resize(restarts);
    std::iota(request.numbers.begin(), request.numbers.end(), 0);
    Team team(threads, monitor);
    return fit_level({edges(), false, true, team}, request, team).fit.solution;
  }

 private:
  Vertex vertices_;
  std::vector<int> from_;
  std::vector<int> to_;
};

// The first output of Vigna's reference SplitMix64 from the seed 0.
void random_bits_are_the_reference() {
  require(scramble(0x9e3779b97f4a7c15ULL) == 0xe220a8397b1dcdafULL, "the generator differs");
}

void every_model_finds_planted_groups() {
  Monitor monitor;
  const Planted three(3);
  for (const auto& [model, method] :
       {std::pair(Model::kLink, Method::kFast), std::pair(Model::kLink, Method::kNaive),
        std::pair(Model::kLink, Method::kPruned), std::pair(Model::kRobust, Method::kFast),
        std::pair(Model::kBlock, Method::kFast)}) {
    three.require_found(top_colours(three.fit(model, method, 4, 2, monitor).parameters.theta));
  }
}

// The paper's equations: at an optimum, the expected degrees are the observed ones.
void a_fit_reproduces_the_degrees() {
  for (const Colour k : {3, 20}) {
    Monitor monitor;
    Team team(1, monitor);
    const Planted planted(k);
    const Graph graph = build_graph(planted.edges(), team);
    const Theta theta = planted.fit(Model::kLink, Method::kFast, 1, 1, monitor).parameters.theta;
    std::vector<double> sums(k, 0.0);
    for (Offset at = 0; at < theta.entries(); ++at) sums[theta.colours[at]] += theta.values[at];
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      double expected = 0.0;
      for (Offset at = theta.begin(vertex); at < theta.end(vertex); ++at) {
        expected += theta.values[at] * sums[theta.colours[at]];
      }
      require(std::abs(expected / (graph.degrees[vertex] * graph.unit) - 1) < 1e-3,
              "an expected degree is off");
    }
  }
}

void the_search_chooses_k_and_a_split_is_followed() {
  Monitor monitor;
  Team team(3, monitor);
  const Planted planted(6);
  const Graph graph = build_graph(planted.edges(), team);
  Problem problem(planted.edges(), false, true, team);
  planted.require_found(find_levels(problem, Random(1), team).chosen_groups());
  Partition carried;
  carried.count = 5;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    carried.labels.push_back(std::min(vertex / kGroupSize, 4));
  }
  Random random(1);
  planted.require_found(follow(graph, carried, 1.5, 0, random, team));
}

// With lowered thresholds, threads share a single run as they would on a large graph.
void threads_do_not_change_a_fit() {
  const Planted planted(100);
  threshold_halvings = 5;
  for (const int restarts : {1, 3}) {
    Monitor monitor;
    const Solution alone = planted.fit(Model::kLink, Method::kFast, restarts, 1, monitor);
    const Solution shared = planted.fit(Model::kLink, Method::kFast, restarts, 4, monitor);
    require(alone.parameters.theta.values == shared.parameters.theta.values, "the fits differ");
  }
  threshold_halvings = 0;
}

void an_exception_crosses_threads() {
  Monitor monitor;
  Team team(4, monitor);
  try {
    team.for_each(1000, [](Offset index, int /*worker*/) {
      if (index % 100 == 99) throw std::range_error("planted");
    });
  } catch (const std::range_error&) {
    const double sum = team.sum(1000, 7, [](int index) { return index; });
    require(sum == 499500, "the team did not carry on");
    return;
  }
  require(false, "the exception was lost");
}

// The script's time limit fails a fit that does not stop.
void a_running_fit_can_be_cancelled() {
  const Planted planted(50);
  for (const int milliseconds : {1, 30, 300}) {
    Monitor monitor;
    auto outcome = std::async(
        std::launch::async, [&] { planted.fit(Model::kLink, Method::kFast, 100000, 3, monitor); });
    outcome.wait_for(std::chrono::milliseconds(milliseconds));
    monitor.request_stop();
    try {
      outcome.get();
    } catch (const Cancelled&) {
      continue;
    }
    require(false, "the fit ended without being cancelled");
  }
}

int run_tests() {
  const std::vector<std::pair<const char*, void (*)()>> tests{
      {"random bits are the reference", random_bits_are_the_reference},
      {"every model finds planted groups", every_model_finds_planted_groups},
      {"a fit reproduces the degrees", a_fit_reproduces_the_degrees},
      {"the search chooses k, and a split is followed",
       the_search_chooses_k_and_a_split_is_followed},
      {"threads do not change a fit", threads_do_not_change_a_fit},
      {"an exception crosses threads", an_exception_crosses_threads},
      {"a running fit can be cancelled", a_running_fit_can_be_cancelled}};
  int failures = 0;
  for (const auto& [name, test] : tests) {
    try {
      test();
      std::printf("passed: %s\n", name);
    } catch (const std::exception& error) {
      std::printf("FAILED: %s: %s\n", name, error.what());
      ++failures;
    }
  }
  return failures;
}

}  // namespace
}  // namespace linkmix

int main() { return linkmix::run_tests() == 0 ? 0 : 1; }
