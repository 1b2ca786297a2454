#include "model/rates.h"

namespace linkmix {

Rates::Rates(const Parameters& parameters, const Buffer<double>& degrees, double volume, Team& team)
    : theta_(parameters.theta), degrees_(degrees), background_(parameters.background / volume) {
  if (parameters.omega.empty()) return;
  const Offset k = mixed_.k = theta_.k;
  std::vector<double> row(k);
  for (Vertex vertex = 0; vertex < theta_.size(); ++vertex) {
    team.check();
    std::fill(row.begin(), row.end(), 0.0);
    for (Offset entry = theta_.begin(vertex); entry < theta_.end(vertex); ++entry) {
      const double* omega = &parameters.omega[theta_.colours[entry] * k];
      for (Offset colour = 0; colour < k; ++colour) {
        row[colour] += theta_.values[entry] * omega[colour];
      }
    }
    mixed_.append_row(row.data());
  }
}

}  // namespace linkmix
