# Three stars with rims, led by their hubs a1, b1 and c1.
wheels <- do.call(rbind, lapply(c("a", "b", "c"), function(wheel) {
  data.frame(from = paste0(wheel, c(rep(1, 11), 2:11)), to = paste0(wheel, c(2:12, 3:12)))
}))
wheel_fit <- seeded_fit(wheels, 3)
vertices <- paste0(rep(c("a", "b", "c"), each = 12), 1:12)

# The names of the three wheels, in that order.
wheel_names <- function(fit) {
  members <- vertex_communities(fit)
  members$name[match(c("a2", "b2", "c2"), members$vertex)]
}

names_by <- function(values) wheel_names(name_communities(wheel_fit, by = stats::setNames(values, vertices)))

test_that("names can be given, changed and removed", {
  fit <- name_communities(wheel_fit, c("x", "y", "z"))
  expect_equal(fit$community_names, c("x", "y", "z"))
  expect_equal(name_communities(fit, c(z = "x", "1" = "w"))$community_names, c("w", "y", "x"))
  expect_equal(name_communities(wheel_fit, c("2" = "y"))$community_names, c("1", "y", "3"))
  expect_identical(name_communities(fit, NA), wheel_fit)
})

test_that("communities are named after their leaders by default", {
  expect_equal(wheel_names(name_communities(wheel_fit)), c("a1", "b1", "c1"))
  expect_setequal(name_communities(seeded_fit(karate, 2))$community_names, c("vertex 1", "vertex 34"))
  shared_hub <- seeded_fit(graph_of(rep(c(1, 2, 8), c(12, 4, 4)), c(2:13, 3:6, 9:12)), 2)
  expect_setequal(name_communities(shared_hub)$community_names, c("vertex 1 (vertex 2)", "vertex 1 (vertex 8)"))
})

test_that("an attribute names each community by the value that marks it out", {
  # The second wheel has more of what is common everywhere.
  expect_equal(names_by(rep(c("usual", "odd", "usual", "other"), c(19, 5, 2, 10))), c("usual", "odd + others", "other"))
  # Two members are too few, however rare their value.
  expect_equal(names_by(rep(c("rare", "x", "y", "z"), c(2, 10, 12, 12))), c("x", "y", "z"))
  expect_equal(names_by(rep(c("x", "y", "x"), each = 12)), c("x (a1)", "y", "x (c1)"))
  expect_equal(names_by(toupper(vertices)), c("A1", "B1", "C1"))
  expect_equal(names_by(rep(c(3, 1.5, NA), each = 12)), c("value 3", "value 1.5", "c1"))
  expect_equal(names_by(rep(c("background", "y", "z"), each = 12)), c("background (a1)", "y", "z"))
  sets <- list(wide = vertices[1:30], first = vertices[1:9], second = vertices[13:24])
  expect_equal(wheel_names(name_communities(wheel_fit, by = sets)), c("first", "second", "c1"))
  expect_equal(wheel_names(name_communities(wheel_fit, c(c1 = "third"), sets)), c("first", "second", "third"))
  floors <- seeded_fit(igraph::set_vertex_attr(necklace(2, 8), "floor", value = rep(1:2, each = 8)), 2)
  expect_setequal(name_communities(floors, by = "floor")$community_names, c("floor 1", "floor 2"))
})

rooms <- seeded_fit(necklace(6, 24), init = rep(1:6, each = 24))

# The name of the community of the first 24 vertices.
first_name <- function(by) name_communities(rooms, by = by)$community_names[rooms$membership[2]]

test_that("a name covers its community, or says that it does not", {
  classes <- function(...) c(rep(letters[seq_along(c(...))], c(...)), rep("z", 144 - sum(...)))
  expect_equal(first_name(classes(10, 14)), "b + a")
  expect_equal(first_name(classes(9, 8, 7)), "a + b + c")
  expect_equal(first_name(classes(6, 6, 6, 6)), "a + b + c + others")
  expect_equal(first_name(classes(20, 4)), "a")
  expect_equal(first_name(classes(10)), "a + others")
  expect_match(first_name(classes(5)), "^vertex")
})

test_that("of sets that say the same, the name is the one with the strongest evidence", {
  expect_equal(first_name(list(broad = 1:60, exact = 1:22, part = 1:10, other = 100:120)), "exact")
  expect_equal(first_name(list(half = 1:13, again = 1:12, rest = 14:24)), "half + rest")
})

test_that("a value that is not significant is never a name", {
  by_leader <- name_communities(rooms)$community_names
  for (by in list(rep(c("x", "y"), 72), rep(c("x", "x", "x", "y"), 36), rep("x", 144), 1:144 %% 72)) {
    expect_equal(name_communities(rooms, by = by)$community_names, by_leader)
  }
  expect_equal(name_communities(seeded_fit(karate, 1), by = rep(1:2, c(10, 24)))$community_names, "vertex 34")
})

test_that("a two-mode fit takes its names from either kind", {
  visits <- diag(3) %x% matrix(1, 24, 6)
  dimnames(visits) <- list(paste0("plant", 1:72), paste0("bee", 1:18))
  fit <- seeded_fit(visits, 3)
  names_from <- function(by) sort(suppressMessages(name_communities(fit, by = by))$community_names)
  families <- rep(c("aster", "mint", "rose"), each = 24)
  genera <- rep(c("Andrena", "Apis", "Bombus"), each = 6)
  expect_equal(names_from(c(families, rep(c("Apis", "Bombus"), 9))), unique(families))
  expect_equal(names_from(c(rep(c("aster", "mint"), 36), genera)), unique(genera))
  expect_equal(names_from(c(families, genera)), unique(families))
  expect_equal(names_from(genera), unique(genera))
  expect_match(names_from(rownames(visits)), "^plant")
  expect_match(names_from(colnames(visits)), "^bee")
})

test_that("saved fits of every kind get distinct names", {
  for (fit in unlist(lapply(list.files(test_path("fixtures"), "^format", full.names = TRUE), readRDS), FALSE)) {
    same <- stats::setNames(rep("same", fit$network$n), fit$names)
    for (named in list(name_communities(fit), name_communities(fit, by = same))) {
      expect_length(unique(colnames(membership_matrix(named))), fit$k)
      expect_match(colnames(membership_matrix(named)), "[[:alpha:]]")
    }
  }
})

test_that("names that would confuse are refused", {
  expect_refusal(name_communities(wheel_fit, "colour"), "use `by`")
  expect_refusal(name_communities(wheel_fit, 1:3), "must be text")
  expect_refusal(name_communities(wheel_fit, c("x", "y", "x")), "two communities called \"x\"")
  for (name in c(NA, " ", "background")) expect_refusal(name_communities(wheel_fit, c("x", name, "z")), "position 2")
  expect_refusal(name_communities(wheel_fit, c("4" = "x")), "from 1 to 3")
  expect_refusal(name_communities(wheel_fit, c("1" = "x", "1" = "y")), "twice")
  expect_refusal(name_communities(wheel_fit, NA, by = "name"), "only one")
  expect_refusal(name_communities(wheel_fit, by = "colour"), "`by` is \"colour\"")
})
