// The parts around the picture: the trail, the levels, the tooltip, the panel and the caption.
(function() {
'use strict';
const {element, fill, button, titled, number} = linkmix.text;

const TOOLTIP_GAP = 14;
const USUAL_HEIGHT = '600px';

// Whether the page, or a pane between it and the element, has more than it shows.
function liesInScroller(element) {
  for (let pane = element.parentElement; pane; pane = pane.parentElement) {
    const scrolls = /auto|scroll/.test(getComputedStyle(pane).overflowY);
    if (scrolls && pane.scrollHeight > pane.clientHeight + 1) return true;
  }
  return document.documentElement.scrollHeight > window.innerHeight + 1;
}

linkmix.Frame = class {
  constructor(container, search, {onZoom, onFit, onSave, onEscape}) {
    for (const part of ['trail', 'levels', 'canvas', 'tooltip', 'panel', 'caption', 'key']) {
      this[part] = element('div', part);
    }
    this.caption.setAttribute('aria-live', 'polite');
    this.levels.setAttribute('role', 'group');
    this.levels.setAttribute('aria-label', 'Level');
    const zoom = element(
        'div', 'zoom', titled(button(null, () => onZoom(1.6), '+'), 'Zoom in'),
        titled(button(null, () => onZoom(1 / 1.6), '−'), 'Zoom out'),
        titled(button(null, onFit, element('span', 'fit')), 'Fit to the window'),
        titled(button(null, onSave, '↓'), 'Save as a picture'));
    this.root = element(
        'div', 'explorer', element('div', 'toolbar', this.trail, this.levels, search),
        element('div', 'stage', this.canvas, zoom, this.tooltip), this.panel,
        element('div', 'footer', this.caption, this.key));
    this.root.tabIndex = -1;
    this.root.addEventListener('keydown', event => event.key === 'Escape' && onEscape());
    this.canvas.addEventListener('pointerdown', () => this.focus());
    this.canvas.addEventListener('wheel', event => this.guardScrolling(event), {capture: true});
    this.observer = new ResizeObserver(() => {
      this.root.classList.toggle('lmx-narrow', this.root.clientWidth < 640);
      requestAnimationFrame(() => this.ensureHeight(container));
    });
    this.observer.observe(container);
    container.replaceChildren(this.root);
    this.ensureHeight(container);
  }

  // A percentage of a parent that has no height of its own comes to nothing.
  ensureHeight(container) {
    if (!/%|auto/.test(container.style.height) || container.clientWidth === 0) return;
    this.root.style.position = 'absolute';
    const isCollapsed = container.clientHeight === 0;
    this.root.style.position = '';
    if (isCollapsed) container.style.height = USUAL_HEIGHT;
  }

  focus() {
    this.root.focus({preventScroll: true});
  }

  // A reader who scrolls down a document is not caught by the picture.
  guardScrolling(event) {
    const isWanted = event.ctrlKey || this.root.contains(document.activeElement);
    if (!isWanted && liesInScroller(this.root)) event.stopPropagation();
  }

  // Replacing the button that was pressed would drop the focus, and with it the keys.
  replace(part, ...children) {
    if (part.contains(document.activeElement)) this.focus();
    fill(part, ...children);
  }

  // Each step has a `title` and, but for the last, somewhere to `go`.
  showTrail(steps) {
    this.replace(
        this.trail,
        steps.map(
            ({title, go}, at) =>
                [at > 0 && element('span', 'separator', '›'),
                 at < steps.length - 1 ? button('step', go, title) : element('span', 'here', title),
    ]));
  }

  // Each choice has a `count` of groups or a `text`, a `title`, somewhere to `go`, and `isCurrent`.
  showLevels(choices) {
    this.levels.hidden = choices.length < 2;
    this.replace(this.levels, element('span', 'hint', 'Level'), choices.map(choice => {
      const made =
          titled(button(null, choice.go, choice.text ?? number(choice.count)), choice.title);
      made.setAttribute('aria-pressed', choice.isCurrent);
      return made;
    }));
  }

  showPanel(content) {
    this.replace(this.panel, content);
    this.panel.scrollTop = 0;
  }

  showCaption(model, view) {
    fill(this.caption, view.caption);
    const items = linkmix.key.shapesOf(model, view)
                      .map(
                          ({shape, text}) =>
                              element('span', 'key-item', element('span', `key-${shape}`), text));
    fill(this.key, items);
  }

  // Beside the pointer, on the side that has room.
  showTooltip(content, point) {
    this.tooltip.hidden = !content;
    if (!content) return;
    fill(this.tooltip, content);
    const place = (at, size, room) =>
        Math.max(at + TOOLTIP_GAP + size <= room ? at + TOOLTIP_GAP : at - TOOLTIP_GAP - size, 0);
    const x = place(point.x, this.tooltip.offsetWidth, this.canvas.clientWidth);
    const y = place(point.y, this.tooltip.offsetHeight, this.canvas.clientHeight);
    this.tooltip.style.transform = `translate(${Math.round(x)}px, ${Math.round(y)}px)`;
  }

  destroy() {
    this.observer.disconnect();
    this.root.remove();
  }
};
})();
