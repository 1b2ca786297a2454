#include "binding.h"

#include <chrono>
#include <cmath>
#include <future>
#include <stdexcept>
#include <string>

#include "model/sides.h"
#include "runtime/thresholds.h"

namespace linkmix {
namespace {

SEXP field_of(const Rcpp::List& list, const char* name) {
  return list.containsElementNamed(name) ? static_cast<SEXP>(list[name]) : R_NilValue;
}

bool is_amount(double value) { return std::isfinite(value) && value >= 0.0; }

}  // namespace

void require_intact(bool intact, const char* field) {
  if (intact) return;
  throw std::invalid_argument(std::string("The fit's `") + field +
                              "` is damaged. Read the fit again, or refit the graph.");
}

SEXP typed_field(const Rcpp::List& list, const char* name, int type, R_xlen_t length) {
  SEXP field = field_of(list, name);
  require_intact(TYPEOF(field) == type && (length < 0 || Rf_xlength(field) == length), name);
  return field;
}

void run_interruptibly(int threads, SEXP report, const std::function<void(Team&)>& work) {
  // For the tests; see runtime/thresholds.h.
  threshold_halvings =
      std::clamp(Rf_asInteger(Rf_GetOption1(Rf_install("linkmix.threshold_halvings"))), 0, 62);
  Monitor monitor;
  // Leaving this scope in any way waits for the thread, as the future's destructor blocks.
  std::future<void> outcome = std::async(std::launch::async, [&] {
    prepare_thread_for_exceptions();
    Team team(threads, monitor);
    work(team);
  });
  try {
    while (outcome.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) {
      Rcpp::unwindProtect([] {
        R_CheckUserInterrupt();
        return R_NilValue;
      });
      if (report != R_NilValue) Rcpp::Function{report}(monitor.progress());
    }
  } catch (...) {
    monitor.request_stop();
    throw;
  }
  outcome.get();
}

bool has_form(const Rcpp::List& network, const std::string& form) {
  return field_of(network, "form") != R_NilValue &&
         CHAR(STRING_ELT(typed_field(network, "form", STRSXP, 1), 0)) == form;
}

EdgeList pairs_from_r(const Rcpp::List& network) {
  const EdgeList edges = edges_from_r(network);
  return has_form(network, "directed") ? edges.split() : edges;
}

EdgeList edges_from_r(const Rcpp::List& network) {
  EdgeList edges;
  edges.vertices = INTEGER(typed_field(network, "n", INTSXP, 1))[0];
  require_intact(edges.vertices >= 0, "n");
  SEXP from = typed_field(network, "from", INTSXP);
  edges.size = Rf_xlength(from);
  edges.from = INTEGER(from);
  edges.to = INTEGER(typed_field(network, "to", INTSXP, edges.size));
  if (field_of(network, "weight") != R_NilValue) {
    edges.weights = REAL(typed_field(network, "weight", REALSXP, edges.size));
  }
  if (field_of(network, "dispersion") != R_NilValue) {
    edges.dispersion = REAL(typed_field(network, "dispersion", REALSXP, 1))[0];
    require_intact(std::isnormal(edges.dispersion) && edges.dispersion > 0.0, "dispersion");
  }
  if (has_form(network, "two-mode"))
    edges.kinds = LOGICAL(typed_field(network, "type", LGLSXP, edges.vertices));
  require_intact(!has_form(network, "directed") || edges.vertices < (1 << 30), "n");
  const int missing = NA_INTEGER;
  bool intact = true;
  for (Offset row = 0; row < edges.size; ++row) {
    const auto [low, high] = std::minmax(edges.from[row], edges.to[row]);
    intact &=
        high == missing || (low >= 1 && high <= edges.vertices && is_amount(edges.weight(row)));
  }
  require_intact(intact, "network");
  return edges;
}

Partition partition_from_r(const std::vector<int>& labels, Vertex vertices) {
  const auto is_label = [vertices](int label) { return label >= 1 && label <= vertices; };
  if (labels.size() != static_cast<std::size_t>(vertices) ||
      !std::all_of(labels.begin(), labels.end(), is_label)) {
    throw std::invalid_argument("The partition does not give each vertex a group.");
  }
  Partition partition;
  for (const int label : labels) {
    partition.labels.push_back(label - 1);
    partition.count = std::max(partition.count, label);
  }
  return partition;
}

SparseRows rows_from_r(const Rcpp::List& table, const char* value_name, Vertex vertices, Colour k) {
  const R_xlen_t entries = Rf_xlength(typed_field(table, "vertex", INTSXP));
  const int* vertex = INTEGER(typed_field(table, "vertex", INTSXP));
  const int* community = INTEGER(typed_field(table, "community", INTSXP, entries));
  const double* values =
      value_name == nullptr ? nullptr : REAL(typed_field(table, value_name, REALSXP, entries));
  SparseRows rows;
  rows.k = k;
  rows.reserve(vertices, entries);
  for (R_xlen_t entry = 0; entry < entries; ++entry) {
    const double value = values == nullptr ? 1.0 : values[entry];
    const bool ascends = entry == 0 || std::pair(vertex[entry - 1], community[entry - 1]) <
                                           std::pair(vertex[entry], community[entry]);
    require_intact(ascends && vertex[entry] >= 1 && vertex[entry] <= vertices &&
                       community[entry] >= 1 && community[entry] <= k && is_amount(value),
                   "memberships");
    while (rows.size() < vertex[entry] - 1) rows.end_row();
    if (value > 0.0) rows.append(community[entry] - 1, value);
  }
  while (rows.size() < vertices) rows.end_row();
  return rows;
}

Parameters parameters_from_r(const Rcpp::List& fit, Vertex vertices) {
  const Colour k = INTEGER(typed_field(fit, "k", INTSXP, 1))[0];
  require_intact(k >= 1, "k");
  Parameters parameters;
  parameters.theta = {rows_from_r(typed_field(fit, "memberships", VECSXP), "theta", vertices, k)};
  const Theta& theta = parameters.theta;
  require_intact(theta.entries() > 0, "memberships");
  if (field_of(fit, "omega") != R_NilValue) {
    const R_xlen_t cells = static_cast<R_xlen_t>(theta.k) * theta.k;
    const double* omega = REAL(typed_field(fit, "omega", REALSXP, cells));
    require_intact(std::all_of(omega, omega + cells, is_amount), "omega");
    parameters.omega.assign(omega, omega + cells);
  }
  parameters.background = REAL(typed_field(fit, "background", REALSXP, 1))[0];
  require_intact(is_amount(parameters.background), "background");
  return parameters;
}

SavedFit::SavedFit(const Rcpp::List& fit)
    : edges(pairs_from_r(typed_field(fit, "network", VECSXP))) {
  const double* first = REAL(typed_field(fit, "degrees", REALSXP, edges.vertices));
  parameters = parameters_from_r(fit, edges.vertices);
  if (edges.has_sides()) {
    for (double& value : parameters.theta.values) value /= std::sqrt(kCrossingRate);
  }
  degrees.assign(first, first + edges.vertices);
  volume = std::accumulate(degrees.begin(), degrees.end(), 0.0);
  require_intact(std::all_of(degrees.begin(), degrees.end(), is_amount) && volume > 0.0, "degrees");
}

UnobservedInput::UnobservedInput(const Rcpp::List& network) {
  if (field_of(network, "unobserved") == R_NilValue) return;
  const Rcpp::List unobserved = typed_field(network, "unobserved", VECSXP);
  const Vertex vertices = INTEGER(typed_field(network, "n", INTSXP, 1))[0];
  const int copies = has_form(network, "directed") ? 2 : 1;
  if (field_of(unobserved, "flags") != R_NilValue) {
    const int* flags = LOGICAL(typed_field(unobserved, "flags", LGLSXP, vertices));
    for (Vertex vertex = 0; vertex < vertices; ++vertex)
      flagged_.insert(flagged_.end(), copies, flags[vertex] != 0);
    return;
  }
  listed_ = edges_from_r(unobserved);
  require_intact(listed_.vertices == vertices, "unobserved");
  if (copies == 2) listed_ = listed_.split();
}

Rcpp::IntegerVector row_numbers_to_r(const SparseRows& rows) {
  auto numbers = allocate<Rcpp::IntegerVector>(rows.entries());
  for (Vertex row = 0; row < rows.size(); ++row) {
    std::fill(numbers.begin() + rows.begin(row), numbers.begin() + rows.end(row), row + 1);
  }
  return numbers;
}

}  // namespace linkmix
