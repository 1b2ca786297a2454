# Headless Chromium, driven as a user would drive it, over the DevTools protocol.

# LINKMIX_BROWSER names one that is not on the PATH, or is "none".
find_browser <- function() {
  given <- Sys.getenv("LINKMIX_BROWSER")
  found <- Sys.which(if (nzchar(given)) given else c("chromium", "chromium-browser", "google-chrome"))
  unname(found[nzchar(found)][1])
}

skip_unless_browser <- function() {
  testthat::skip_on_cran()
  packages <- c("callr", "htmlwidgets", "later", "processx", "rmarkdown", "shiny", "visNetwork", "websocket")
  absent <- c(
    Filter(function(package) !nzchar(system.file(package = package)), packages),
    if (is.na(find_browser())) "Chromium (put it on the PATH, or in LINKMIX_BROWSER)",
    if (!nzchar(Sys.which("pandoc"))) "pandoc"
  )
  if (length(absent) > 0) {
    reason <- paste("The browser tests need", toString(absent))
    if (identical(Sys.getenv("LINKMIX_REQUIRE_BROWSER"), "true")) stop(reason) else testthat::skip(reason)
  }
}

# The first value of `check()` that is neither NULL nor FALSE, or else NULL. Messages arrive meanwhile.
poll <- function(check, seconds = 60) {
  deadline <- Sys.time() + seconds
  while (Sys.time() < deadline) {
    value <- check()
    if (!is.null(value) && !isFALSE(value)) {
      return(value)
    }
    later::run_now(0.02)
  }
}

await <- function(check, what) {
  value <- poll(check)
  if (is.null(value)) stop("Gave up waiting for ", what)
  value
}

# Starts a browser, which ends with `frame`, and returns the address of its DevTools.
start_browser <- function(frame) {
  profile <- withr::local_tempdir(.local_envir = frame)
  process <- processx::process$new(find_browser(), c(
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage", "--force-color-profile=srgb",
    "--remote-debugging-port=0", paste0("--user-data-dir=", profile),
    if (Sys.info()[["effective_user"]] == "root") "--no-sandbox", "about:blank"
  ), env = c("current", TMPDIR = profile), cleanup_tree = TRUE)
  withr::defer(process$kill_tree(), frame)
  file <- file.path(profile, "DevToolsActivePort")
  await(function() {
    if (!process$is_alive()) stop("The browser ended with status ", process$get_exit_status())
    lines <- if (file.exists(file)) readLines(file, warn = FALSE)
    if (length(lines) == 2) paste0("ws://127.0.0.1:", lines[1], lines[2])
  }, "the browser to start")
}

# A browser's tab. It notes the `requests` that its page makes, and the `errors` that it throws.
local_tab <- function(frame = parent.frame()) {
  tab <- list2env(list(replies = list(), sent = 0L))
  tab$socket <- websocket::WebSocket$new(start_browser(frame), maxMessageSize = 2^28, errorLogChannels = "none")
  withr::defer(tab$socket$close(), frame)
  tab$socket$onMessage(function(event) receive(tab, jsonlite::parse_json(event$data, simplifyVector = TRUE)))
  await(function() tab$socket$readyState() == 1L, "the browser to answer")
  target <- command(tab, "Target.createTarget", url = "about:blank")$targetId
  tab$session <- command(tab, "Target.attachToTarget", targetId = target, flatten = TRUE)$sessionId
  for (domain in c("Page", "Network", "Runtime")) command(tab, paste0(domain, ".enable"))
  command(tab, "Emulation.setFocusEmulationEnabled", enabled = TRUE)
  tab
}

# For a script from a file, the browser gives only the text.
exception_text <- function(details) {
  paste(details[["text"]], details[["exception"]]$description)
}

receive <- function(tab, message) {
  details <- message$params
  if (!is.null(message$id)) {
    tab$replies[[as.character(message$id)]] <- message
  } else if (message$method == "Network.requestWillBeSent") {
    tab$requests <- c(tab$requests, details$request$url)
  } else if (message$method == "Runtime.exceptionThrown") {
    tab$errors <- c(tab$errors, exception_text(details$exceptionDetails))
  } else if (message$method == "Runtime.consoleAPICalled" && details$type == "error") {
    tab$errors <- c(tab$errors, toString(details$args$value))
  } else if (message$method == "Page.loadEventFired") {
    tab$loaded <- TRUE
  }
}

command <- function(tab, method, ...) {
  id <- tab$sent <- tab$sent + 1L
  message <- Filter(length, list(id = id, method = method, params = list(...), sessionId = tab$session))
  tab$socket$send(as.character(jsonlite::toJSON(message, auto_unbox = TRUE)))
  reply <- await(function() tab$replies[[as.character(id)]], method)
  tab$replies[[as.character(id)]] <- NULL
  if (!is.null(reply$error)) stop(method, ": ", reply$error$message)
  reply$result
}

# The value of some JavaScript, whose %s stand for the other arguments.
run_script <- function(tab, script, ...) {
  values <- lapply(list(...), jsonlite::toJSON, auto_unbox = TRUE)
  script <- if (length(values) > 0) do.call(sprintf, c(script, values)) else script
  reply <- command(tab, "Runtime.evaluate", expression = script, returnByValue = TRUE, awaitPromise = TRUE)
  if (!is.null(reply$exceptionDetails)) stop(exception_text(reply$exceptionDetails))
  reply$result$value
}

next_frames <- function(tab) {
  run_script(tab, "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
}

resize_window <- function(tab, width, height, density = 1) {
  command(
    tab, "Emulation.setDeviceMetricsOverride",
    width = width, height = height, deviceScaleFactor = density, mobile = FALSE
  )
}

visit <- function(tab, address) {
  resize_window(tab, 1000, 700)
  tab$requests <- tab$errors <- character()
  tab$loaded <- FALSE
  command(tab, "Page.navigate", url = address)
  await(function() tab$loaded, address)
}

file_address <- function(path) {
  paste0("file:///", sub("^/", "", utils::URLencode(normalizePath(path, "/"))))
}

mouse <- function(tab, type, point, ...) {
  command(tab, "Input.dispatchMouseEvent", type = type, x = point[[1]], y = point[[2]], ...)
}

hover <- function(tab, point) mouse(tab, "mouseMoved", point)

turn_wheel <- function(tab, point, by) mouse(tab, "mouseWheel", point, deltaX = 0, deltaY = by)

# Presses at the first of a list of points, and lets go at the last.
drag <- function(tab, points) {
  hover(tab, points[[1]])
  mouse(tab, "mousePressed", points[[1]], button = "left", buttons = 1, clickCount = 1)
  for (point in points[-1]) {
    # Moves that come faster than a hand's are not taken for a drag.
    next_frames(tab)
    mouse(tab, "mouseMoved", point, button = "left", buttons = 1)
  }
  mouse(tab, "mouseReleased", points[[length(points)]], button = "left", clickCount = 1)
}

click <- function(tab, point) drag(tab, list(point))

double_click <- function(tab, point) {
  click(tab, point)
  next_frames(tab)
  for (type in c("mousePressed", "mouseReleased")) {
    mouse(tab, type, point, button = "left", buttons = as.integer(type == "mousePressed"), clickCount = 2)
  }
}

reload <- function(tab) {
  tab$loaded <- FALSE
  command(tab, "Page.reload")
  await(function() tab$loaded, "the reload")
}

# -1 is Back, and 1 Forward.
step_history <- function(tab, steps) {
  run_script(tab, "new Promise(done => {
    addEventListener('popstate', () => done(), {once: true});
    history.go(%s);
  })", steps)
}

press <- function(tab, key) {
  code <- c(Tab = 9, Enter = 13, Escape = 27, ArrowLeft = 37, ArrowUp = 38, ArrowRight = 39, ArrowDown = 40)[key]
  text <- if (key == "Enter") "\r" else if (is.na(code)) key else ""
  for (type in c("keyDown", "keyUp")) {
    command(
      tab, "Input.dispatchKeyEvent",
      type = type, key = key, text = text, windowsVirtualKeyCode = if (is.na(code)) 0 else unname(code)
    )
  }
}

type_text <- function(tab, text) {
  for (key in strsplit(text, "")[[1]]) press(tab, key)
}

# The middle of the first element that matches, scrolled into view.
centre_of <- function(tab, selector) {
  await(function() {
    run_script(tab, "{
      const element = document.querySelector(%s);
      element?.scrollIntoView({block: 'nearest'});
      const box = element?.getBoundingClientRect();
      box?.width ? [box.x + box.width / 2, box.y + box.height / 2] : null;
    }", selector)
  }, selector)
}

# The text of each visible element that matches.
texts_of <- function(tab, selector) {
  as.character(run_script(
    tab, "[...document.querySelectorAll(%s)].filter(one => one.checkVisibility()).map(one => one.textContent)", selector
  ))
}

save_screenshot <- function(tab, path) {
  writeBin(jsonlite::base64_dec(command(tab, "Page.captureScreenshot")$data), path)
}
