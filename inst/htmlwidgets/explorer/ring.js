// Seats a community's neighbours in a ring around it: those of one other community together, and
// each facing the members that it is joined to.
(function() {
'use strict';

const RING_STEP = 0.85;

// The direction in which a vertex's neighbours among the members lie.
function pullOn(vertex, nodeOf) {
  const pull = {x: 0, y: 0};
  for (const edge of vertex.ties) {
    const node = nodeOf.get(edge.from === vertex ? edge.to : edge.from);
    pull.x += node?.x ?? 0;
    pull.y += node?.y ?? 0;
  }
  return pull;
}

// A map from each outsider to its place. `nodeOf` has the members, which lie around the origin.
linkmix.ringPlaces = function(outsiders, nodeOf) {
  const runs = new Map();
  for (const vertex of outsiders) {
    if (!runs.has(vertex.home)) runs.set(vertex.home, {x: 0, y: 0, seats: []});
    const [run, pull] = [runs.get(vertex.home), pullOn(vertex, nodeOf)];
    run.x += pull.x;
    run.y += pull.y;
    run.seats.push({vertex, wish: Math.atan2(pull.y, pull.x)});
  }
  const seats = [];
  let slots = 0;
  for (const run of runs.values()) run.wish = Math.atan2(run.y, run.x);
  for (const run of [...runs.values()].sort((one, other) => one.wish - other.wish)) {
    const offset = seat =>
        Math.atan2(Math.sin(seat.wish - run.wish), Math.cos(seat.wish - run.wish));
    for (const seat of run.seats.sort((one, other) => offset(one) - offset(other))) {
      seats.push({...seat, slot: slots++});
    }
    slots += 0.6;
  }
  const reach = [...nodeOf.values()].reduce((far, {x, y}) => Math.max(far, Math.hypot(x, y)), 0);
  const radius = Math.max(1.12 * reach + 1.4, slots * RING_STEP / (2 * Math.PI));
  const step = 2 * Math.PI / slots;
  const sum = wave => seats.reduce((total, seat) => total + wave(seat.wish - seat.slot * step), 0);
  const turn = Math.atan2(sum(Math.sin), sum(Math.cos));
  return new Map(seats.map(({vertex, slot}) => {
    const angle = turn + slot * step;
    return [vertex, {x: radius * Math.cos(angle), y: radius * Math.sin(angle)}];
  }));
};
})();
