#include "bind_guide.h"

#include "guide/homes.h"
#include "guide/relevance.h"

namespace linkmix {
namespace {

// Labels from 1 with NA, as labels from 0 with -1.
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

}  // namespace

GuideView::GuideView(const Rcpp::List& guide, Vertex vertices)
    : table_(table_from_r(guide, vertices)) {
  if (!Rf_isNull(guide["weight"])) rest_.weight = Rcpp::as<double>(guide["weight"]);
  rest_.known_count = Rcpp::as<int>(guide["known_count"]);
  if (rest_.known_count > 0)
    rest_.known = labels_from_r(guide, "known", vertices, rest_.known_count).labels;
}

Guide GuideView::read(Team& team) const {
  Guide guide = rest_;
  guide.attributes = Attributes(table_, team);
  return guide;
}

}  // namespace linkmix

// [[Rcpp::export(rng = false)]]
Rcpp::LogicalVector core_relevant_columns(SEXP prepared, SEXP evidence, const Rcpp::List& guide,
                                          int threads) {
  const linkmix::GuideView view(guide, linkmix::prepared_graph(prepared).size());
  linkmix::Flags relevant;
  linkmix::run_on_evidence(prepared, evidence, threads, R_NilValue,
                           [&](const auto& graph, auto& team) {
                             relevant = relevant_columns(graph, view.read(team).attributes, team);
                           });
  return linkmix::to_r<Rcpp::LogicalVector>(relevant);
}

// `request` has `k`, the number of `starts` or 0, and the labels of a `start` or NULL. A vertex
// without a home gets 0.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_find_homes(SEXP prepared, SEXP evidence, const Rcpp::List& guide,
                           const Rcpp::List& request, double seed, int threads, SEXP report) {
  const linkmix::Vertex vertices = linkmix::prepared_graph(prepared).size();
  const linkmix::GuideView view(guide, vertices);
  linkmix::HomesRequest asked{Rcpp::as<int>(request["k"]), {}, Rcpp::as<int>(request["starts"])};
  linkmix::require_intact(asked.k >= std::max(Rcpp::as<int>(guide["known_count"]), 1), "k");
  if (!Rf_isNull(request["start"]))
    asked.start = linkmix::labels_from_r(request, "start", vertices, asked.k);
  linkmix::Homes homes;
  linkmix::run_on_evidence(prepared, evidence, threads, report, [&](const auto& graph, auto& team) {
    linkmix::Random random(linkmix::seed_from_r(seed));
    std::vector<linkmix::Points> embeddings;
    homes = find_homes(graph, view.read(team), asked, embeddings, random, team);
  });
  return Rcpp::List::create(
      Rcpp::Named("labels") = linkmix::to_r<Rcpp::IntegerVector>(homes.partition.labels, 1),
      Rcpp::Named("beliefs") = linkmix::beliefs_to_r(homes.beliefs),
      Rcpp::Named("trust") = Rcpp::NumericVector{homes.trust.edges, homes.trust.attributes},
      Rcpp::Named("gains") = Rcpp::NumericVector{homes.gains.edges, homes.gains.attributes},
      Rcpp::Named("starts") = homes.starts);
}

// The beliefs of the vertices that the guide does not know, while all others are held.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_place_homes(SEXP prepared, SEXP evidence, const Rcpp::List& guide,
                            const std::vector<double>& trust, int threads) {
  const linkmix::GuideView view(guide, linkmix::prepared_graph(prepared).size());
  linkmix::require_intact(trust.size() == 2 && Rcpp::as<int>(guide["known_count"]) > 0, "homes");
  linkmix::SparseRows rows;
  linkmix::run_on_evidence(
      prepared, evidence, threads, R_NilValue, [&](const auto& graph, auto& team) {
        const linkmix::Guide held = view.read(team);
        linkmix::Beliefs beliefs(graph, held, {held.known, held.known_count}, team);
        // One round at a time, since a few new vertices would pass for a settled graph.
        for (int round = 0; round < 3; ++round) beliefs.settle({trust[0], trust[1]}, 1, team);
        rows = beliefs.rows();
      });
  return linkmix::beliefs_to_r(rows);
}
