// The views of vertices: one community with its surroundings, or the whole network. view-level.js
// says what a view holds.
(function() {
'use strict';
const {someOf} = linkmix.text;

const NO_COMMUNITY = '#c4c9cf';
const BETWEEN = '#8b949e';
const FEWEST_AROUND = 30;
const MOST_AROUND = 150;
const RING_STEP = 0.85;

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

function nodeFor(vertex, place, colourOf, mostEdges) {
  const slices =
      vertex.memberships.map(({community, share}) => ({share, fill: colourOf(community)}));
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

// `colourOf` gives an edge's colour, or nothing for one that should lie below and be paler.
function linesFor(model, edges, nodeOf, colourOf) {
  const heaviest = edges.reduce((most, edge) => Math.max(most, edge.weight), 0);
  const isWeighted = edges.some(edge => edge.weight !== heaviest);
  const usualWidth = clamp(20 / Math.sqrt(edges.length), 0.7, 1.5);
  const usualOpacity = clamp(11 / Math.sqrt(edges.length), 0.12, 0.55);
  const keyOf = (from, to) => from.index * model.vertices.length + to.index;
  const arcs = new Set(model.directed ? edges.map(edge => keyOf(edge.from, edge.to)) : []);
  const lines = edges.map(edge => {
    const strength = Math.sqrt(edge.weight / heaviest);
    const colour = colourOf(edge);
    const opacity = usualOpacity + (isWeighted ? 0.3 * strength : 0);
    return {
      from: nodeOf.get(edge.from),
      to: nodeOf.get(edge.to),
      isLower: !colour,
      colour: colour ?? BETWEEN,
      opacity: colour ? opacity : 0.6 * opacity,
      width: usualWidth * (isWeighted ? 0.6 + 3.4 * strength : 1),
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
  const colours = new Map(community.links.slice(0, 7).map((link, at) => [link.other, spare[at]]));
  colours.set(community, community.fill);
  return other => colours.get(other) ?? NO_COMMUNITY;
}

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

// Places for the outsiders on a ring: those of one community together, facing their neighbours.
function ringPlaces(outsiders, nodeOf) {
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
}

function communityCaption(model, community, shown) {
  const own = `${someOf(shown.members, community.size, 'member')} and ` +
      `${someOf(shown.edges, community.edgeTotal, 'edge')} among them.`;
  const isCut = shown.members < community.size || shown.edges < community.edgeTotal;
  const around = shown.around === 0 ? '' :
                                      ` Around them, paler: ${linkmix.text.number(shown.around)} ` +
          `of their closest neighbours.`;
  return own + (isCut ? ' Lesser members and weaker edges are left out first.' : '') + around;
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
  const places = ringPlaces(outsiders, nodeOf);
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
    largestRadius: 17,
    caption: communityCaption(model, community, shown),
  };
};

linkmix.networkView = function(model) {
  const colourOf = community => community.fill;
  const mostEdges = mostEdgesOf(model.vertices);
  const vertices = [...model.vertices].sort((one, other) => other.edges - one.edges);
  const nodeOf = new Map(vertices.map(one => [one, nodeFor(one, one, colourOf, mostEdges)]));
  const isolated = vertices.filter(vertex => vertex.edges === 0);
  // They may lie closer than the others, in rows below them.
  const step = isolated.length > 1 ? Math.abs(isolated[1].x - isolated[0].x) : 1;
  for (const vertex of isolated) nodeOf.get(vertex).radius = clamp(0.4 * step, 0.02, 0.22);
  const edges = edgesAmong(nodeOf);
  const {count} = linkmix.text;
  return {
    nodeOf,
    colourOf,
    isNetwork: true,
    level: model.finest,
    nodes: [...nodeOf.values()],
    edges: linesFor(
        model, edges, nodeOf, ({from, to}) => from.home === to.home ? from.home?.fill : null),
    largestRadius: 17,
    caption: `${count(vertices.length, 'vertex', 'vertices')} and ${count(edges.length, 'edge')}.` +
        (isolated.length > 0 ? ` Those without edges, ${isolated.length} in all, lie below.` : '') +
        (model.spareColours ? ' A colour stands for a group of communities.' : ''),
  };
};
})();
