// Shows a view with vis-network, which runs the canvas, the camera and the gestures, and holds the
// nodes of a small view so that they can be dragged. Its own edges take too long to draw by the
// thousand, so marks.js paints them.
(function() {
'use strict';
const {Camera, paintEdge, paintNode, paintRing} = linkmix.marks;

// vis-network's units in one of the layout's. It zooms in until its own is ten pixels.
const UNIT = 30;
const MOST_LIVE_MARKS = 1200;
const MOST_HIGHLIGHTED = 600;
const NEAR_PIXELS = 5;

const OPTIONS = {
  autoResize: false,
  physics: false,
  layout: {improvedLayout: false, randomSeed: 1},
  interaction: {selectConnectedEdges: false, zoomSpeed: 1.5},
};

function boundsOf(nodes) {
  const bounds = {left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity};
  for (const {x, y, radius} of nodes) {
    bounds.left = Math.min(bounds.left, x - radius);
    bounds.right = Math.max(bounds.right, x + radius);
    bounds.top = Math.min(bounds.top, y - radius);
    bounds.bottom = Math.max(bounds.bottom, y + radius);
  }
  return nodes.length > 0 ? bounds : {left: 0, right: 0, top: 0, bottom: 0};
}

linkmix.Stage = class {
  // `onHover` gets a node or null, with the pointer's place; `onClick` a node or null.
  constructor(container, pointer, {onHover, onClick}) {
    Object.assign(this, {container, onHover, view: null, hovered: null, selected: null});
    this.network = new vis.Network(container, {}, OPTIONS);
    this.network.on('beforeDrawing', context => this.paintBelow(context));
    this.network.on('afterDrawing', context => this.paintAbove(context));
    this.network.on('click', ({event}) => {
      if (!pointer.isRepeating) onClick(this.nodeAt(this.pointAt(event.center)));
    });
    // The keyboard reaches everything through the panel and the buttons.
    container.querySelector('.vis-network').tabIndex = -1;
    // vis-network's own measure, which drags and zooms use, ignores the scaling of a slide.
    this.network.interactionHandler.getPointer = touch => this.pointAt(touch);
    for (const gesture of ['dragging', 'zoom']) this.network.on(gesture, () => this.onGesture());
    container.addEventListener('pointermove', event => {
      const point = this.pointAt({x: event.clientX, y: event.clientY});
      if (event.buttons === 0 && !pointer.isResting) this.hover(this.nodeAt(point), point);
    });
    container.addEventListener('pointerleave', () => this.hover(null));
    this.observer = new ResizeObserver(() => this.resize());
    this.observer.observe(container);
  }

  show(view) {
    this.picture?.destroy();
    const isLive = view.nodes.length + view.edges.length <= MOST_LIVE_MARKS;
    Object.assign(this, {view, isLive, picture: null});
    this.selected = this.hovered = this.spotlit = null;
    this.onHover(null);
    this.edgesOf = new Map(view.nodes.map(node => [node, []]));
    for (const edge of view.edges) {
      for (const end of new Set([edge.from, edge.to])) this.edgesOf.get(end).push(edge);
    }
    // Later nodes lie on top.
    const nodes = isLive ? view.nodes.map((node, id) => this.visNode(node, id)).reverse() : [];
    this.network.setData({nodes, edges: []});
    this.hasMoved = false;
    this.resize();
  }

  visNode(node, id) {
    const ctxRenderer = ({ctx}) => {
      const spot = this.camera.spotOf(node);
      const size = 2 * spot.radius * UNIT / this.camera.scale;
      return {
        drawNode: () => this.inPixels(ctx, () => paintNode(ctx, node, spot)),
        nodeDimensions: {width: size, height: size},
      };
    };
    return {id, ctxRenderer, shape: 'custom', x: node.x * UNIT, y: node.y * UNIT};
  }

  resize() {
    const {clientWidth: width, clientHeight: height} = this.container;
    if (!this.view || width === 0 || height === 0) return;
    this.size = {width, height};
    this.network.setSize(`${width}px`, `${height}px`);
    if (!this.isLive) {
      this.picture?.destroy();
      const overview = this.cameraFor(this.framing(this.view.nodes));
      this.picture = new linkmix.Picture(this.view, overview, () => this.redraw());
    }
    if (!this.hasMoved) this.frameAll();
    this.network.redraw();
  }

  // The position and scale, in vis-network's terms, at which the nodes fill the stage.
  framing(nodes) {
    const {left, right, top, bottom} = boundsOf(nodes);
    const {width, height} = this.size;
    const scale = Math.min(
        Math.max(width - 80, width / 2) / (right - left),
        Math.max(height - 56, height / 2) / (bottom - top), 64);
    return {
      position: {x: UNIT * (left + right) / 2, y: UNIT * (top + bottom) / 2},
      scale: scale / UNIT,
    };
  }

  cameraFor({position, scale}) {
    // Rounding makes a camera equal to itself after a trip through vis-network.
    const round = value => Number(value.toFixed(7));
    return new Camera({
      ...this.size,
      x: round((position.x - this.size.width / 2 / scale) / UNIT),
      y: round((position.y - this.size.height / 2 / scale) / UNIT),
      scale: round(scale * UNIT),
    });
  }

  frameAll() {
    this.hasMoved = false;
    this.network.moveTo(this.framing(this.view.framed ?? this.view.nodes));
  }

  zoomBy(factor) {
    this.hasMoved = true;
    this.network.moveTo({scale: Math.min(this.network.getScale() * factor, 10)});
  }

  // Brings a node into sight, and near enough to make out.
  reveal(node) {
    if (!this.size) return;
    const camera = this.currentCamera();
    const spot = camera.spotOf(node);
    if (camera.sees(spot, spot, -20) && camera.scale >= 10) return;
    this.hasMoved = true;
    const scale = Math.max(camera.scale, 14) / UNIT;
    this.network.moveTo({position: {x: node.x * UNIT, y: node.y * UNIT}, scale});
  }

  currentCamera() {
    return this.cameraFor(
        {position: this.network.getViewPosition(), scale: this.network.getScale()});
  }

  onGesture() {
    this.hasMoved = true;
    this.hover(null);
  }

  // A point of the window in the stage's own pixels.
  pointAt({x, y}) {
    const box = this.container.getBoundingClientRect();
    const scale = this.container.offsetWidth / box.width;
    return {x: (x - box.left) * scale, y: (y - box.top) * scale};
  }

  // The nearest, so that a node of two pixels need not be hit exactly.
  nodeAt(point) {
    let [nearest, least] = [null, NEAR_PIXELS];
    for (const node of this.camera ? this.view.nodes : []) {
      const spot = this.camera.spotOf(node);
      const gap = Math.sqrt((spot.x - point.x) ** 2 + (spot.y - point.y) ** 2) - spot.radius;
      if (gap < least) [nearest, least] = [node, gap];
    }
    return nearest;
  }

  hover(node, point) {
    this.onHover(point ? node : null, point);
    if (node === this.hovered) return;
    this.hovered = node;
    this.container.style.cursor = node && point ? 'pointer' : '';
    this.redraw();
  }

  // Picks out some nodes, or with null none.
  spotlight(nodes) {
    this.spotlit = nodes;
    this.redraw();
  }

  select(node) {
    this.selected = node;
    // The row under the pointer is about to be replaced, and will not say that it was left.
    this.spotlit = null;
    if (this.hovered !== node) this.hover(null);
    this.redraw();
  }

  // At most once a frame.
  redraw() {
    if (this.frame) return;
    this.frame = requestAnimationFrame(() => {
      this.frame = null;
      this.network.redraw();
    });
  }

  inPixels(context, paint) {
    context.save();
    const density = context.canvas.width / this.size.width;
    context.setTransform(density, 0, 0, density, 0, 0);
    paint();
    context.restore();
  }

  paintBelow(context) {
    if (!this.size) return;
    this.camera = this.currentCamera();
    // vis-network selects the node that is being dragged.
    const dragged = this.network.getPositions(this.network.getSelectedNodes());
    for (const [id, {x, y}] of Object.entries(dragged)) {
      Object.assign(this.view.nodes[id], {x: x / UNIT, y: y / UNIT});
    }
    this.inPixels(context, () => {
      if (this.picture) return this.picture.paint(context, this.camera);
      for (const edge of this.view.edges) paintEdge(context, edge, this.camera);
    });
  }

  paintAbove(context) {
    if (!this.size) return;
    // All of a vertex's own view is its surroundings.
    const focus =
        this.hovered ?? (this.selected?.subject === this.view.centre ? null : this.selected);
    const highlight = this.spotlit ? {nodes: this.spotlit, edges: []} : this.surroundingsOf(focus);
    this.inPixels(context, () => {
      if (highlight) this.paintHighlight(context, highlight);
      for (const node of new Set([this.hovered, this.selected])) {
        if (node) paintRing(context, node, this.camera.spotOf(node));
      }
      linkmix.paintLabels(context, (highlight ?? this.view).nodes, this.camera, this.selected);
    });
  }

  surroundingsOf(node) {
    if (!node) return null;
    const edges = this.edgesOf.get(node).slice(-MOST_HIGHLIGHTED);
    const others = edges.map(edge => edge.from === node ? edge.to : edge.from);
    const sizeOf = ({subject}) => subject.size ?? subject.edges;
    others.sort((one, other) => sizeOf(other) - sizeOf(one));
    return {edges, nodes: [...new Set([node, ...others])]};
  }

  // Veils all else, and less so for a selection, which lasts.
  paintHighlight(context, {nodes, edges}) {
    context.fillStyle = this.hovered || this.spotlit ? '#ffffffb8' : '#ffffff98';
    context.fillRect(0, 0, this.size.width, this.size.height);
    const opacity = edges.length > 60 ? 0.6 : 0.9;
    for (const edge of edges) paintEdge(context, edge, this.camera, opacity);
    for (const node of [...nodes].reverse()) paintNode(context, node, this.camera.spotOf(node));
  }

  destroy() {
    this.observer.disconnect();
    this.picture?.destroy();
    cancelAnimationFrame(this.frame);
    this.network.destroy();
  }
};
})();
