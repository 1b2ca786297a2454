// What the bind_*.cpp files share. They alone touch the R API, and only on R's own thread.
#ifndef LINKMIX_BINDING_H
#define LINKMIX_BINDING_H

#include <Rcpp/Lightest>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <string>

#include "graph/partition.h"
#include "graph/unobserved.h"
#include "model/rates.h"
#include "runtime/team.h"

namespace linkmix {

// Runs `work` on other threads while this one watches for Ctrl-C and calls the R function
// `report` (or NULL) with the share done. Every thread is joined before it returns or throws.
void run_interruptibly(int threads, SEXP report, const std::function<void(Team&)>& work);

// Says that a field of a saved fit is damaged, unless it is `intact`.
void require_intact(bool intact, const char* field);

// A field that must have this type, and this length unless that is negative.
SEXP typed_field(const Rcpp::List& list, const char* name, int type, R_xlen_t length = -1);

// Views R's edge list (see as_network()). Checks every index, since a saved fit may be damaged.
EdgeList edges_from_r(const Rcpp::List& network);

// The same, but split if the network is directed: its pairs are those that the model tells apart.
EdgeList pairs_from_r(const Rcpp::List& network);

// Whether the network is "directed", or "two-mode".
bool has_form(const Rcpp::List& network, const std::string& form);

// Reads a label from 1 for each vertex.
Partition partition_from_r(const std::vector<int>& labels, Vertex vertices);

// Reads a table with the columns `vertex`, `community` and `value_name` (all ones if null), which
// must be sorted by the first two.
SparseRows rows_from_r(const Rcpp::List& table, const char* value_name, Vertex vertices, Colour k);

// Reads the `k`, `memberships`, `omega` and `background` of a fit, checking them likewise. They
// stay in the input's weights.
Parameters parameters_from_r(const Rcpp::List& fit, Vertex vertices);

// A fit as core_view() gives it, in the input's weights. Its theta is on the one-mode scale; see
// model/sides.h.
struct SavedFit {
  explicit SavedFit(const Rcpp::List& fit);
  Rates rates(Team& team) const { return {parameters, degrees, volume, team}; }

  EdgeList edges;
  Parameters parameters;
  Buffer<double> degrees;
  double volume = 0.0;
};

// A network's `unobserved`, if it has that; see R/input-unobserved.R. It is split as its pairs are.
class UnobservedInput {
 public:
  explicit UnobservedInput(const Rcpp::List& network);
  Unobserved build(Team& team) const {
    return {flagged_, listed_.size > 0 ? build_graph(listed_, team) : Graph()};
  }

 private:
  Flags flagged_;
  EdgeList listed_;
};

// Reads a seed made by draw_seed().
inline std::uint64_t seed_from_r(double seed) { return static_cast<std::uint64_t>(seed); }

// Allocates so that R's out-of-memory error unwinds the C++ stack instead of jumping over it.
template <typename RVector>
RVector allocate(Offset size) {
  return RVector(Rcpp::unwindProtect(
      [size] { return Rf_allocVector(RVector::r_type::value, static_cast<R_xlen_t>(size)); }));
}

// Copies to R, adding `shift`: 1 turns indices into R's.
template <typename RVector, typename Sequence>
RVector to_r(const Sequence& values, int shift = 0) {
  auto result = allocate<RVector>(static_cast<Offset>(values.size()));
  std::transform(values.begin(), values.end(), result.begin(),
                 [shift](auto value) { return value + shift; });
  return result;
}

// Copies one field of each record to R.
template <typename RVector, typename Record, typename Field>
RVector field_to_r(const std::vector<Record>& records, Field Record::*field, int shift = 0) {
  auto result = allocate<RVector>(static_cast<Offset>(records.size()));
  std::transform(records.begin(), records.end(), result.begin(),
                 [&](const Record& record) { return record.*field + shift; });
  return result;
}

// The row of each entry, from 1.
Rcpp::IntegerVector row_numbers_to_r(const SparseRows& rows);

}  // namespace linkmix

#endif
