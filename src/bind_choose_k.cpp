#include "binding.h"
#include "choose_k/search_k.h"

// Every k that the searches numbered `numbers` scored, with repeats.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_search_k(const Rcpp::List& network, double seed, const std::vector<int>& numbers,
                         int threads, SEXP report) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  std::vector<linkmix::Candidate> candidates;
  linkmix::run_interruptibly(threads, report, [&](linkmix::Team& team) {
    const linkmix::Graph graph = build_graph(edges, team);
    std::vector<std::vector<linkmix::Candidate>> found(numbers.size());
    team.for_each_job(static_cast<linkmix::Offset>(numbers.size()), [&](linkmix::Offset at,
                                                                        linkmix::Team& share) {
      linkmix::Progress progress(team.monitor(), 1.0 / static_cast<double>(numbers.size()));
      found[at] = search_k(graph, linkmix::Random(linkmix::seed_from_r(seed), numbers[at]),
                           progress, share);
    });
    for (const auto& some : found) candidates.insert(candidates.end(), some.begin(), some.end());
  });
  using linkmix::Candidate;
  using linkmix::field_to_r;
  return Rcpp::List::create(
      Rcpp::Named("k") = field_to_r<Rcpp::IntegerVector>(candidates, &Candidate::k),
      Rcpp::Named("score") = field_to_r<Rcpp::NumericVector>(candidates, &Candidate::length));
}
