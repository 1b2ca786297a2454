#include <string_view>

#include "binding.h"
#include "graph/vertex_ids.h"

namespace {

template <typename RVector>
Rcpp::List number_columns(const RVector& from, const RVector& to, int threads) {
  const R_xlen_t rows = from.size();
  if (to.size() != rows) throw std::invalid_argument("The two ends differ in length.");
  auto from_number = linkmix::allocate<Rcpp::IntegerVector>(rows);
  auto to_number = linkmix::allocate<Rcpp::IntegerVector>(rows);
  std::vector<typename RVector::stored_type> ids;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    ids = linkmix::number_vertices(from.begin(), to.begin(), rows, from_number.begin(),
                                   to_number.begin(), team);
  });
  return Rcpp::List::create(Rcpp::Named("ids") = linkmix::to_r<RVector>(ids),
                            Rcpp::Named("from") = from_number, Rcpp::Named("to") = to_number);
}

// Whether a string is printable ASCII without space around it, which needs no cleaning.
bool is_plain(SEXP string) {
  const std::string_view text(CHAR(string), LENGTH(string));
  return string != NA_STRING && !text.empty() && text.front() != ' ' && text.back() != ' ' &&
         std::all_of(text.begin(), text.end(),
                     [](char letter) { return letter >= ' ' && letter <= '~'; });
}

}  // namespace

// Numbers the numeric ids of an edge table in ascending order, without match()'s memory.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_number_vertices(SEXP from, SEXP to, int threads) {
  if (TYPEOF(from) == INTSXP && TYPEOF(to) == INTSXP) {
    return number_columns(Rcpp::IntegerVector(from), Rcpp::IntegerVector(to), threads);
  }
  return number_columns(Rcpp::NumericVector(from), Rcpp::NumericVector(to), threads);
}

// The `codes` of strings by first appearance, the `first` row of each, and which are `odd`. R keeps
// one copy of each string in each encoding, so its address stands for it.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_number_text(const Rcpp::CharacterVector& text) {
  const R_xlen_t rows = text.size();
  auto codes = linkmix::allocate<Rcpp::IntegerVector>(rows);
  const SEXP* strings = nullptr;
  // Strings that R has put off making are made now.
  Rcpp::unwindProtect([&] {
    strings = STRING_PTR_RO(text);
    return R_NilValue;
  });
  std::vector<linkmix::Offset> firsts;
  linkmix::run_interruptibly(1, R_NilValue, [&](linkmix::Team& team) {
    const auto address = [&](linkmix::Offset row) {
      return reinterpret_cast<std::uintptr_t>(strings[row]);
    };
    firsts = linkmix::number_by_appearance(address, rows, codes.begin(), team);
  });
  std::vector<int> odd;
  for (std::size_t at = 0; at < firsts.size(); ++at) {
    if (!is_plain(strings[firsts[at]])) odd.push_back(static_cast<int>(at));
  }
  return Rcpp::List::create(Rcpp::Named("codes") = codes,
                            Rcpp::Named("odd") = linkmix::to_r<Rcpp::IntegerVector>(odd, 1),
                            Rcpp::Named("first") = linkmix::to_r<Rcpp::IntegerVector>(firsts, 1));
}

// The two columns of igraph's matrix of edges as integers, without the copies that R would make.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_split_ends(const Rcpp::NumericVector& ends) {
  const R_xlen_t rows = ends.size() / 2;
  const auto column = [&](R_xlen_t first) {
    auto numbers = linkmix::allocate<Rcpp::IntegerVector>(rows);
    std::transform(ends.begin() + first, ends.begin() + first + rows, numbers.begin(),
                   [](double end) { return static_cast<int>(end); });
    return numbers;
  };
  return Rcpp::List::create(Rcpp::Named("from") = column(0), Rcpp::Named("to") = column(rows));
}
