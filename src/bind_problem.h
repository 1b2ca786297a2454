// A problem as R holds it; see R/pipeline-problem.R.
#ifndef LINKMIX_BIND_PROBLEM_H
#define LINKMIX_BIND_PROBLEM_H

#include "binding.h"
#include "pipeline/problem.h"

namespace linkmix {

// Labels from 1 to k with NA, as labels from 0 with -1.
Partition labels_from_r(const Rcpp::List& list, const char* name, Vertex vertices, Colour k);

// A view of what core_guide() makes in R. Checks every index, since a saved fit may be damaged.
AttributeTable table_from_r(const Rcpp::List& guide, Vertex vertices);

// Runs `work` on the problem, off R's thread. If a fit has used its graphs up, or it has travelled
// to another process, they are built again.
void run_on_problem(const Rcpp::List& posed, SEXP report,
                    const std::function<void(Problem&, Team&)>& work);

Rcpp::List beliefs_to_r(const SparseRows& beliefs);

}  // namespace linkmix

#endif
