// The view of one community's members, with their closest neighbours in a ring.
(function() {
'use strict';
const {count, someOf} = linkmix.text;
const {clamp, nodeFor, mostEdgesOf, edgesAmong, linesFor} = linkmix.vertexMarks;

const FEWEST_AROUND = 30;
const MOST_AROUND = 90;

function communityCaption(community, shown) {
  const members = someOf(shown.members, community.size, 'member');
  const parts = [`${members}, and ${someOf(shown.edges, community.edgeTotal, 'edge')} within.`];
  if (shown.members < community.size || shown.edges < community.edgeTotal) {
    parts.push('The lesser ones are left out.');
  }
  if (shown.around > 0) parts.push(`In the ring: ${count(shown.around, 'closest neighbour')}.`);
  return parts.join(' ');
}

linkmix.communityView = function(model, community) {
  const members = community.members.filter(member => member.x != null);
  const vertices = members.map(member => member.vertex);
  const mostEdges = mostEdgesOf(vertices);
  const nodeOf = new Map(members.map(one => [one.vertex, nodeFor(one.vertex, one, mostEdges)]));
  const inner = edgesAmong(nodeOf).slice(0, model.maxEdges);
  const room =
      inner.length < model.maxEdges ? clamp(members.length, FEWEST_AROUND, MOST_AROUND) : 0;
  const outsiders = model.neighboursOf(vertices)
                        .map(neighbour => neighbour.vertex)
                        .filter(one => one.memberships.every(its => its.community !== community))
                        .slice(0, room);
  const places = linkmix.ringPlaces(outsiders, nodeOf);
  for (const vertex of outsiders) {
    const node = nodeFor(vertex, places.get(vertex), Infinity);
    nodeOf.set(vertex, Object.assign(node, {faint: true, inRing: true, radius: 0.24}));
  }
  const isOuter = edge => nodeOf.get(edge.from).faint || nodeOf.get(edge.to).faint;
  const edges = inner.concat(edgesAmong(nodeOf).filter(isOuter)).slice(0, model.maxEdges);
  const shown = {members: members.length, edges: inner.length, around: outsiders.length};
  return {
    community,
    nodeOf,
    title: community.title,
    level: model.finest,
    nodes: [...nodeOf.values()],
    edges: linesFor(model, edges, nodeOf, edge => !isOuter(edge)),
    caption: communityCaption(community, shown),
  };
};
})();
