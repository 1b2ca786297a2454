#include "fit/block_fit.h"

#include "blockmodel/block_em.h"
#include "start/rows.h"

namespace linkmix {
namespace {

// A zero never returns under EM, so a `spread` of each degree goes to all colours alike.
BlockState state_from_rows(const Graph& graph, const ColourDegrees& rows, double spread,
                           const Team& team) {
  BlockState state{rows.k, to_dense(rows), {}};
  for (std::size_t cell = 0; cell < state.theta.size(); ++cell) {
    state.theta[cell] += spread * graph.degrees[cell / rows.k] / rows.k;
  }
  state.omega = count_between_colours(graph, state.theta, rows.k, team);
  return state;
}

BlockState state_from_init(const Restart& restart) {
  constexpr double kTrace = 1e-30;
  const Parameters& init = *restart.options.init;
  if (init.omega.empty()) {
    const double spread = restart.options.init_is_partition ? 0.1 : kTrace;
    return state_from_rows(restart.graph, restart.rows_of_init(), spread, restart.team);
  }
  // The trace keeps every edge possible if the graph has changed since that fit.
  BlockState state{init.theta.k, to_dense(init.theta), init.omega};
  for (double& value : state.theta) value += kTrace;
  for (double& value : state.omega) value = value / restart.graph.unit + kTrace;
  return state;
}

// Each colour favours one partner: itself, or another one if disassortative.
BlockState random_state(Restart& restart, bool assortative) {
  const Offset k = restart.options.k;
  BlockState state{
      restart.options.k,
      to_dense(random_rows(restart.graph, restart.options.k, restart.random, restart.team)),
      std::vector<double>(k * k)};
  const double faint = restart.random.log_uniform(0.02, 0.2) / static_cast<double>(k);
  for (Offset r = 0; r < k; ++r) {
    const Offset partner = assortative ? r : std::min(r + 1 - 2 * (r % 2), k - 1);
    for (Offset s = 0; s <= r; ++s) {
      state.omega[r * k + s] = state.omega[s * k + r] =
          s == partner ? 1.0 : faint * (0.5 + restart.random.uniform());
    }
  }
  return state;
}

BlockState first_state(Restart& restart) {
  if (restart.starts_from_init()) return state_from_init(restart);
  if (restart.options.method != Method::kFast || restart.number % 4 != 0) {
    return random_state(restart, restart.number % 2 == 0);
  }
  const PartitionStart start =
      find_partition(restart.graph, restart.options.k, restart.options.plan(restart.number),
                     restart.random, restart.team);
  return state_from_rows(restart.graph, rows_from_partition(restart.graph, start.partition), 0.1,
                         restart.team);
}

}  // namespace

Solution fit_block(Restart& restart) {
  return block_em(restart.graph, first_state(restart), restart.options.method == Method::kFast,
                  restart.options.stopping, restart.progress, restart.team);
}

}  // namespace linkmix
