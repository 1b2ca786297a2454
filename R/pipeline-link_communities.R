#' Find overlapping communities
#'
#' Fits the link-community model of Ball, Karrer and Newman (2011). In this model each edge belongs to one of `k`
#' communities, called its *colour*. A vertex can have edges of several colours, and so belong to several communities.
#' Only `graph` is needed: the number of communities is then chosen from the data.
#'
#' @section Input:
#' A data frame or matrix is read either as a table with a row for each edge, or as a matrix with an entry for each pair
#' of vertices. The first of the rules below that applies decides, and a message says so wherever the reading is a
#' guess. To insist on a table of edges, give `ends`. To insist on two kinds of vertex, give `bipartite = TRUE`.
#'
#' | If it | It is read as |
#' |---|---|
#' | is given with `ends`, or has the column that `layers` names | edges |
#' | is a `table`, an `xtabs`, a sparse matrix, or a matrix of tm, slam or quanteda | a matrix |
#' | has text, other than one column that names the rows | edges |
#' | has the same names for its rows and its columns | a matrix |
#' | has columns `from` and `to`, `source` and `target`, or `weight`, unless they hold counts like the rest | edges |
#' | is square; a data frame must also be symmetric, sparse or zero on its diagonal | a matrix |
#' | is given with `bipartite = TRUE`; a data frame must also have named rows or over 12 columns | a matrix |
#' | has up to three columns | edges, unless it has named rows and looks like counts |
#' | is a wider matrix, or a data frame with named rows or many zeros | a matrix |
#' | is any other data frame | edges |
#'
#' * The ends of the edges are in the columns that `ends` names, or else in `from` and `to`, `source` and `target`, or
#'   `tail` and `head`, in upper or lower case. Failing those, they are in the first two columns that are not row
#'   numbers, unless another pair of columns clearly holds the vertices.
#' * A square matrix is an adjacency matrix, in which an undirected loop has \eqn{A_{ii} = 2}. Any other matrix has one
#'   kind of vertex in its rows and another in its columns. Totals and empty columns are passed over.
#' * A larger entry means a stronger tie. For distances, correlations or measurements, see [similarity_graph()].
#' * An id names a vertex, and is never taken as its position. Vertices are ordered by value if the ids are numbers, and
#'   otherwise by first appearance. Space around a name is dropped, and a wholly empty row is skipped. `1e+05` and
#'   `100000` are one vertex. So are two Unicode spellings of an accented name, if the utf8 package is installed.
#' * Unless `directed = TRUE`, direction is ignored, and each arc counts as an edge.
#' * A repeated edge adds weight, and weight 0 is no edge. Multiplying all weights by a constant changes
#'   no fraction, member or chosen `k`.
#' * Isolated vertices are kept, and belong to no community unless `attributes` or `known` place them.
#' * Values for the vertices, such as `labels`, `init`, attributes, sets and layouts, are matched by name, or else by
#'   label. Only values without names go by position.
#'
#' @section Direction and two modes:
#' In a directed fit, each vertex has one parameter for sending and one for receiving in each community. Membership is
#' judged on both together, and the argument `mode` of [membership_matrix()] and [vertex_communities()] shows either
#' alone. Usually vertices send to the same communities that they receive from, and the directed fit then starts from
#' the undirected one. If they do not, as where one group feeds another, each community consists of a set of senders and
#' their receivers. `print()` says which case holds. In the second case, [disjoint_communities()] gives the groups of
#' vertices that play the same role.
#'
#' In a two-mode fit only pairs of different kinds can be joined, and each community has both kinds. The
#' link model is then a Poisson matrix factorisation. A matrix's rows, or a table's first ends, come
#' first among the vertices.
#'
#' @section When k is left out:
#' Many networks have communities at several levels, from coarse to fine. A search finds the level that stands out most,
#' and takes the consensus of several runs. `print()` names the other levels, which [community_levels()] gives, and says
#' if one of them stands out nearly as much. Cliques that share single vertices are a community each. Where no partition
#' describes the graph, as when most vertices are in several communities, `k` is that of the fit which best predicts
#' held-out edges. That takes a dozen fits or more. Nested or sparse groups, such as circles of friends, are recovered
#' poorly.
#'
#' The model is then fitted from that partition, and each vertex may belong only to its own and its neighbours' starting
#' communities. The result is a fixed point of the paper's algorithm, with communities of about the sizes that the
#' search found. A fit with `k` given usually reaches a higher likelihood, mostly by making the communities more equal
#' in size. If that loses one of about `k` communities that the search finds, the search's are kept, unless `restarts`
#' is given. `restarts` and `control` affect the fit but not the search, and further restarts also aim at the highest
#' likelihood.
#'
#' The members of each community are connected to each other, except that tiny components of the graph are pooled in one
#' community. `print()` says when that has happened. The block model has no levels, and its communities need not be
#' connected.
#'
#' @section Attributes:
#' With `attributes`, each vertex has a *primary community*, which all its attributes are drawn from, even if its edges
#' lie in several. The edges and the attributes together decide which that is. The model is then fitted as if each
#' vertex had some extra edges there. The reported fractions include those extra edges, and the reported degrees do not.
#' A vertex without edges is placed by its attributes alone, and its fractions are the probabilities of each primary
#' community.
#'
#' * Text, factors, logical values and numbers with up to 12 values are categories. Other numbers and dates are cut into
#'   up to eight ranges of equal size. `NA` says nothing. Ids and constants are passed over, with a message.
#' * A matrix that is sparse, or in which a third of the entries are zero, is taken to hold counts, such as those of
#'   words. In any other matrix each column is a separate attribute.
#' * Rows are matched to the vertices by their names or by a column of vertices, and otherwise by position.
#' * With `attribute_weight = "auto"`, an attribute counts only if neighbours, or vertices that share a neighbour, are
#'   more alike in it than chance would make them. If none is, the fit is that of the edges alone. `print()` says
#'   which counted, and how much.
#'
#' With `k` left out, informative attributes may lead to a coarser level than the edges alone would. The members of a
#' community need not be connected. [community_attributes()] lists the values that mark each community.
#'
#' @section Known members:
#' The vertices in `known` stay members of their communities, which take the given names. `k` is by default the number
#' of those names, and a larger `k` finds further communities where known members are rarest.
#' Labels such as -1, "none" and "unknown" are taken for `NA`, with a message. [summary()][summary.linkmix] lists the
#' known members whose edges disagree with their label.
#'
#' Without `attributes`, each other vertex has the primary community that the known members spread to it, and at least
#' half of its fractions lie there. With either argument, `restarts` is the number of times that the primary communities
#' are sought. Those runs are combined into one result, and are not sent to the workers of a `future::plan()`.
#'
#' @section Layers:
#' Layers are different kinds of tie, or different times, among the same vertices. With `layers`, the fit has one set of
#' memberships, and multiplies each layer's edges by an estimated weight, which `print()` and [layer_weights()] show. A
#' layer gets more weight the better its communities predict edges that they have not seen, and a dense layer is scaled
#' down so that it cannot outvote the rest.
#' A layer that shows no communities gets the weight 0, and serves only to place the vertices that no other layer has.
#' The likelihood, the degrees and any prediction without a `layer` refer to the multiplied weights.
#'
#' If some layers have communities that are unrelated to those of the others, the fit finds both sets, and a vertex
#' belongs to one or more of each. With `attributes`, `known` or `init`, all the layers are fitted together. The block
#' model weights a layer by its size alone, whether it shows communities or not.
#'
#' [community_activity()] says in which layers each community has its edges, and [predict()][predict.linkmix] can be
#' asked about one layer. If the members change with time, use [track_communities()].
#'
#' @section Weights:
#' By default the fit counts a weight of 5 as five edges, so a few very heavy edges can decide the result. A message
#' says when a twentieth of the joined pairs carry most of the weight. `weight_power` evens the weights out: 0.5 takes
#' square roots, and 0 asks only which pairs are joined. `"auto"` takes 0 if shuffling the weights makes no detectable
#' difference to the communities. Otherwise it takes the largest of 1, 0.75, 0.5 and 0.25 at which the communities still
#' show clearly. The likelihood, degrees and predictions then refer to the transformed weights. Whatever the power, the
#' choice of `k` allows for how much the weights vary.
#'
#' @section Unobserved pairs:
#' A pair that was never asked about is not a pair without a tie. `unobserved` leaves such pairs out of the likelihood,
#' so that the rates are those of the whole network, and [predict()][predict.linkmix] and [missing_links()] estimate the
#' ties that were not seen. [simulate()] and the graphs that [goodness_of_fit()] and [community_significance()] draw
#' have no edges in those pairs. Degrees and fractions count the observed edges.
#'
#' Whether a pair was observed must not depend on its tie. The search for `k`, and the choice among restarts, read the
#' observed edges as they are, so two parts of a community with hardly an observed pair between them are found as two.
#' Predictions are rough for a community with few edges among the vertices that answered. With layers, a pair is
#' unobserved in all of them, and all are fitted together.
#'
#' @section What combines:
#' A given `k`, `attributes`, `known`, `layers`, weights, and direction or two modes all work together, and every
#' function takes the result. These combinations are refused:
#'
#' | This | With |
#' |---|---|
#' | `directed = TRUE` | a two-mode graph, the block model, or the pruned or naive method |
#' | `attributes` or `known` | the robust or block model, or the pruned or naive method |
#' | `attributes` or `known` | `refine = "paper"`, or [choose_k()] with given values of `k` or another `criterion` |
#' | `unobserved` | the block model, [track_communities()], or those same uses of [choose_k()] |
#' | [community_levels()] | the block model |
#' | [track_communities()] | the block model, or the pruned or naive method |
#'
#' The block model treats every graph as one-mode, and so can discover two kinds of vertex by itself.
#'
#' @section Reproducibility:
#' [set.seed()] fixes the result, whatever the number of threads. Under a `future::plan()` the
#' restarts run on its workers, again with the same result. That holds on one platform only: another processor,
#' compiler or system rounds differently, and the same seed may then give a fit that differs as a second seed's would.
#'
#' @param graph An igraph or `tbl_graph`, a statnet `network`, a data frame or a two- or
#'   three-column matrix of edges, or an adjacency or two-mode matrix; see "Input". A list of those, or an array of
#'   matrices, is a network in layers, whose vertices are matched by name or else by label.
#' @param k A whole number of communities, the result of [choose_k()], or `NULL` for the level that stands out most.
#'   Empty and duplicate communities are dropped, with a message. A result of `choose_k()` does not record its `weights`
#'   or `model`, so give those again.
#' @param ... Must be empty, so that a misspelt argument is an error.
#' @param weights `NULL` for the edge attribute or column `weight` if there is one, `NA` for no
#'   weights, the name of another attribute or column, or a numeric vector with one weight per edge.
#' @param model A string. `"link"` is the paper's model. `"robust"` adds a background colour for
#'   stray edges and a cost for each membership. `"block"` lets the two ends of an edge differ in
#'   colour, and so also finds bipartite and disassortative structure.
#' @param method A string. `"fast"` starts from a partition and updates one vertex at a time.
#'   `"naive"` and `"pruned"` are the paper's two algorithms, from random starts. The link model
#'   offers all three, the block model `"fast"` and `"naive"`, and the robust model `"fast"`.
#' @param restarts A whole number of starts, of which the best is kept. With several starts, the fast method for the
#'   link model then improves the best one by merging two communities while dividing a third. `NULL` takes 200
#'   starts on small graphs and fewer as the edges and `k` grow. It takes a single start above half a million joined
#'   pairs, with `init`, or when `k` is left out.
#' @param init Where the first restart begins: `NULL`, a fit, a `communities` object, a vector with
#'   a label per vertex, or an n x k matrix of theta. It also gives `k`, but the communities of a
#'   fit are merged or split if `k` asks for another number. A fit may be of an earlier version of the
#'   graph: vertices are matched by name, and new ones start with their neighbours.
#' @param threads A whole number, or `NULL` for the option `linkmix.threads`, else 2.
#' @param progress `TRUE`, `FALSE`, or `NULL` for a bar when R is interactive and the work is long.
#' @param control The result of [link_control()].
#' @param weight_power A number from 0 to 1, or `"auto"`: the fit uses each pair's total weight to
#'   this power.
#' @param directed `TRUE` if arcs have a direction: from a table's first end to its second, or from a
#'   matrix's rows to its columns.
#' @param bipartite `NULL` for a two-mode fit if the input says so: by igraph's vertex attribute `type` with
#'   every edge crossing, by statnet's flag, or by the shape of a matrix. `TRUE` takes a table's two ends,
#'   or the rows and columns of a matrix, as separate kinds even where their ids
#'   coincide. `FALSE` asks for a one-mode fit.
#' @param ends `NULL`, or the names or positions of the two columns of a table that hold its edges' ends.
#' @param labels What `print()`, `summary()` and the plots call the vertices: the name of a vertex attribute, a vector
#'   in the order of the vertices or named by them, or `NA` to use their names. `NULL` takes the attribute `label` if
#'   the vertices have no names. Results still identify vertices by name, and tables gain a column `label`.
#' @param attributes `NULL`, the names of vertex attributes, a data frame, a dense or sparse matrix of counts with a row
#'   for each vertex, or a named list of those; see "Attributes".
#' @param attribute_weight A number from 0 that multiplies the attributes' log-likelihood relative to that of the edges,
#'   or `"auto"` to estimate that number. If you give a number, every attribute counts, without being tested first.
#' @param known `NULL`, or a community's name for some vertices: the name of a vertex attribute, a vector with `NA`s, a
#'   vector named by vertex, or a named list of sets of vertices.
#' @param layers `NULL`, the name of an edge attribute or column, or a vector with a value for each edge; see "Layers".
#' @param unobserved `NULL`, or a table or graph of the pairs that were not observed. A vector of vertices, or the name
#'   of a logical vertex attribute, says that their ties with each other were not, as for those who did not answer a
#'   survey. `TRUE` takes the `NA` entries of a matrix; without direction, a pair is observed if either of its entries
#'   is.
#' @return A fit: a plain list of class `linkmix` that [saveRDS()] saves whole. Communities are
#'   numbered from the one with most edges, or as in `init`. Read it with [vertex_communities()],
#'   [membership_matrix()], [edge_communities()], [summary()][summary.linkmix] and
#'   [plot()][plot.linkmix].
#' @seealso [community_levels()] for other scales, [disjoint_communities()] for one community per
#'   vertex, and `vignette("models", "linkmix")` for the equations.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' set.seed(1)
#' fit <- link_communities(karate, k = 2)
#' fit
#' head(vertex_communities(fit))
#'
#' edges <- data.frame(from = c("a", "a", "b", "c", "c", "d"), to = c("b", "c", "c", "d", "e", "e"))
#' groups(link_communities(edges, k = 2))
#' vertex_communities(link_communities(edges, k = 2, directed = TRUE), mode = "out")
#'
#' visits <- diag(2) %x% matrix(1, 3, 2)
#' dimnames(visits) <- list(plant = paste0("plant", 1:6), bee = paste0("bee", 1:4))
#' link_communities(visits)
#' @export
link_communities <- function(graph, k = NULL, ..., weights = NULL,
                             model = c("link", "robust", "block"),
                             method = c("fast", "pruned", "naive"),
                             restarts = NULL, init = NULL, threads = NULL, progress = NULL,
                             control = link_control(), weight_power = 1, directed = FALSE,
                             bipartite = NULL, ends = NULL, labels = NULL, attributes = NULL,
                             attribute_weight = "auto", known = NULL, layers = NULL, unobserved = NULL) {
  check_dots_empty(...)
  settings <- fit_settings(
    model, method, restarts, threads, progress, control, weight_power, directed, bipartite, ends, labels
  )
  if (inherits(init, "linkmix")) {
    init <- check_fit(init, "init")
  }
  guide <- guide_request(attributes, attribute_weight, known)
  passed <- list(weights = weights, settings = settings, guide = guide, layers = layers, unobserved = unobserved)
  problem <- read_problem(graph, passed, init)
  on.exit(core_release(problem$graphs))
  asked <- asked_level(problem, k, init)
  fit <- find_communities(problem, asked$k, asked$choice, asked$init)
  if (!is.null(init)) {
    fit <- numbered_like(fit, asked$init)
  }
  mention_unreached(fit)
  report_shortfalls(fit, c(asked$k, fit$k)[1])
  if (missing(weight_power) && !has_plain_layers(fit$network)) {
    advise_on_heavy_edges(fit$heavy_share)
  }
  fit
}

# What the arguments `k` and `init` come to: a `k` or NULL, the `choice` that it came from, and the `init` as read.
asked_level <- function(problem, k, init) {
  network <- problem$network
  if (inherits(k, "linkmix_way")) {
    k <- choose_again(k, problem)
  }
  choice <- if (inherits(k, "linkmix_k")) check_choice_of_k(k)
  if (!is.null(k)) {
    k <- check_k(if (is.null(choice)) k else choice$k, network)
  }
  if (!is.null(init)) {
    init <- as_init(init, network, k, problem$settings)
    return(list(k = init$k, init = init))
  }
  if (!is.null(choice) && (model_of(problem$settings)$omega || !is_tree_of(choice$tree, network))) {
    choice$tree <- NULL
  }
  list(k = if (is.null(k) && known_k(network) > 0) known_k(network) else k, choice = choice)
}

check_k <- function(k, network) {
  if (!is_number(k) || k != round(k) || k < 1 || k > network$n) {
    abort(
      "`k` must be a whole number from 1 to the ", count_of(network$n, "vertex", "vertices"),
      ", not ", describe(k), ". Leave it out to have it chosen."
    )
  }
  as.integer(k)
}

report_shortfalls <- function(fit, k) {
  if (fit$k < k) {
    inform(
      "The graph supports ", fit$k, " of the ", k, " communities asked for; the rest were empty ",
      "or duplicates, and were dropped.",
      class = "linkmix_dropped_communities"
    )
  }
  if (!fit$converged) {
    warn(
      "The fit did not converge in ", count_of(fit$control$max_iterations, "iteration"),
      ". Raise `max_iterations` or `tolerance` in link_control(), or resume with `init`.",
      class = "linkmix_not_converged"
    )
  }
  fit
}
