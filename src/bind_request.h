#ifndef LINKMIX_BIND_REQUEST_H
#define LINKMIX_BIND_REQUEST_H

#include <string>

#include "bind_problem.h"
#include "pipeline/pipeline.h"

namespace linkmix {

// Reads the user's options from fit_settings(), and the task that fit_problem() made.
inline Request request_from_r(const Rcpp::List& posed, const Rcpp::List& settings,
                              const Rcpp::List& task) {
  const Rcpp::List network = posed["network"];
  const auto vertices = Rcpp::as<Vertex>(network["n"]);
  const bool is_directed = has_form(network, "directed");
  Request request;
  FitOptions& options = request.options;
  const auto model = Rcpp::as<std::string>(settings["model"]);
  const auto method = Rcpp::as<std::string>(settings["method"]);
  const Rcpp::List control = settings["control"];
  if (model != "link") options.model = model == "robust" ? Model::kRobust : Model::kBlock;
  if (method != "fast") options.method = method == "pruned" ? Method::kPruned : Method::kNaive;
  options.k = Rcpp::as<int>(task["k"]);
  options.delta = Rcpp::as<double>(control["delta"]);
  options.stopping = {Rcpp::as<double>(control["tolerance"]),
                      Rcpp::as<int>(control["max_iterations"]),
                      Rcpp::as<double>(task["least_gain"])};
  options.kernels = Rcpp::as<bool>(control["vectorise"]) ? Kernels::kVector : Kernels::kPortable;
  options.seed = seed_from_r(Rcpp::as<double>(settings["seed"]));
  options.restarts = Rcpp::as<int>(task["restarts"]);
  options.connected = Rcpp::as<bool>(task["connected"]);
  options.describe = Rcpp::as<bool>(task["describe"]);
  options.only_tops = Rcpp::as<bool>(task["only_tops"]);
  request.home_starts = Rcpp::as<int>(task["home_starts"]);
  if (!Rf_isNull(task["init"])) {
    const Rcpp::List init = task["init"];
    options.init =
        parameters_from_r(init, Rcpp::as<bool>(init["is_split"]) ? 2 * vertices : vertices);
    options.init_is_partition = Rcpp::as<bool>(init["is_partition"]);
  }
  if (!Rf_isNull(task["cut"])) {
    const Rcpp::List cut = task["cut"];
    const Vertex size = is_directed && Rcpp::as<bool>(posed["on_halves"]) ? 2 * vertices : vertices;
    Partition groups = labels_from_r(cut, "labels", size, options.k);
    const auto [least, most] = std::minmax_element(groups.labels.begin(), groups.labels.end());
    require_intact(*least >= 0 || !Rf_isNull(posed["guide"]), "choice");
    groups.count = *most + 1;
    request.cut = {std::move(groups), partition_from_r(cut["leaves"], size),
                   Rcpp::as<bool>(cut["is_settled"]), Rcpp::as<bool>(cut["is_rival"])};
  }
  return request;
}

}  // namespace linkmix

#endif
