#ifndef LINKMIX_BIND_OPTIONS_H
#define LINKMIX_BIND_OPTIONS_H

#include <string>

#include "binding.h"
#include "fit/restarts.h"

namespace linkmix {

// Reads the user's options from fit_settings(), and the task that fit_network() made.
inline FitOptions options_from_r(const Rcpp::List& settings, const Rcpp::List& task,
                                 const Rcpp::List& network, Vertex vertices) {
  const auto model = Rcpp::as<std::string>(settings["model"]);
  const auto method = Rcpp::as<std::string>(settings["method"]);
  const Rcpp::List control = settings["control"];
  FitOptions options;
  if (model != "link") options.model = model == "robust" ? Model::kRobust : Model::kBlock;
  if (method != "fast") options.method = method == "pruned" ? Method::kPruned : Method::kNaive;
  if (has_form(network, "directed")) {
    options.direction = Rcpp::as<bool>(network["aligned"]) ? Direction::kAligned : Direction::kFree;
  }
  const Vertex halves = options.direction == Direction::kIgnored ? vertices : 2 * vertices;
  options.k = Rcpp::as<int>(task["k"]);
  options.delta = Rcpp::as<double>(control["delta"]);
  options.stopping = {Rcpp::as<double>(control["tolerance"]),
                      Rcpp::as<int>(control["max_iterations"]),
                      Rcpp::as<double>(task["least_gain"])};
  options.kernels = Rcpp::as<bool>(control["vectorise"]) ? Kernels::kVector : Kernels::kPortable;
  options.seed = seed_from_r(Rcpp::as<double>(settings["seed"]));
  if (!Rf_isNull(task["init"])) {
    const Rcpp::List init = task["init"];
    options.init = parameters_from_r(init, Rcpp::as<bool>(init["is_split"]) ? halves : vertices);
    options.init_is_partition = Rcpp::as<bool>(init["is_partition"]);
  }
  if (!Rf_isNull(task["start"])) {
    const Rcpp::List start = task["start"];
    const Vertex size = options.direction == Direction::kFree ? halves : vertices;
    options.start = partition_from_r(start["labels"], size);
    options.order = partition_from_r(start["order"], size).labels;
  }
  if (!Rf_isNull(task["homes"])) {
    const Rcpp::List homes = task["homes"];
    options.homes = {partition_from_r(homes["labels"], vertices).labels, options.k};
    const double* pulls = REAL(typed_field(homes, "pulls", REALSXP, vertices));
    options.pulls.assign(pulls, pulls + vertices);
    if (options.direction == Direction::kFree) options.direction = Direction::kAligned;
  }
  options.restarts = Rcpp::as<int>(task["restarts"]);
  options.connected = Rcpp::as<bool>(task["connected"]);
  options.describe = Rcpp::as<bool>(task["describe"]);
  return options;
}

}  // namespace linkmix

#endif
