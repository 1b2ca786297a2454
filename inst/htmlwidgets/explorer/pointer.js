// A new view appears under a pointer that was aimed at the old one. Until the pointer moves on, it
// points at nothing, and the second click of a double click is no click.
(function() {
'use strict';

const SHAKE_PIXELS = 8;

linkmix.Pointer = class {
  constructor(root) {
    Object.assign(this, {at: null, restsAt: null, isRepeating: false});
    root.addEventListener('pointermove', ({clientX: x, clientY: y}) => {
      this.at = {x, y};
      const distance = this.restsAt ? Math.hypot(x - this.restsAt.x, y - this.restsAt.y) : 0;
      if (distance > SHAKE_PIXELS) this.restsAt = null;
    }, {capture: true});
    root.addEventListener(
        'mousedown', event => this.isRepeating = event.detail > 1, {capture: true});
  }

  get isResting() {
    return Boolean(this.restsAt);
  }

  rest() {
    this.restsAt = this.at;
  }
};
})();
