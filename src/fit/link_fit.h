// One restart of the link model, from its start to its likelihood.
#ifndef LINKMIX_FIT_LINK_FIT_H
#define LINKMIX_FIT_LINK_FIT_H

#include "fit/restart.h"

namespace linkmix {

Solution fit_link_fast(Restart& restart);

// By the naive or the pruned algorithm, from a random start.
Solution fit_link_as_published(Restart& restart);

}  // namespace linkmix

#endif
