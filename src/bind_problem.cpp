#include "bind_problem.h"

#include "guide/beliefs.h"
#include "runtime/random.h"
#include "search/alignment.h"
#include "weights/pair_weights.h"

namespace linkmix {

Partition labels_from_r(const Rcpp::List& list, const char* name, Vertex vertices, Colour k) {
  const int* first = INTEGER(typed_field(list, name, INTSXP, vertices));
  Partition partition{Buffer<Colour>(vertices), k};
  std::transform(first, first + vertices, partition.labels.begin(), [&](int label) {
    require_intact(label == NA_INTEGER || (label >= 1 && label <= k), name);
    return label == NA_INTEGER ? -1 : label - 1;
  });
  return partition;
}

AttributeTable table_from_r(const Rcpp::List& guide, Vertex vertices) {
  AttributeTable table;
  table.vertices = vertices;
  table.columns = Rcpp::as<int>(guide["columns"]);
  table.values = Rf_length(guide["column"]);
  const Partition columns = labels_from_r(guide, "column", table.values, table.columns);
  table.column_of.assign(columns.labels.begin(), columns.labels.end());
  table.starts = INTEGER(typed_field(guide, "starts", INTSXP, table.values + R_xlen_t{1}));
  bool intact =
      table.starts[0] == 0 && std::is_sorted(table.starts, table.starts + table.values + 1);
  require_intact(intact, "guide");
  table.holders = INTEGER(typed_field(guide, "holders", INTSXP, table.starts[table.values]));
  table.counts = REAL(typed_field(guide, "counts", REALSXP, table.starts[table.values]));
  int column = 0;
  for (int value = 0; value < table.values; ++value) {
    if (table.column_of[value] >= 0)
      intact &= std::exchange(column, table.column_of[value]) <= table.column_of[value];
    int before = -1;
    for (int entry = table.starts[value]; entry < table.starts[value + 1]; ++entry) {
      intact &= before < table.holders[entry] && table.counts[entry] >= 1e-9 &&
                table.counts[entry] < 1e300;
      before = table.holders[entry];
    }
    intact &= before < vertices;
  }
  require_intact(intact, "guide");
  return table;
}

Rcpp::List beliefs_to_r(const SparseRows& beliefs) {
  return Rcpp::List::create(
      Rcpp::Named("vertex") = row_numbers_to_r(beliefs),
      Rcpp::Named("community") = to_r<Rcpp::IntegerVector>(beliefs.colours, 1),
      Rcpp::Named("probability") = to_r<Rcpp::NumericVector>(beliefs.values));
}

void run_on_problem(const Rcpp::List& posed, SEXP report,
                    const std::function<void(Problem&, Team&)>& work) {
  Problem own;
  auto* held = static_cast<Problem*>(R_ExternalPtrAddr(typed_field(posed, "graphs", EXTPTRSXP)));
  Problem& problem = held == nullptr ? own : *held;
  const Rcpp::List network = posed["network"];
  const EdgeList edges =
      problem.whole.size() > 0 ? EdgeList{problem.whole.size()} : edges_from_r(network);
  const bool is_directed = has_form(network, "directed");
  const auto may_temper = Rcpp::as<bool>(posed["may_temper"]);
  const auto on_halves = Rcpp::as<bool>(posed["on_halves"]);
  Guide guide;
  AttributeTable table;
  if (!Rf_isNull(posed["guide"])) {
    const Rcpp::List given = posed["guide"];
    table = table_from_r(given, edges.vertices);
    if (!Rf_isNull(given["weight"])) guide.weight = Rcpp::as<double>(given["weight"]);
    guide.known_count = Rcpp::as<int>(given["known_count"]);
    if (guide.known_count > 0) {
      guide.known = labels_from_r(given, "known", edges.vertices, guide.known_count).labels;
    }
  }
  run_interruptibly(Rcpp::as<int>(posed["threads"]), report, [&](Team& team) {
    if (problem.whole.size() == 0) problem = Problem(edges, is_directed, may_temper, team);
    problem.search_halves(on_halves);
    if (table.vertices > 0) guide.attributes = Attributes(table, team);
    problem.guide = std::move(guide);
    work(problem, team);
  });
}

}  // namespace linkmix

using linkmix::Problem;
using linkmix::Team;

// A place for a problem's graphs, which are built when they are first needed.
// [[Rcpp::export(rng = false)]]
SEXP core_new_graphs() { return Rcpp::XPtr<Problem>(new Problem); }

// R's collector does not see the graphs' size, and would keep them for long.
// [[Rcpp::export(rng = false)]]
void core_release(SEXP graphs) { Rcpp::XPtr<Problem>(graphs).release(); }

// The joined pairs, with each vertex that has a loop as one.
// [[Rcpp::export(rng = false)]]
double core_count_pairs(const Rcpp::List& posed) {
  double pairs = 0.0;
  linkmix::run_on_problem(posed, R_NilValue, [&](Problem& problem, Team& /*team*/) {
    const linkmix::Graph& graph = problem.searched();
    const auto loops = std::count_if(graph.loops.begin(), graph.loops.end(),
                                     [](double loop) { return loop > 0.0; });
    pairs = static_cast<double>(graph.arcs()) / 2 + static_cast<double>(loops);
  });
  return pairs;
}

// [[Rcpp::export(rng = false)]]
bool core_is_aligned(const Rcpp::List& posed) {
  bool aligned = true;
  linkmix::run_on_problem(posed, R_NilValue, [&](Problem& problem, Team& team) {
    aligned = is_aligned(problem.whole, problem.split, team);
  });
  return aligned;
}

// [[Rcpp::export(rng = false)]]
double core_deserved_power(const Rcpp::List& posed) {
  double power = 1.0;
  linkmix::run_on_problem(posed, R_NilValue, [&](Problem& problem, Team& team) {
    power = deserved_power(problem.searched(), team);
  });
  return power;
}

// How the weights count when k is chosen, or NULL if the graph has neither weights nor loops.
// [[Rcpp::export(rng = false)]]
SEXP core_weigh_evidence(const Rcpp::List& posed) {
  std::optional<linkmix::Tempering> tempering;
  linkmix::run_on_problem(posed, R_NilValue, [&](Problem& problem, Team& team) {
    tempering = problem.tempering(team);
  });
  if (!tempering) return R_NilValue;
  return Rcpp::List::create(Rcpp::Named("power") = tempering->power,
                            Rcpp::Named("dispersion") = tempering->dispersion);
}

// The beliefs of the vertices that the guide does not know, while all others are held.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_place_homes(const Rcpp::List& posed, const std::vector<double>& trust) {
  linkmix::SparseRows rows;
  linkmix::run_on_problem(posed, R_NilValue, [&](Problem& problem, Team& team) {
    const linkmix::Guide& held = problem.guide;
    linkmix::require_intact(trust.size() == 2 && held.known_count > 0, "homes");
    linkmix::Beliefs beliefs(problem.evidence(team), held, {held.known, held.known_count}, team);
    // One round at a time, since a few new vertices would pass for a settled graph.
    for (int round = 0; round < 3; ++round) beliefs.settle({trust[0], trust[1]}, 1, team);
    rows = beliefs.rows();
  });
  return linkmix::beliefs_to_r(rows);
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_tempered_rows(const Rcpp::List& network, double power, int threads) {
  const linkmix::EdgeList edges = linkmix::pairs_from_r(network);
  linkmix::Buffer<double> weights;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    weights = tempered_rows(edges, build_graph(edges, team), power, team);
  });
  return linkmix::to_r<Rcpp::NumericVector>(weights);
}

// The mean, by weight, of a number from 0 to 1 that is as good as random for each pair.
// [[Rcpp::export(rng = false)]]
double core_fingerprint(const Rcpp::List& network) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  double sum = 0.0;
  double total = 0.0;
  for (linkmix::Offset row = 0; row < edges.size; ++row) {
    if (!edges.is_edge(row)) continue;
    const auto [low, high] = std::minmax(edges.from[row], edges.to[row]);
    sum += edges.weight(row) * linkmix::Random(low, high).uniform();
    total += edges.weight(row);
  }
  return sum / total;
}
