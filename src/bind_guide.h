#ifndef LINKMIX_BIND_GUIDE_H
#define LINKMIX_BIND_GUIDE_H

#include "binding.h"
#include "guide/guide.h"

namespace linkmix {

// A view of what core_guide() makes in R. Checks every index, since a saved fit may be damaged.
class GuideView {
 public:
  GuideView(const Rcpp::List& guide, Vertex vertices);

  Guide read(Team& team) const;

 private:
  AttributeTable table_;
  Guide rest_;
};

}  // namespace linkmix

#endif
