// The views of vertices: one community with its surroundings, or the whole network. view-level.js
// says what a view holds.
(function() {
'use strict';
const {count, number, someOf} = linkmix.text;
const {NO_COMMUNITY, inkOf} = linkmix.marks;

const BETWEEN = '#7d8792';
const FEWEST_AROUND = 30;
const MOST_AROUND = 90;
const THICKEST = 4;

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

function nodeFor(vertex, place, colourOf, mostEdges) {
  const slices = vertex.memberships.map(
      ({community, share, confidence}) => ({share, confidence, fill: colourOf(community)}));
  const isPie = slices.length > 1;
  return {
    subject: vertex,
    label: vertex.label,
    x: place.x,
    y: place.y,
    radius: (isPie ? 0.3 : 0.22) + 0.2 * Math.sqrt(Math.min(vertex.edges / mostEdges, 1)),
    square: vertex.kind === 1,
    fill: slices[0]?.fill ?? NO_COMMUNITY,
    slices: isPie ? slices : null,
  };
}

function mostEdgesOf(vertices) {
  return vertices.reduce((most, vertex) => Math.max(most, vertex.edges), 1);
}

// The model's edges that have both ends in view, not both faint, those most worth drawing first.
function edgesAmong(nodeOf) {
  const edges = [];
  for (const [vertex, from] of nodeOf) {
    for (const edge of vertex.ties) {
      const to = edge.from === vertex && nodeOf.get(edge.to);
      if (to && !(from.faint && to.faint)) edges.push(edge);
    }
  }
  return edges.sort((one, other) => one.index - other.index);
}

// How much wider than usual an edge is: the root of its weight over the median, or less if the
// heaviest would then be too wide.
function thicknessFor(edges) {
  const weights = Float64Array.from(edges, edge => edge.weight).sort();
  const median = weights[Math.floor((weights.length - 1) / 2)];
  const spread = Math.log(weights[weights.length - 1] / median);
  const power = Math.min(Math.log(THICKEST) / spread, 0.5);
  return edge => Math.max((edge.weight / median) ** power, 0.5);
}

// `fillOf` gives an edge's colour, or nothing for one that should lie below and be paler.
function linesFor(model, edges, nodeOf, fillOf) {
  const crowding = edges.length / nodeOf.size;
  const usualWidth = clamp(20 / Math.sqrt(edges.length), 0.8, 1.4);
  const usualOpacity = clamp(Math.min(2.2 / crowding, 28 / Math.sqrt(edges.length)), 0.14, 0.5);
  // Where edges merge into a patch, it stays paler than the vertices on it.
  const paleness = clamp(Math.max(crowding / 20, edges.length / 30000) - 0.1, 0, 0.5);
  const inks = new Map(model.communities.map(({fill}) => [fill, inkOf(fill, paleness)]));
  const between = inkOf(BETWEEN, paleness);
  const thicknessOf = thicknessFor(edges);
  const keyOf = (from, to) => from.index * model.vertices.length + to.index;
  const arcs = new Set(model.directed ? edges.map(edge => keyOf(edge.from, edge.to)) : []);
  const lines = edges.map(edge => {
    const [fill, thickness] = [fillOf(edge), thicknessOf(edge)];
    return {
      from: nodeOf.get(edge.from),
      to: nodeOf.get(edge.to),
      isLower: !fill,
      colour: inks.get(fill) ?? between,
      opacity: usualOpacity * thickness ** 0.3 * (fill ? 1 : 0.55),
      width: usualWidth * thickness,
      arrow: model.directed,
      bend: arcs.has(keyOf(edge.to, edge.from)) ? 0.12 : 0,
    };
  });
  return lines.sort((one, other) => other.isLower - one.isLower || one.width - other.width);
}

// Where communities share colours, the open one and those closest to it get one each.
function localColours(model, community) {
  if (!model.spareColours) return other => other.fill;
  const spare = model.spareColours.filter(colour => colour !== community.fill);
  const colours = new Map(community.links.map((link, at) => [link.other, spare[at]]));
  colours.set(community, community.fill);
  return other => colours.get(other) ?? NO_COMMUNITY;
}

function communityCaption(community, shown) {
  const members = someOf(shown.members, community.size, 'member');
  const parts = [`${members}, and ${someOf(shown.edges, community.edgeTotal, 'edge')} within.`];
  if (shown.members < community.size || shown.edges < community.edgeTotal) {
    parts.push('The lesser ones are left out.');
  }
  if (shown.around > 0) parts.push(`In the ring: ${count(shown.around, 'closest neighbour')}.`);
  return parts.join(' ');
}

function networkCaption(model, isolated) {
  const {vertices, edges} = model.totals;
  const parts = [`${count(vertices, 'vertex', 'vertices')} and ${count(edges, 'edge')}.`];
  if (isolated > 0) parts.push(`At the foot: ${number(isolated)} without edges.`);
  if (model.spareColours) parts.push('A colour stands for a group of communities.');
  return parts.join(' ');
}

// Each community's best connected vertex, then each one's second, so that names are spread out.
function leadersFirst(vertices) {
  const seen = new Map();
  const ranked = [...vertices].sort((one, other) => other.edges - one.edges).map(vertex => {
    seen.set(vertex.home, (seen.get(vertex.home) ?? 0) + 1);
    return {vertex, rank: vertex.home ? seen.get(vertex.home) : vertices.length};
  });
  return ranked.sort((one, other) => one.rank - other.rank).map(({vertex}) => vertex);
}

linkmix.communityView = function(model, community) {
  const colourOf = localColours(model, community);
  const members = community.members.filter(member => member.x != null);
  const vertices = members.map(member => member.vertex);
  const mostEdges = mostEdgesOf(vertices);
  const nodeOf =
      new Map(members.map(one => [one.vertex, nodeFor(one.vertex, one, colourOf, mostEdges)]));
  const inner = edgesAmong(nodeOf).slice(0, model.maxEdges);
  const room =
      inner.length < model.maxEdges ? clamp(members.length, FEWEST_AROUND, MOST_AROUND) : 0;
  const outsiders = model.neighboursOf(vertices)
                        .map(neighbour => neighbour.vertex)
                        .filter(one => one.memberships.every(its => its.community !== community))
                        .slice(0, room);
  const places = linkmix.ringPlaces(outsiders, nodeOf);
  for (const vertex of outsiders) {
    const node = nodeFor(vertex, places.get(vertex), colourOf, Infinity);
    nodeOf.set(vertex, Object.assign(node, {faint: true, radius: 0.24}));
  }
  const isOuter = edge => nodeOf.get(edge.from).faint || nodeOf.get(edge.to).faint;
  const edges = inner.concat(edgesAmong(nodeOf).filter(isOuter)).slice(0, model.maxEdges);
  const shown = {members: members.length, edges: inner.length, around: outsiders.length};
  return {
    community,
    nodeOf,
    colourOf,
    level: model.finest,
    nodes: [...nodeOf.values()],
    edges: linesFor(model, edges, nodeOf, edge => isOuter(edge) ? null : community.fill),
    caption: communityCaption(community, shown),
  };
};

linkmix.networkView = function(model) {
  const colourOf = community => community.fill;
  const mostEdges = mostEdgesOf(model.vertices);
  const vertices = leadersFirst(model.vertices);
  const nodeOf = new Map(vertices.map(one => [one, nodeFor(one, one, colourOf, mostEdges)]));
  const isolated = vertices.filter(vertex => vertex.edges === 0);
  // They may lie closer than the others, in rows below them.
  const step = isolated.length > 1 ? Math.abs(isolated[1].x - isolated[0].x) : 1;
  for (const vertex of isolated) nodeOf.get(vertex).radius = clamp(0.4 * step, 0.02, 0.22);
  const edges = edgesAmong(nodeOf);
  const fillOf = ({from, to}) => from.home === to.home ? from.home?.fill : null;
  return {
    nodeOf,
    colourOf,
    isNetwork: true,
    level: model.finest,
    nodes: [...nodeOf.values()],
    edges: linesFor(model, edges, nodeOf, fillOf),
    caption: networkCaption(model, isolated.length),
  };
};
})();
