test_that("every function that a message advises exists", {
  strings_in <- function(code) {
    if (is.character(code)) code else if (is.call(code)) unlist(lapply(Filter(is_present, as.list(code)), strings_in))
  }
  is_present <- function(part) !identical(part, substitute())
  functions <- Filter(is.function, as.list(asNamespace("linkmix")))
  text <- unlist(lapply(functions, function(fun) strings_in(body(fun))))
  calls <- unique(unlist(regmatches(text, gregexpr("[[:alnum:]._:]+(?=\\()", text, perl = TRUE))))
  # Regular expressions have brackets too.
  calls <- setdiff(grep("^[[:alpha:]][[:alnum:]._:]{2,}$", calls, value = TRUE), "std::")
  expect_gt(length(calls), 20)
  # These are named beside their package.
  calls[calls == "mutate"] <- "tidygraph::mutate"
  calls[calls == "fread"] <- "data.table::fread"
  for (call in calls) {
    package <- if (grepl("::", call)) sub("::.*", "", call) else "linkmix"
    if (requireNamespace(package, quietly = TRUE)) expect_true(is.function(eval(str2lang(call))), label = call)
  }
})

test_that("the advice on kinds of vertex works", {
  graph <- igraph::make_ring(8)
  refusal <- expect_refusal(link_communities(graph, 2, bipartite = TRUE), "does not say")
  eval(str2lang(sub(".*as by (.*type), or.*", "\\1", conditionMessage(refusal))))
  expect_equal(link_communities(graph, 2, bipartite = TRUE)$network$form, "two-mode")
})

test_that("a thread that cannot start gets its advice under either C++ library", {
  for (class in c("std::system_error", "std::__1::system_error", "std::bad_alloc")) {
    failure <- errorCondition("no threads", class = c(class, "C++Error"))
    expect_error(call_core(stop(failure)), "fewer `threads`", class = "linkmix_memory_error")
  }
})
