#ifndef LINKMIX_FIT_ROTATE_H
#define LINKMIX_FIT_ROTATE_H

#include <optional>

#include "model/theta.h"
#include "runtime/team.h"

namespace linkmix {

// The link model's rates do not change when theta is rotated. Zeros pin the rotation, but a
// near-complete graph has few, and its fit stops at any of many theta. Returns the one nearest to a
// partition, if that has no negative entry.
std::optional<Theta> rotate_to_partition(const Theta& theta, const Team& team);

}  // namespace linkmix

#endif
