# Sourced by the other scripts. Installs what is missing: Debian's built packages if we are root or
# have passwordless sudo, and otherwise from CRAN into the user's library.

package_dependencies="Rcpp RcppArmadillo igraph Matrix generics"
test_dependencies="testthat bit64 callr data.table dplyr future future.batchtools ggplot2
  htmlwidgets jsonlite later network networkLite processx rlang rmarkdown shiny tibble tidygraph utf8
  vdiffr visNetwork websocket withr"
vignette_dependencies="knitr rmarkdown igraphdata maps threejs greed"

export MAKEFLAGS="${MAKEFLAGS:--j2}"

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo -n "$@"; fi
}

# Installs those of the named Debian packages that exist. Fails quietly where apt is not ours to use.
try_apt() {
  command -v apt-get >/dev/null && as_root true 2>/dev/null || return 1
  if [ -z "${apt_is_updated:-}" ]; then
    as_root apt-get update -qq || return 1
    apt_is_updated=yes
  fi
  local name available=()
  for name in "$@"; do
    if apt-cache show "$name" 2>/dev/null | grep '^Version' >/dev/null; then available+=("$name"); fi
  done
  [ ${#available[@]} -gt 0 ] || return 1
  echo "Installing ${available[*]}"
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${available[@]}" >/dev/null
}

# need_command COMMAND DEBIAN_PACKAGE
need_command() {
  command -v "$1" >/dev/null || try_apt "$2" || true
  command -v "$1" >/dev/null && return
  echo "Please install $1 (on Debian: $2), then run this again." >&2
  exit 1
}

missing_r_packages() {
  Rscript -e 'cat(Filter(function(x) !nzchar(system.file(package = x)), commandArgs(TRUE)))' "$@"
}

# Prints a library that we can write to, creating the user's own if need be.
writable_library() {
  Rscript -e 'library <- .libPaths()[1]
    if (file.access(library, 2) != 0) {
      library <- path.expand(strsplit(Sys.getenv("R_LIBS_USER"), .Platform$path.sep)[[1]][1])
      dir.create(library, showWarnings = FALSE, recursive = TRUE)
    }
    cat(library)'
}

# from_cran LIBRARY PACKAGE...
from_cran() {
  Rscript -e 'arguments <- commandArgs(TRUE)
    .libPaths(c(arguments[1], .libPaths()))
    if (identical(unname(getOption("repos")), "@CRAN@")) chooseCRANmirror(FALSE, ind = 1)
    install.packages(arguments[-1], lib = arguments[1], quiet = TRUE)' "$@"
}

need_r_packages() {
  need_command Rscript r-base-dev
  need_command make r-base-dev
  need_command c++ r-base-dev
  local missing
  missing=$(missing_r_packages "$@")
  [ -n "$missing" ] || return 0
  try_apt $(printf 'r-cran-%s\n' $missing | tr '[:upper:]' '[:lower:]') || true
  missing=$(missing_r_packages "$@")
  [ -n "$missing" ] || return 0
  echo "Building from CRAN: $missing"
  from_cran "$(writable_library)" $missing
  missing=$(missing_r_packages "$@")
  [ -n "$missing" ] || return 0
  echo "Could not install $missing. Run install.packages() in R to see why." >&2
  exit 1
}

# need_test_packages [PACKAGE...]
need_test_packages() {
  need_command Rscript r-base-dev
  # Debian lacks websocket, but has what it is built with.
  if [ -n "$(missing_r_packages websocket)" ]; then try_apt libssl-dev r-cran-cpp11 || true; fi
  need_r_packages $package_dependencies $test_dependencies "$@"
}

# Without these the browser tests skip, or fail if LINKMIX_REQUIRE_BROWSER is true. LINKMIX_BROWSER
# names a Chromium that is not on the PATH, or is "none" to leave those tests out.
try_browser() {
  [ "${LINKMIX_BROWSER:-}" != none ] || return 0
  command -v pandoc >/dev/null || try_apt pandoc || true
  [ -n "${LINKMIX_BROWSER:-}" ] || command -v chromium chromium-browser google-chrome >/dev/null ||
    try_apt chromium fonts-dejavu-core || true
}

# Prints a Makevars that puts ccache before the compiler. ccache goes by the contents of a file and
# of its headers, so no object is stale. LINKMIX_CLEAN_BUILD=true does without it.
cached_makevars() {
  echo "-include ${R_MAKEVARS_USER:-$HOME/.R/Makevars}"
  [ "${LINKMIX_CLEAN_BUILD:-}" != true ] || return 0
  command -v ccache >/dev/null || try_apt ccache >&2 || return 0
  echo 'CXX17 := CCACHE_NOHASHDIR=1 ccache $(CXX17)'
}

# install_linkmix LIBRARY. It builds in a copy, so the checkout stays clean.
install_linkmix() {
  local copy
  copy=$(mktemp -d)
  cp -R DESCRIPTION NAMESPACE R src man inst "$copy"
  cached_makevars >"$copy/user.mk"
  echo "Compiling linkmix"
  if ! R_MAKEVARS_USER="$copy/user.mk" R CMD INSTALL --preclean --library="$1" "$copy" \
    >"$copy/log" 2>&1; then
    cat "$copy/log" >&2
    exit 1
  fi
  rm -rf "$copy"
}

# Sets $library to one that holds this checkout's linkmix. LINKMIX_LIBRARY names one to reuse.
scratch_library() {
  library=${LINKMIX_LIBRARY:-$(mktemp -d)}
  [ -n "${LINKMIX_LIBRARY:-}" ] || trap 'rm -rf "$library"' EXIT
  [ -d "$library/linkmix" ] || install_linkmix "$library"
}

# The flags that compile a source file outside R CMD INSTALL.
compile_flags() {
  echo -std=c++17 -Isrc $(grep -o -e '-DARMA[A-Z0-9_=]*' src/Makevars) $(Rscript -e 'cat(paste("-isystem",
    c(R.home("include"), sapply(c("Rcpp", "RcppArmadillo"), \(x) system.file("include", package = x)))))')
}
