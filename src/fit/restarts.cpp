#include "fit/restarts.h"

#include <mutex>

#include "fit/block_fit.h"
#include "fit/link_fit.h"
#include "fit/robust_fit.h"

namespace linkmix {
namespace {

Solution run_restart(const Graph& graph, const FitOptions& options, int number, Progress& progress,
                     Team& team) {
  Restart restart{graph, options, number, Random(options.seed, number), progress, team};
  if (options.model == Model::kRobust) return fit_robust(restart);
  if (options.model == Model::kBlock) return fit_block(restart);
  return options.method == Method::kFast ? fit_link_fast(restart) : fit_link_as_published(restart);
}

}  // namespace

Restarts run_restarts(const Graph& graph, const FitOptions& options,
                      const std::vector<int>& numbers, Team& team) {
  const auto count = static_cast<Offset>(numbers.size());
  Restarts result;
  result.history.resize(count);
  std::mutex mutex;
  Offset best = -1;
  team.for_each_job(count, [&](Offset at, Team& share) {
    Progress progress(team.monitor(), 1.0 / static_cast<double>(count));
    Solution solution = run_restart(graph, options, numbers[at], progress, share);
    const auto score = static_cast<float>(solution.score());
    result.history[at] = {solution.loglik, score, solution.iterations, solution.converged};
    const std::lock_guard<std::mutex> lock(mutex);
    if (best < 0 || std::pair(score, -at) > std::pair(result.history[best].score, -best)) {
      best = at;
      result.best = std::move(solution);
    }
  });
  return result;
}

}  // namespace linkmix
