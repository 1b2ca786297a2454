readers <- list(
  print = function(fit) capture.output(print(fit)), summary = summary, tidy = tidy, glance = glance,
  membership = membership_matrix, edges = edge_communities, edge_matrix = edge_matrix,
  omega = block_matrix, groups = groups, loglik = logLik, history = fit_history, predict = predict,
  missing = missing_links, augment = function(fit) igraph::vertex_attr(augment(fit)),
  simulate = function(fit) igraph::as_edgelist(simulate(fit, seed = 1)[[1]]),
  disjoint = function(fit) unclass(disjoint_communities(fit, refine = if (is.null(fit$homes)) "paper" else "none"))
)

test_that("a saved fit works in a new process, and resumes", {
  skip_unless_processes()
  path <- withr::local_tempfile()
  graph <- igraph::set_vertex_attr(karate, "name", value = paste0("v", 1:34))
  for (model in c("link", "robust", "block")) {
    fit <- seeded_fit(graph, 2, model = model)
    saveRDS(fit, path)
    there <- callr::r(function(path, readers) {
      library(linkmix)
      fit <- readRDS(path)
      resumed <- link_communities(edge_communities(fit), init = fit, model = fit$model)
      list(lapply(readers, function(read) read(fit)), resumed$loglik)
    }, list(path, readers))
    expect_equal(there[[1]], lapply(readers, function(read) read(fit)))
    expect_equal(there[[2]], fit$loglik, tolerance = 1e-5)
  }
})

test_that("fits saved in every format open whole", {
  for (format in seq_len(fit_format)) {
    for (fit in readRDS(test_path("fixtures", paste0("format-", format, ".rds")))) {
      expect_equal(fit$format, format)
      adjacency <- dense_adjacency(augment(fit))^check_fit(fit)$weight_power
      for (read in readers) expect_gt(length(read(fit)), 0)
      if (has_unobserved(fit$network)) {
        expect_gt(sum(check_fit(fit)$unseen_degrees), 0)
        next
      }
      expect_equal(as.numeric(logLik(fit)), if (is.null(fit$network$form)) {
        reference_loglik(adjacency, reference_rates(fit, adjacency))
      } else {
        reference_sides(fit, augment(fit))$loglik
      })
      if (!is.null(fit$homes)) next
      if (fit$model != "block") expect_equal(cut(seeded(community_levels(fit)), 1)$degrees, fit$degrees)
      power <- check_fit(fit)$weight_power
      resumed <- link_communities(
        augment(fit),
        init = fit, model = fit$model, weight_power = power, directed = is_directed(fit$network)
      )
      expect_equal(resumed$loglik, fit$loglik, tolerance = 1e-4)
    }
  }
})

test_that("fits of format 1 predict by their fitted rates", {
  for (fit in readRDS(test_path("fixtures", "format-1.rds"))) {
    adjacency <- dense_adjacency(augment(fit))
    rates <- reference_rates(fit, adjacency)
    expect_equal(predict(fit), rates[cbind(fit$network$from, fit$network$to)])
    expect_equal(missing_links(fit, 1)$expected, max(rates[upper.tri(rates) & adjacency == 0]))
  }
})

test_that("fits of formats 2 and 3 predict without triangles", {
  saved <- c(readRDS(test_path("fixtures", "format-2.rds")), readRDS(test_path("fixtures", "format-3.rds")))
  for (fit in Filter(function(fit) fit$model == "robust", saved)) {
    rates <- reference_forecast(fit, dense_adjacency(augment(fit))^check_fit(fit)$weight_power, 1)
    expect_equal(predict(fit), rates[cbind(fit$network$from, fit$network$to)])
  }
})

test_that("fits of format 5 keep their labels and names", {
  for (fit in readRDS(test_path("fixtures", "format-5.rds"))) {
    table <- vertex_communities(fit)
    expect_equal(table$label, paste("Member", table$vertex))
    expect_equal(table$name, c("Officer", "Instructor")[table$community])
  }
})

test_that("fits of format 7 keep their attributes and known members", {
  fits <- readRDS(test_path("fixtures", "format-7.rds"))
  expect_equal(community_attributes(fits[[2]], 1)$value, c("Hi", "John"))
  expect_equal(fits[[3]]$community_names[fits[[3]]$membership[c(1, 34)]], c("Hi", "John"))
  for (fit in fits[2:3]) expect_gt(igraph::compare(seeded(update(fit))$membership, fit$membership, "rand"), 0.9)
})

test_that("fits of format 8 keep their layers and tracks", {
  saved <- readRDS(test_path("fixtures-layers", "format-8.rds"))
  for (fit in c(saved[c("noisy", "crossed")], saved$tracks$fits)) {
    expect_equal(fit$format, 8)
    for (read in readers) expect_gt(length(read(fit)), 0)
    expect_equal(sum(community_activity(fit)$share), fit$k)
  }
  expect_equal(layer_weights(saved$noisy)$weight[3], 0)
  expect_equal(layer_weights(saved$crossed)$group, 1:2)
  expect_setequal(tidy(saved$tracks)$community, 1:2)
})

test_that("a newer format is refused", {
  fit <- seeded_fit(karate, 2)
  fit$format <- 99L
  for (read in readers) expect_refusal(read(fit), "newer linkmix")
  expect_refusal(link_communities(karate, init = fit), "newer linkmix")
})

# The errors that are not linkmix's own, when each field of a fit is damaged in each way.
failures_of_damaged <- function(fit) {
  paths <- c(
    as.list(names(fit)),
    lapply(union(c("weight", "names", "untempered"), names(fit$network)), function(field) c("network", field)),
    lapply(names(fit$memberships), function(field) c("memberships", field))
  )
  damages <- list(
    function(x) NULL, function(x) "text", function(x) x[-1], function(x) list(x), rev,
    function(x) replace(x, 1, NA), function(x) replace(x, 1, -1L), function(x) replace(x, 1, 1000000L),
    function(x) replace(x, seq_along(x), 0)
  )
  model <- fit$model
  uses <- c(readers, resume = function(fit) link_communities(karate, init = fit, model = model))
  failures <- character()
  for (path in paths) {
    for (damage in damages) {
      damaged <- unclass(fit)
      damaged$memberships <- as.list(fit$memberships)
      damaged[[path]] <- tryCatch(damage(damaged[[path]]), error = function(error) NULL)
      if (is.list(damaged$memberships)) {
        attributes(damaged$memberships)[c("class", "row.names")] <- attributes(fit$memberships)[c("class", "row.names")]
      }
      for (use in names(uses)) {
        tryCatch(
          suppressMessages(suppressWarnings(uses[[use]](structure(damaged, class = "linkmix")))),
          linkmix_error = identity,
          error = function(error) failures <<- c(failures, paste(toString(path), use, conditionMessage(error)))
        )
      }
    }
  }
  failures
}

test_that("damage to any field gives an error or a result, never a crash", {
  # Or a huge theta would have simulate() draw millions of edges.
  withr::local_options(linkmix.memory_limit = 1e7)
  for (model in c("block", "robust")) {
    expect_equal(failures_of_damaged(seeded_fit(karate, 2, model = model, weights = 1:78)), character())
  }
  named <- name_communities(seeded_fit(karate, weights = 1:78, weight_power = 0.25, labels = paste("Member", 1:34)))
  expect_equal(failures_of_damaged(named), character())
  guided <- seeded_fit(karate, attributes = list(half = 1:34 > 17), attribute_weight = 1, known = list(a = 1, b = 34))
  expect_equal(failures_of_damaged(guided), character())
  expect_equal(failures_of_damaged(seeded_fit(crossed_layers(), layers = "layer")), character())
  for (case in sided_fits(igraph::set_edge_attr(karate, "weight", value = 1:78), 2, model = "robust", restarts = 2)) {
    expect_equal(failures_of_damaged(case$fit), character())
  }
})
