// The two forms of a fit's rows. Neither converts to the other but through these functions.
#ifndef LINKMIX_MODEL_THETA_H
#define LINKMIX_MODEL_THETA_H

#include "graph/partition.h"
#include "model/sparse_rows.h"

namespace linkmix {

// The parameters theta_iz.
struct Theta : SparseRows {};

// The paper's k_iz: the expected ends of each colour at each vertex.
struct ColourDegrees : SparseRows {};

// In the link model k_iz = theta_iz * sqrt(kappa_z).
ColourDegrees to_colour_degrees(Theta theta);
Theta to_theta(ColourDegrees degrees);

// The block model's theta has columns that sum to 1.
Theta to_block_theta(ColourDegrees degrees);

// Adds up the colours that `colours` gives one label, and drops those that it labels -1.
ColourDegrees merge_colours(const ColourDegrees& rows, const Partition& colours);

}  // namespace linkmix

#endif
