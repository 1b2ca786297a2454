// The page's data from R/explore.R, indexed for the views.
(function() {
'use strict';

const PLAIN_FIELDS = [
  'attributes', 'background', 'directed', 'kinds', 'maxEdges', 'numbered', 'title', 'totals',
  'weightTitle', 'whole'
];
const MOST_CLOSE = 7;

// R sends a table as its columns.
function rowsOf(table) {
  const names = Object.keys(table);
  return table[names[0]].map((_, index) => {
    const row = {index};
    for (const name of names) row[name] = table[name][index];
    return row;
  });
}

function titleOf({index, name, isCommunity}, count) {
  if (!isCommunity) return `Group ${index + 1} of ${count}`;
  return name == null ? `Community ${index + 1}` : `${index + 1} ${name}`;
}

function indexLevels(page) {
  const levels = page.levels.map((level, depth) => {
    const isFinest = depth === page.levels.length - 1;
    const groups = rowsOf(level.groups)
                       .map(
                           group => Object.assign(
                               group, {depth, isCommunity: isFinest, children: [], links: []}));
    const links = rowsOf(level.links.rows);
    for (const link of links) {
      link.ends = [groups[link.from], groups[link.to]];
      link.colour = groups[link.colour];
      link.ends.forEach((end, side) => end.links.push({...link, other: link.ends[1 - side]}));
    }
    for (const group of groups) {
      group.title = titleOf(group, groups.length);
      group.links =
          group.links.sort((one, other) => other.closeness - one.closeness).slice(0, MOST_CLOSE);
    }
    return {depth, isFinest, groups, links, linkTotal: level.links.total};
  });
  for (let depth = levels.length - 1; depth > 0; --depth) {
    for (const group of levels[depth].groups) {
      group.parent = levels[depth - 1].groups[group.parent];
      group.parent.children.push(group);
    }
  }
  return levels;
}

linkmix.Model = class {
  constructor(page) {
    for (const field of PLAIN_FIELDS) this[field] = page[field];
    this.levels = indexLevels(page);
    this.finest = this.levels[this.levels.length - 1];
    this.communities = this.finest.groups;
    for (const community of this.communities) {
      Object.assign(community, {members: [], edgeTotal: page.innerEdges[community.index]});
    }
    this.vertices = rowsOf(page.vertices);
    for (const vertex of this.vertices) {
      vertex.home = this.communities[vertex.home];
      vertex.number = vertex.number ?? vertex.index + 1;
      vertex.isVertex = true;
      vertex.memberships = [];
      vertex.ties = [];
    }
    this.addMembers(page.members);
    this.addEdges(page.edges);
    this.connectors = page.connectors.map(index => this.vertices[index]);
  }

  // Each community's members come with the leading ones first.
  addMembers(table) {
    for (const member of rowsOf(table)) {
      member.vertex = this.vertices[member.vertex];
      member.community = this.communities[member.community];
      member.vertex.memberships.push(member);
      member.community.members.push(member);
    }
    for (const vertex of this.vertices) {
      vertex.memberships.sort((first, second) => second.share - first.share);
    }
  }

  // The edges come with those most worth drawing first.
  addEdges(table) {
    table.from.forEach((from, index) => {
      const edge = {
        index,
        from: this.vertices[from],
        to: this.vertices[table.to[index]],
        weight: table.weight?.[index] ?? 1,
        community: this.communities[table.community[index]],
      };
      edge.from.ties.push(edge);
      if (edge.to !== edge.from) edge.to.ties.push(edge);
    });
  }

  // What a search cannot find, if anything.
  get shortfall() {
    const [held, total] = [this.vertices.length, this.totals.vertices];
    return held < total &&
        `The page holds ${linkmix.text.someOf(held, total, 'vertex', 'vertices')}.`;
  }

  // The vertex as R's tables show it.
  keyOf(vertex) {
    return this.numbered ? vertex.number : vertex.name ?? vertex.label;
  }

  // Each neighbour of any of the vertices, with the weight that joins them, the closest first.
  neighboursOf(vertices) {
    const own = new Set(vertices);
    const weights = new Map();
    for (const vertex of own) {
      for (const edge of vertex.ties) {
        const other = edge.from === vertex ? edge.to : edge.from;
        if (!own.has(other)) weights.set(other, (weights.get(other) ?? 0) + edge.weight);
      }
    }
    return Array.from(weights, ([vertex, weight]) => ({vertex, weight}))
        .sort((one, other) => other.weight - one.weight || other.vertex.edges - one.vertex.edges);
  }

  // The communities that colour some edges, each with those edges, the commonest first.
  coloursOf(edges) {
    const groups = new Map();
    for (const edge of edges) {
      if (!groups.has(edge.community)) groups.set(edge.community, []);
      groups.get(edge.community).push(edge);
    }
    return Array.from(groups, ([community, edges]) => ({community, edges}))
        .sort((one, other) => other.edges.length - one.edges.length);
  }

  communitiesIn(group) {
    return group.isCommunity ? [group] : group.children.flatMap(child => this.communitiesIn(child));
  }

  // The group at a level that holds the given one, or null if the level is finer than it.
  ancestorAt(group, depth) {
    while (group && group.depth > depth) group = group.parent;
    return group?.depth === depth ? group : null;
  }
};
})();
