destination: site

template:
  bootstrap: 5

reference:
  - title: Fit
    contents: [link_communities, disjoint_communities, community_levels, choose_k, link_control, update.linkmix, group_links]
  - title: Layers and time
    contents: [community_activity, track_communities, plot.linkmix_tracks]
  - title: Make a graph
    contents: [similarity_graph]
  - title: Read a fit
    contents:
      - vertex_communities
      - community_bridges
      - membership_matrix
      - groups.linkmix
      - edge_communities
      - block_matrix
      - fit_history
      - summary.linkmix
      - tidy.linkmix
      - augment.linkmix
      - predict.linkmix
      - coef.linkmix
  - title: Explain and show
    contents:
      - community_attributes
      - community_enrichment
      - name_communities
      - community_subgraph
      - plot.linkmix
      - plot.linkmix_levels
      - plot.linkmix_enrichment
      - explore_communities
      - explorer_output
  - title: Check a result
    contents:
      - community_significance
      - goodness_of_fit
      - community_stability
      - match_communities
      - compare_communities
      - blockmodel_loglik
  - title: Generate graphs
    contents: [sample_link_model, sample_lfr]

articles:
  - title: Guides
    navbar: ~
    contents: [linkmix, layers-and-time, models, paper, large-networks]
