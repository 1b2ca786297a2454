// The view as a PNG file that can stand alone: with a title, a key and the caption.
(function() {
'use strict';
const {FONT, paintEdge, paintNode, Camera} = linkmix.marks;

const MARGIN = 16;
const TITLE_HEIGHT = 44;
const LINE_HEIGHT = 20;
const KEY_WIDTH = 300;
const MOST_LETTERS = 40;
const GREY = '#8b949e';
const PIXELS = new Camera({x: 0, y: 0, scale: 1, width: Infinity, height: Infinity});

function write(context, text, x, y, font = '12px') {
  Object.assign(context, {font: `${font} ${FONT}`, fillStyle: '#1c232b', globalAlpha: 1});
  Object.assign(context, {textAlign: 'left', textBaseline: 'middle'});
  context.fillText(text, x, y, context.canvas.width / context.getTransform().a - x - MARGIN / 2);
}

function paintShape(context, {shape, fill = GREY}, x, y) {
  if (shape === 'line' || shape === 'dashes') {
    const [from, to] = [-7, 7].map(offset => ({x: x + offset, y, radius: 0}));
    const dashed = shape === 'dashes';
    paintEdge(
        context, {from, to, dashed, colour: dashed ? '#2b3440' : fill, width: dashed ? 1.5 : 3},
        PIXELS, 1);
  } else if (shape) {
    const slices =
        shape === 'pie' && [0.65, 0.35].map((share, at) => ({share, fill, confidence: 1 - at}));
    paintNode(context, {fill, slices, square: shape === 'square'}, {x, y, radius: 6});
  }
}

linkmix.savePicture = function(model, view, shown) {
  const key = [...linkmix.key.coloursOf(view), {text: ''}, ...linkmix.key.shapesOf(model, view)];
  const density = shown.width / shown.clientWidth;
  const width = shown.clientWidth + KEY_WIDTH;
  const height =
      TITLE_HEIGHT + Math.max(shown.clientHeight, key.length * LINE_HEIGHT) + 2 * LINE_HEIGHT;
  const canvas = document.createElement('canvas');
  Object.assign(canvas, {width: Math.round(width * density), height: Math.round(height * density)});
  const context = canvas.getContext('2d');
  context.scale(density, density);
  context.fillStyle = '#fff';
  context.fillRect(0, 0, width, height);
  context.drawImage(shown, 0, TITLE_HEIGHT, shown.clientWidth, shown.clientHeight);
  write(context, `${model.title}: ${view.title}`, MARGIN, TITLE_HEIGHT / 2, '600 17px');
  write(context, view.caption, MARGIN, height - LINE_HEIGHT);
  key.forEach((entry, at) => {
    const [x, y] = [shown.clientWidth + MARGIN, TITLE_HEIGHT + (at + 0.5) * LINE_HEIGHT];
    paintShape(context, entry, x, y);
    write(context, linkmix.text.shorten(entry.text, MOST_LETTERS), x + MARGIN, y);
  });
  const link = document.createElement('a');
  Object.assign(link, {download: 'communities.png', href: canvas.toDataURL()}).click();
};
})();
