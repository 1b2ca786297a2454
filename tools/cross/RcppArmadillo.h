// Stands in for R's header, so that the core builds for a platform whose R is not at hand.
#include <armadillo>
