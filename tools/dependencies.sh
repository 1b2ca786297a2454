# Sourced by the other scripts. Installs what is missing: Debian's built packages if we are root or
# have passwordless sudo, and otherwise from CRAN into the user's library.

package_dependencies="Rcpp RcppArmadillo igraph Matrix generics"
test_dependencies="testthat bit64 callr data.table dplyr future future.batchtools ggplot2
  htmlwidgets jsonlite later network networkLite processx RcppHNSW rlang rmarkdown shiny slam tibble
  tidygraph utf8 vdiffr visNetwork websocket withr"
vignette_dependencies="knitr rmarkdown igraphdata maps threejs greed"

cores=$(getconf _NPROCESSORS_ONLN)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/linkmix
export MAKEFLAGS="${MAKEFLAGS:--j$cores}"
# Builds run in temporary folders and fresh clones, whose names must not count as a difference.
export CCACHE_NOHASHDIR=1

# check_choices "CHOICE..." ARGUMENT...
check_choices() {
  local argument choice
  for argument in "${@:2}"; do
    for choice in $1; do [ "$argument" != "$choice" ] || continue 2; done
    echo "There is no '$argument'. Choose among: $1." >&2
    exit 2
  done
}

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

# from_cran LIBRARY PACKAGE... Debugging symbols would only slow the build.
from_cran() {
  local makevars
  makevars=$(mktemp)
  user_makevars >"$makevars"
  printf '%sFLAGS += -g0\n' C CXX CXX11 CXX14 CXX17 >>"$makevars"
  R_MAKEVARS_USER=$makevars Rscript -e 'arguments <- commandArgs(TRUE)
    .libPaths(c(arguments[1], .libPaths()))
    if (identical(unname(getOption("repos")), "@CRAN@")) chooseCRANmirror(FALSE, ind = 1)
    install.packages(arguments[-1], lib = arguments[1], quiet = TRUE)' "$@"
  rm "$makevars"
}

# keep_current LIBRARY PACKAGE. Builds the package unless the library has CRAN's version for this R.
keep_current() {
  mkdir -p "$1"
  Rscript -e 'library <- commandArgs(TRUE)[1]
    package <- commandArgs(TRUE)[2]
    if (identical(unname(getOption("repos")), "@CRAN@")) chooseCRANmirror(FALSE, ind = 1)
    current <- package %in% rownames(installed.packages(library)) &&
      !package %in% rownames(old.packages(library, checkBuilt = TRUE))
    quit(status = as.integer(!current))' "$@" || from_cran "$@"
  test -d "$1/$2"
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

need_linters() {
  need_r_packages $package_dependencies testthat lintr
  need_command clang-format clang-format
  need_command clang-tidy clang-tidy
}

need_check_tools() {
  need_command pandoc pandoc
  need_command qpdf qpdf
  # Debian has these dependencies of greed built, though not greed itself.
  need_test_packages RSpectra gridExtra proxy $vignette_dependencies
}

has_libcxx() {
  printf '#include <thread>\nint main() {}\n' | clang++ -stdlib=libc++ -x c++ - -o /dev/null 2>/dev/null
}

need_libcxx() {
  need_command clang++ clang
  has_libcxx || try_apt libc++-dev libc++abi-dev || true
  has_libcxx && return
  echo "Please install libc++ (on Debian: libc++-dev and libc++abi-dev)." >&2
  exit 1
}

# need_cross_tools arm|windows
need_cross_tools() {
  if [ "$1" = arm ]; then
    need_command aarch64-linux-gnu-g++ g++-aarch64-linux-gnu
    need_command qemu-aarch64 qemu-user
  else
    need_command x86_64-w64-mingw32-g++-posix g++-mingw-w64-x86-64-posix
    need_command wine wine
  fi
}

# Whether to build through ccache. It goes by the contents of a file and of its headers, so no object
# is stale. LINKMIX_CLEAN_BUILD=true does without it.
try_ccache() {
  [ "${LINKMIX_CLEAN_BUILD:-}" != true ] && { command -v ccache >/dev/null || try_apt ccache >&2; }
}

user_makevars() {
  echo "-include ${R_MAKEVARS_USER:-$HOME/.R/Makevars}"
}

# Prints the Makevars of every build of linkmix. With the same flags, they share their objects.
cached_makevars() {
  # Line numbers suffice for a backtrace, and compile faster. A user's own Makevars can ask for more.
  echo 'CXX17FLAGS += -g1'
  user_makevars
  try_ccache || return 0
  cat <<'END'
CXX17 := ccache $(CXX17)
# R CMD check reaches the headers of Rcpp through links in a folder whose name changes.
CLINK_CPPFLAGS := $(shell for flag in $(CLINK_CPPFLAGS); do \
  echo "-I'$$(cd "$$(echo "$$flag" | cut -c 3-)" && pwd -P)'"; done)
END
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
