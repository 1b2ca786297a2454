// Names beside as many nodes as have room, so that more appear as the user zooms in.
(function() {
'use strict';

const HEIGHT = 14;
const CELL = 4;
const MOST_TRIED = 300;
const MOST_LETTERS = 26;
// The share of the picture that names may cover.
const MOST_COVER = 0.1;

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

function boxesAround({x, y, radius}, width) {
  return [
    [x - width / 2, y + radius + 1],
    [x - width / 2, y - radius - 1 - HEIGHT],
    [x + radius + 1, y - HEIGHT / 2],
    [x - radius - 1 - width, y - HEIGHT / 2],
  ].map(([left, top]) => ({x: left, y: top, width, height: HEIGHT}));
}

// The first `leaders` may cover other nodes if they must. No name covers another.
linkmix.paintLabels = function(context, nodes, camera, leaders) {
  const [names, discs] = [new Occupancy(camera), new Occupancy(camera)];
  const seen = [];
  for (const node of nodes) {
    const spot = camera.spotOf(node);
    if (!camera.sees(spot)) continue;
    if (seen.push({node, spot}) > MOST_TRIED) break;
    const half = 0.8 * spot.radius;
    if (node.faint && node.numeral) continue;
    discs.take({x: spot.x - half, y: spot.y - half, width: 2 * half, height: 2 * half});
  }
  // In a crowd any name hides some nodes, so only the leaders get one.
  if (seen.length > MOST_TRIED) seen.length = leaders;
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
    if (!node.label || (node.faint && node.numeral)) continue;
    node.shortLabel = node.shortLabel ?? linkmix.text.shorten(node.label, MOST_LETTERS);
    node.labelWidth = node.labelWidth ?? context.measureText(node.shortLabel).width + 6;
    const boxes = boxesAround(spot, node.labelWidth).filter(box => names.isFree(box));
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
