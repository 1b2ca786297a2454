#ifndef LINKMIX_FIT_GUIDED_FIT_H
#define LINKMIX_FIT_GUIDED_FIT_H

#include "fit/restarts.h"

namespace linkmix {

// The link model's fit in which each vertex has further edge ends of its home's colour, and only
// its own and its neighbours' homes as colours.
Solution fit_with_homes(Restart& restart);

}  // namespace linkmix

#endif
