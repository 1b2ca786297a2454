# Runs the benchmarks against the installed linkmix and rewrites the tables of docs/benchmarks.md:
#   Rscript bench/run.R [script ...]
# Each script gets a fresh R process. Run nothing else on the machine meanwhile.
scripts <- commandArgs(trailingOnly = TRUE)
if (length(scripts) == 0) {
  scripts <- c(
    "overlap", "league", "stages", "default-call", "given-k", "paper", "synthetic", "disjoint", "overlapping",
    "bridges", "prediction", "sides", "attributes", "layers", "time", "resume", "choose-k", "explain", "significance",
    "inference", "similarity", "explorer", "speed", "peers", "scale"
  )
}
for (script in scripts) {
  status <- system2(file.path(R.home("bin"), "Rscript"), file.path("bench", paste0(script, ".R")))
  if (status != 0) stop("The benchmark ", script, " failed.")
}
