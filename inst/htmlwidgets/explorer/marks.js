// Paints nodes and edges in a canvas's pixels. A `camera` says where the layout lies on it.
(function() {
'use strict';

const TURN = 2 * Math.PI;
const LARGEST_VERTEX_SCALE = 34;
const NO_COMMUNITY = '#c4c9cf';
const UNASSIGNED = '#d5d9de';
const PIE_RIM = '#4a545f';

class Camera {
  // The layout's point `x`, `y` is at the top left, and its unit is `scale` pixels.
  constructor({x, y, scale, width, height}) {
    Object.assign(this, {x, y, scale, width, height});
  }

  // Vertices stop growing at some point, so that zooming in parts them.
  spotOf(node) {
    const scale = Math.min(this.scale, 8 + 0.6 * this.scale, LARGEST_VERTEX_SCALE);
    return {
      x: (node.x - this.x) * this.scale,
      y: (node.y - this.y) * this.scale,
      radius: Math.max(node.radius * (node.numeral ? this.scale : scale), 1.2),
    };
  }

  sees(spot, other = spot, margin = spot.radius) {
    return Math.max(spot.x, other.x) > -margin && Math.min(spot.x, other.x) < this.width + margin &&
        Math.max(spot.y, other.y) > -margin && Math.min(spot.y, other.y) < this.height + margin;
  }

  equals(other) {
    return Object.keys(this).every(field => this[field] === other[field]);
  }
}

function outline(context, node, {x, y, radius}) {
  context.beginPath();
  if (node.square) {
    context.rect(x - 0.9 * radius, y - 0.9 * radius, 1.8 * radius, 1.8 * radius);
  } else {
    context.arc(x, y, radius, 0, TURN);
  }
}

function paintSlices(context, node, spot) {
  let start = -TURN / 4;
  if (node.square) {
    context.save();
    context.clip();
  }
  const wedge = (radius, share, fill) => {
    context.beginPath();
    context.moveTo(spot.x, spot.y);
    context.arc(spot.x, spot.y, radius, start, start + share * TURN);
    context.fillStyle = fill;
    context.fill();
  };
  const radius = spot.radius * (node.square ? 1.3 : 1);
  // A slice is pale, and filled in full as far as its confidence goes.
  for (const {share, confidence, fill} of node.slices) {
    wedge(radius, share, inkOf(fill, 0.6));
    wedge(radius * Math.sqrt(confidence), share, fill);
    start += share * TURN;
  }
  if (node.square) context.restore();
}

function channelsOf(colour) {
  return [1, 3, 5].map(at => parseInt(colour.slice(at, at + 2), 16));
}

// From 0 to 255.
function brightnessOf(colour) {
  const [red, green, blue] = channelsOf(colour);
  return 0.299 * red + 0.587 * green + 0.114 * blue;
}

// A fill, darkened if a thin line of it would not show on white, then mixed with a share of white.
function inkOf(fill, paleness) {
  const factor = Math.min(165 / brightnessOf(fill), 1) * (1 - paleness);
  return `rgb(${channelsOf(fill).map(channel => Math.round(channel * factor + 255 * paleness))})`;
}

function paintNumeral(context, node, {x, y, radius}) {
  const size = Math.floor(Math.min(2.4 * radius / (node.numeral.length + 0.8), 22));
  if (size < 8) return;
  context.font = `600 ${size}px ${linkmix.marks.FONT}`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  context.fillStyle = brightnessOf(node.fill) < 140 ? '#fff' : '#1c232b';
  context.fillText(node.numeral, x, y + 0.05 * size);
}

function paintNode(context, node, spot) {
  context.globalAlpha = 1;
  outline(context, node, spot);
  context.fillStyle = node.slices ? UNASSIGNED : node.fill;
  context.fill();
  if (node.slices) paintSlices(context, node, spot);
  if (node.numeral) paintNumeral(context, node, spot);
  if (node.slices || node.numeral) outline(context, node, spot);
  if (node.faint) {
    context.fillStyle = node.numeral ? '#ffffffd0' : '#ffffff70';
    context.fill();
  }
  if (spot.radius > 2.5) {
    context.strokeStyle = node.slices ? PIE_RIM : '#fff';
    context.lineWidth = spot.radius > 8 && !node.slices ? 1.5 : 0.8;
    context.stroke();
  }
}

function paintRing(context, node, spot) {
  context.globalAlpha = 1;
  outline(context, node, {...spot, radius: spot.radius + 2.5});
  context.strokeStyle = '#1c232b';
  context.lineWidth = 2;
  context.stroke();
}

// It points from `source` at the rim of `target`.
function paintArrowhead(context, source, target, width) {
  const length = Math.hypot(target.x - source.x, target.y - source.y);
  const size = Math.min(0.9 * target.radius, 7) + width;
  if (target.radius < 3 || length < target.radius + size) return;
  const [x, y] = [(source.x - target.x) / length, (source.y - target.y) / length];
  const tip = {x: target.x + x * target.radius, y: target.y + y * target.radius};
  context.beginPath();
  context.moveTo(tip.x, tip.y);
  context.lineTo(tip.x + size * (x - 0.4 * y), tip.y + size * (y + 0.4 * x));
  context.lineTo(tip.x + size * (x + 0.4 * y), tip.y + size * (y - 0.4 * x));
  context.fillStyle = context.strokeStyle;
  context.fill();
}

function paintEdge(context, edge, camera, opacity = edge.opacity) {
  const [from, to] = [camera.spotOf(edge.from), camera.spotOf(edge.to)];
  const bend = edge.bend ?? 0;
  const control = {
    x: (from.x + to.x) / 2 + bend * (to.y - from.y),
    y: (from.y + to.y) / 2 - bend * (to.x - from.x),
  };
  if (!camera.sees(from, to, 2 * from.radius) && !camera.sees(control, control, 0)) return;
  context.globalAlpha = opacity;
  context.strokeStyle = edge.colour;
  context.lineWidth = edge.width;
  context.beginPath();
  if (edge.from === edge.to) {
    context.arc(from.x + 0.8 * from.radius, from.y - 0.8 * from.radius, 0.7 * from.radius, 0, TURN);
  } else {
    context.moveTo(from.x, from.y);
    bend ? context.quadraticCurveTo(control.x, control.y, to.x, to.y) : context.lineTo(to.x, to.y);
  }
  if (edge.dashed) context.setLineDash([4, 3]);
  context.stroke();
  if (edge.dashed) context.setLineDash([]);
  if (edge.arrow) paintArrowhead(context, bend ? control : from, to, edge.width);
}

const FONT = 'system-ui, -apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif';

linkmix.marks = {
  Camera,
  FONT,
  NO_COMMUNITY,
  inkOf,
  paintNode,
  paintRing,
  paintEdge
};
})();
