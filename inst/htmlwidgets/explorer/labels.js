// Names beside as many nodes as have room, so that more appear as the user zooms in.
(function() {
'use strict';

const HEIGHT = 14;
const CELL = 4;
const MOST_TRIED = 300;
const FEW = 24;
const LEADERS = 14;
const MOST_LETTERS = 26;
// The width of the ring around the selected node.
const RING = 5;
// The share of the picture that names may cover.
const MOST_COVER = 0.14;

// Which parts of the picture are taken.
class Occupancy {
  constructor({width, height}) {
    this.columns = Math.ceil(width / CELL);
    this.rows = Math.ceil(height / CELL);
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  // The box's cells in each row, as far as they are in the picture.
  * spans({x, y, width, height}) {
    const left = Math.max(Math.round(x / CELL), 0);
    const right = Math.max(Math.min(Math.round((x + width) / CELL), this.columns), left);
    const bottom = Math.min(Math.round((y + height) / CELL), this.rows);
    for (let row = Math.max(Math.round(y / CELL), 0); row < bottom; ++row) {
      yield this.cells.subarray(row * this.columns + left, row * this.columns + right);
    }
  }

  take(box) {
    for (const span of this.spans(box)) span.fill(1);
  }

  isFree(box) {
    const isInside = box.x >= 0 && box.y >= 0 && box.x + box.width <= this.columns * CELL &&
        box.y + box.height <= this.rows * CELL;
    if (!isInside) return false;
    for (const span of this.spans(box)) {
      if (span.includes(1)) return false;
    }
    return true;
  }
}

// In order of preference. The vertices of a ring are named on its outside.
function boxesAround(node, {x, y, radius}) {
  const width = node.labelWidth;
  const boxes = [
    {x: x - width / 2, y: y + radius + 1, outwards: node.y},
    {x: x - width / 2, y: y - radius - 1 - HEIGHT, outwards: -node.y},
    {x: x + radius + 1, y: y - HEIGHT / 2, outwards: 4 * node.x},
    {x: x - radius - 1 - width, y: y - HEIGHT / 2, outwards: -4 * node.x},
  ].map(box => ({...box, width, height: HEIGHT}));
  if (!node.inRing) return boxes;
  return boxes.sort((one, other) => other.outwards - one.outwards).slice(0, 2);
}

// The first nodes in sight, each with its spot, but for groups that are only background.
function nodesInSight(nodes, camera) {
  const seen = [];
  for (const node of nodes) {
    const spot = camera.spotOf(node);
    if (camera.sees(spot) && !(node.faint && node.numeral)) seen.push({node, spot});
    if (seen.length > MOST_TRIED) break;
  }
  return seen;
}

function squareAround({x, y}, half) {
  return {x: x - half, y: y - half, width: 2 * half, height: 2 * half};
}

// No name covers another or the `selected` node, and only the first few may cover any other node.
linkmix.paintLabels = function(context, nodes, camera, selected) {
  const [names, discs] = [new Occupancy(camera), new Occupancy(camera)];
  const seen = nodesInSight(nodes, camera);
  for (const {node, spot} of seen) {
    discs.take(squareAround(spot, 0.8 * spot.radius));
    if (node === selected) spot.radius += RING;
  }
  const chosen = selected && camera.spotOf(selected);
  if (chosen) names.take(squareAround(chosen, chosen.radius + RING));
  const hasNumerals = Boolean(nodes[0]?.numeral);
  const leaders = hasNumerals && seen.length > FEW ? 0 : LEADERS;
  // In a crowd any name hides something, so only the first get one.
  if (seen.length > MOST_TRIED || hasNumerals) seen.splice(hasNumerals ? 2 * FEW : FEW);
  Object.assign(context, {
    font: `12px ${linkmix.marks.FONT}`,
    textAlign: 'center',
    textBaseline: 'middle',
    strokeStyle: '#ffffffe0',
    lineWidth: 3,
    lineJoin: 'round',
    globalAlpha: 1,
  });
  let room = MOST_COVER * camera.width * camera.height;
  for (const [rank, {node, spot}] of seen.entries()) {
    if (!node.label) continue;
    node.shortLabel = node.shortLabel ?? linkmix.text.shorten(node.label, MOST_LETTERS);
    node.labelWidth = node.labelWidth ?? context.measureText(node.shortLabel).width + 6;
    const boxes = boxesAround(node, spot).filter(box => names.isFree(box));
    const box = boxes.find(box => discs.isFree(box)) ?? (rank < leaders && boxes[0]);
    if (!box) continue;
    names.take(box);
    context.fillStyle = node.faint ? '#69737e' : '#1c232b';
    context.strokeText(node.shortLabel, box.x + box.width / 2, box.y + HEIGHT / 2);
    context.fillText(node.shortLabel, box.x + box.width / 2, box.y + HEIGHT / 2);
    room -= box.width * HEIGHT;
    if (room < 0) return;
  }
};
})();
