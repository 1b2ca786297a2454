// Keeps an explorer's place in the browser's history, for Back, Forward and a reload. The address
// stays as it is, since the page may be a document or an app that has its own use for it.
(function() {
'use strict';

linkmix.History = class {
  // The `key` tells apart the explorers of one page. `onReturn` gets a place, or nothing for the
  // first.
  constructor(key, onReturn) {
    this.key = key;
    this.listener = () => onReturn(this.place);
    window.addEventListener('popstate', this.listener);
  }

  get place() {
    return history.state?.[this.key];
  }

  record(place, isNewStep) {
    const state = {...history.state, [this.key]: place};
    try {
      isNewStep ? history.pushState(state, '') : history.replaceState(state, '');
    } catch (error) {
      // A sandboxed frame has no history to write to.
      if (error.name !== 'SecurityError') throw error;
    }
  }

  destroy() {
    window.removeEventListener('popstate', this.listener);
  }
};
})();
