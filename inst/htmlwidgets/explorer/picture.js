// A view with too many marks to paint in every frame. It is painted off screen, a little in each
// frame, and moving the camera only moves the result.
(function() {
'use strict';
const {paintEdge, paintNode} = linkmix.marks;

const MILLISECONDS_PER_FRAME = 7;
const MARKS_PER_BATCH = 150;
const MILLISECONDS_AT_REST = 120;

// The view as one camera sees it.
class Sheet {
  constructor(view, camera) {
    Object.assign(this, {view, camera, painted: 0, canvas: document.createElement('canvas')});
    this.canvas.width = Math.ceil(camera.width * devicePixelRatio);
    this.canvas.height = Math.ceil(camera.height * devicePixelRatio);
    this.context = this.canvas.getContext('2d', {willReadFrequently: true, alpha: false});
    this.context.scale(this.canvas.width / camera.width, this.canvas.height / camera.height);
    this.context.fillStyle = '#fff';
    this.context.fillRect(0, 0, camera.width, camera.height);
  }

  get isDone() {
    return this.painted >= this.view.edges.length + this.view.nodes.length;
  }

  paintNext() {
    const {edges, nodes} = this.view;
    const at = this.painted++;
    if (at < edges.length) return paintEdge(this.context, edges[at], this.camera);
    const node = nodes[nodes.length - 1 - (at - edges.length)];
    const spot = this.camera.spotOf(node);
    if (this.camera.sees(spot)) paintNode(this.context, node, spot);
  }

  paintAWhile() {
    const deadline = performance.now() + MILLISECONDS_PER_FRAME;
    while (!this.isDone && performance.now() < deadline) {
      for (let mark = 0; mark < MARKS_PER_BATCH && !this.isDone; ++mark) this.paintNext();
      // A canvas puts its work off until it is read, which would hide it from the clock.
      this.context.getImageData(0, 0, 1, 1);
    }
  }

  copyTo(context, camera) {
    const ratio = camera.scale / this.camera.scale;
    const corner = camera.spotOf(this.camera);
    context.drawImage(
        this.canvas, corner.x, corner.y, this.camera.width * ratio, this.camera.height * ratio);
  }
}

linkmix.Picture = class {
  // The `overview` camera sees everything. Its sheet fills in around the sharp one.
  constructor(view, overview, onChange) {
    Object.assign(this, {view, onChange, wanted: overview, sharp: null});
    this.overview = this.draft = new Sheet(view, overview);
    this.frame = requestAnimationFrame(() => this.work());
  }

  get isSharp() {
    return !this.draft && (this.sharp ?? this.overview).camera.equals(this.wanted);
  }

  work() {
    const isResting = performance.now() - this.movedAt > MILLISECONDS_AT_REST;
    if (!this.draft && !this.isSharp && isResting) this.draft = new Sheet(this.view, this.wanted);
    const draft = this.draft;
    draft?.paintAWhile();
    if (draft?.isDone) {
      this.sharp = draft === this.overview ? null : draft;
      this.draft = null;
    }
    this.frame = this.isSharp ? null : requestAnimationFrame(() => this.work());
    if (draft === this.overview || draft?.isDone) this.onChange();
  }

  paint(context, camera) {
    if (!camera.equals(this.wanted)) {
      this.wanted = camera;
      this.movedAt = performance.now();
      if (this.draft !== this.overview) this.draft = null;
      this.frame = this.frame ?? requestAnimationFrame(() => this.work());
    }
    context.globalAlpha = 1;
    if (!this.sharp?.camera.equals(camera)) this.overview.copyTo(context, camera);
    this.sharp?.copyTo(context, camera);
  }

  destroy() {
    cancelAnimationFrame(this.frame);
  }
};
})();
