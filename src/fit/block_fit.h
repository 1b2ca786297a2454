#ifndef LINKMIX_FIT_BLOCK_FIT_H
#define LINKMIX_FIT_BLOCK_FIT_H

#include "fit/restarts.h"

namespace linkmix {

// One restart of the block model. A run rarely crosses between assortative and disassortative
// structure, so the restarts take turns to begin with each.
Solution fit_block(Restart& restart);

}  // namespace linkmix

#endif
