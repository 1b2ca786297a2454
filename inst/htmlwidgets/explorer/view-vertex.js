// The view of one vertex amid its neighbours, which are seated by the colours of their edges to it.
(function() {
'use strict';
const {count, someOf} = linkmix.text;
const {nodeFor, mostEdgesOf, linesFor} = linkmix.vertexMarks;

const SEATS_PER_RING = 80;
const LEAST_REACH = 4;
const GAP_BETWEEN_COLOURS = 0.7;

// Each neighbour's place: clockwise from the top, and staggered over several rings if they are
// many.
function seatsAround(centre, colours) {
  const rings = Math.ceil(Math.sqrt(centre.ties.length / SEATS_PER_RING));
  const slots = new Map();
  let slot = 0;
  for (const {edges} of colours) {
    for (const {from, to} of edges) {
      const other = from === centre ? to : from;
      if (other !== centre && !slots.has(other)) slots.set(other, slot++);
    }
    slot += GAP_BETWEEN_COLOURS * rings;
  }
  const reach = Math.max(slot / rings / (2 * Math.PI), LEAST_REACH);
  return Array.from(slots, ([vertex, own], at) => {
    const [angle, radius] = [2 * Math.PI * own / slot, reach + at % rings];
    return {vertex, x: radius * Math.sin(angle), y: -radius * Math.cos(angle)};
  });
}

linkmix.vertexView = function(model, centre) {
  const seats = seatsAround(centre, model.coloursOf(centre.ties));
  seats.sort((one, other) => other.vertex.edges - one.vertex.edges);
  const mostEdges = mostEdgesOf(seats.map(seat => seat.vertex));
  const radius = Math.max(Math.sqrt(seats.length) / 10, 0.6);
  const nodeOf = new Map([
    [centre, {...nodeFor(centre, {x: 0, y: 0}, 1), radius}],
    ...seats.map(seat => [seat.vertex, {...nodeFor(seat.vertex, seat, mostEdges), inRing: true}]),
  ]);
  const edges = someOf(centre.ties.length, centre.edges, 'edge');
  return {
    centre,
    nodeOf,
    title: centre.label,
    level: model.finest,
    nodes: [...nodeOf.values()],
    edges: linesFor(model, centre.ties, nodeOf, () => true),
    caption:
        `${edges} to ${count(seats.length, 'neighbour')}. Edges among the neighbours are left out.`,
  };
};
})();
