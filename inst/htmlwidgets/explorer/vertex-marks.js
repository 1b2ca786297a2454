// The nodes and lines that the views of vertices are made of. view-level.js says what a view holds.
(function() {
'use strict';
const {NO_COMMUNITY, inkOf} = linkmix.marks;

const THICKEST = 4;

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

function fillOf(vertex) {
  return vertex.memberships[0]?.community.fill ?? NO_COMMUNITY;
}

function nodeFor(vertex, place, mostEdges) {
  const slices = vertex.memberships.map(
      ({community, share, confidence}) => ({share, confidence, fill: community.fill}));
  const isPie = slices.length > 1;
  return {
    subject: vertex,
    label: vertex.label,
    x: place.x,
    y: place.y,
    radius: (isPie ? 0.3 : 0.22) + 0.2 * Math.sqrt(Math.min(vertex.edges / mostEdges, 1)),
    square: vertex.kind === 1,
    fill: fillOf(vertex),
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

// Every edge has its community's colour. Those for which `isMain` fails lie below and are paler.
function linesFor(model, edges, nodeOf, isMain) {
  const crowding = edges.length / nodeOf.size;
  const usualWidth = clamp(20 / Math.sqrt(edges.length), 0.8, 1.6);
  const usualOpacity = clamp(Math.min(2.2 / crowding, 28 / Math.sqrt(edges.length)), 0.14, 0.75);
  // Where edges merge into a patch, it stays paler than the vertices on it.
  const paleness = clamp(Math.max(crowding / 20, edges.length / 30000) - 0.1, 0, 0.5);
  const inks = new Map(model.communities.map(one => [one, inkOf(one.fill, paleness)]));
  const thicknessOf = thicknessFor(edges);
  const keyOf = (from, to) => from.index * model.vertices.length + to.index;
  const arcs = new Set(model.directed ? edges.map(edge => keyOf(edge.from, edge.to)) : []);
  const lines = edges.map(edge => {
    const [isLower, thickness] = [!isMain(edge), thicknessOf(edge)];
    return {
      isLower,
      community: edge.community,
      from: nodeOf.get(edge.from),
      to: nodeOf.get(edge.to),
      colour: inks.get(edge.community) ?? NO_COMMUNITY,
      opacity: Math.min(usualOpacity * thickness ** 0.3 * (isLower ? 0.6 : 1), 1),
      width: usualWidth * thickness,
      arrow: model.directed,
      bend: arcs.has(keyOf(edge.to, edge.from)) ? 0.12 : 0,
    };
  });
  return lines.sort((one, other) => other.isLower - one.isLower || one.width - other.width);
}

linkmix.vertexMarks = {
  clamp,
  fillOf,
  nodeFor,
  mostEdgesOf,
  edgesAmong,
  linesFor
};
})();
