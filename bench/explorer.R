# The explorer in headless Chromium, which draws without a graphics card: the time between frames while
# one drags, zooms and hovers in a view of about 20,000 edges, and the size of the page for larger graphs.
source("bench/common.R")
source("tests/testthat/helper-browser.R")
source("tests/testthat/helper-explore.R")

# Each gesture sends an event in every frame, from within the page so that R sets no pace.
gestures <- c(
  Drag = "fire(step === 0 ? 'pointerdown' : step === last ? 'pointerup' : 'pointermove', 120, {buttons: 1})",
  Zoom = "fire('wheel', 0, {deltaY: step % 40 < 20 ? -100 : 100}, WheelEvent)",
  Hover = "fire('pointermove', 100)",
  Sharpen = "step % 50 === 0 && explorer.stage.zoomBy(1.3)"
)

frame_times <- function(tab, gesture, frames = 100) {
  click_on(tab, "[title='Fit to the window']")
  ask_explorer(tab, paste0("(async () => {
    const canvas = explorer.frame.canvas.querySelector('canvas');
    const [box, last, times] = [canvas.getBoundingClientRect(), ", frames, ", []];
    const states = new Set();
    for (let step = 0; step <= last; ++step) {
      const fire = (type, radius, more, Kind = PointerEvent) => canvas.dispatchEvent(new Kind(type, {
        clientX: box.x + box.width / 2 + radius * Math.cos(step / 10), bubbles: true, pointerType: 'mouse',
        clientY: box.y + box.height / 2 + radius * Math.sin(step / 10), ...more
      }));
      ", gesture, ";
      await new Promise(requestAnimationFrame);
      times.push(performance.now());
      states.add(JSON.stringify([explorer.stage.camera, explorer.stage.hovered?.label]));
    }
    if (states.size < 2) throw new Error('The gesture had no effect');
    return times.slice(1).map((time, at) => time - times[at]);
  })()"))
}

planted <- function(n, m, k) {
  rates <- 2 * m / n^2 * (0.15 + diag(0.85 * k, k))
  graph <- igraph::sample_sbm(n, rates, rep(n / k, k))
  igraph::delete_edges(graph, sample(igraph::ecount(graph), max(igraph::ecount(graph) - 20000, 0)))
}

views <- list(
  polblogs = function() timed_fit(shared_graph("polblogs_16778"), 2),
  "planted, dense" = function() timed_fit(planted(2000, 21000, 10), 10),
  "planted, sparse" = function() timed_fit(planted(10000, 21000, 50), 50)
)

frames <- local({
  tab <- local_tab()
  tabulate_cases(names(views), function(name) {
    widget <- explore_communities(views[[name]]()$value)
    show_explorer(tab, widget)
    opening <- timed(click_on(tab, ".lmx-levels button:last-child"))$seconds
    times <- lapply(gestures, frame_times, tab = tab)
    c(
      list(
        Network = name, Vertices = decimals(nrow(widget$x$vertices), 0),
        Edges = decimals(ask_explorer(tab, "explorer.view.edges.length"), 0),
        "Drawn in, s" = figure(opening, 2)
      ),
      lapply(stats::setNames(times, paste0(names(times), ", ms")), function(each) {
        sprintf("%.0f (%.0f)", median(each), quantile(each, 0.95))
      })
    )
  })
})

pages <- local({
  tab <- local_tab()
  tabulate_cases(list(list("cond-mat-2005", 200), list("com-dblp", 1000)), function(case) {
    made <- local({
      fit <- timed_fit(shared_graph(case[[1]]), case[[2]], restarts = 1)$value
      timed(suppressMessages(explore_communities(fit)))
    })
    page <- made$value$x
    file <- save_explorer(made$value)
    loading <- timed(show_saved_explorer(tab, file))$seconds
    held <- function(part) paste(decimals(c(nrow(page[[part]]), page$totals[[part]]), 0), collapse = " of ")
    list(
      Network = case[[1]], k = figure(case[[2]]), "Vertices held" = held("vertices"), "Edges held" = held("edges"),
      "Made in, s" = figure(made$seconds, 2), "Data, MB" = decimals(file.size(file) / 1e6, 1),
      "Loaded in, s" = figure(loading, 2)
    )
  })
})

report("explorer-frames", frames)
publish("explorer-pages", pages)
