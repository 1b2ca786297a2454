destination: site

template:
  bootstrap: 5

reference:
  - title: Find communities
    desc: Start with `link_communities()`, which needs only a graph.
    contents: [link_communities, disjoint_communities, group_links, update.linkmix, link_control]
  - title: Make a network from measurements
    contents: [similarity_graph]
  - title: See who belongs where
    contents:
      - vertex_communities
      - membership_matrix
      - groups.linkmix
      - edge_communities
      - summary.linkmix
      - tidy.linkmix
  - title: See who connects whom
    contents: [vertex_roles, community_pairs, community_bridges]
  - title: Choose how many communities
    contents: [community_levels, plot.linkmix_levels, choose_k]
  - title: Say what the communities are
    contents: [community_enrichment, plot.linkmix_enrichment, community_attributes, name_communities]
  - title: Judge whether to believe them
    contents: [community_significance, community_stability, goodness_of_fit]
  - title: Give intervals and test differences
    contents: [confint.linkmix, compare_layers]
  - title: Compare two results
    contents: [compare_communities, match_communities, blockmodel_loglik]
  - title: Draw, browse and export
    contents: [plot.linkmix, explore_communities, explorer_output, augment.linkmix, community_subgraph]
  - title: Follow layers and time
    contents: [community_activity, track_communities, plot.linkmix_tracks]
  - title: Predict edges and place new vertices
    contents: [predict.linkmix]
  - title: Inspect the fitted model
    contents: [coef.linkmix, block_matrix, fit_history]
  - title: Simulate graphs
    contents: [sample_link_model, sample_lfr]

articles:
  - title: Guides
    navbar: ~
    contents: [linkmix, layers-and-time, inference, models, paper, large-networks]
