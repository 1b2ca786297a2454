// The view of the whole network.
(function() {
'use strict';
const {count, number} = linkmix.text;
const {clamp, nodeFor, mostEdgesOf, edgesAmong, linesFor} = linkmix.vertexMarks;

function networkCaption(model, isolated) {
  const {vertices, edges} = model.totals;
  const parts = [`${count(vertices, 'vertex', 'vertices')} and ${count(edges, 'edge')}.`];
  if (isolated > 0) parts.push(`At the foot: ${number(isolated)} without edges.`);
  const fills = new Set(model.communities.map(community => community.fill));
  if (fills.size < model.communities.length) parts.push('Colours repeat.');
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

linkmix.networkView = function(model) {
  const mostEdges = mostEdgesOf(model.vertices);
  const vertices = leadersFirst(model.vertices);
  const nodeOf = new Map(vertices.map(one => [one, nodeFor(one, one, mostEdges)]));
  const isolated = vertices.filter(vertex => vertex.edges === 0);
  // They may lie closer than the others, in rows below them.
  const step = isolated.length > 1 ? Math.abs(isolated[1].x - isolated[0].x) : 1;
  for (const vertex of isolated) nodeOf.get(vertex).radius = clamp(0.4 * step, 0.02, 0.22);
  const edges = edgesAmong(nodeOf);
  return {
    nodeOf,
    title: 'Whole network',
    isNetwork: true,
    level: model.finest,
    nodes: [...nodeOf.values()],
    edges: linesFor(model, edges, nodeOf, ({from, to}) => from.home === to.home),
    caption: networkCaption(model, isolated.length),
  };
};
})();
