// The box that finds vertices and communities.
(function() {
'use strict';
const {element, fill, titled, rowParts, count} = linkmix.text;

const MOST_RESULTS = 8;
let boxesMade = 0;

linkmix.Search = class {
  // `onChoose` gets one vertex or community, and `onList` a query whose matches are all wanted.
  constructor(matcher, {onChoose, onList}) {
    Object.assign(this, {matcher, onChoose, onList, matches: [], active: 0});
    this.list = element('div', 'results');
    Object.assign(this.list, {id: `lmx-results-${++boxesMade}`, hidden: true});
    this.list.setAttribute('role', 'listbox');
    this.input = titled(element('input', 'query'), 'Find a vertex');
    Object.assign(this.input, {type: 'search', placeholder: 'Find a vertex', autocomplete: 'off'});
    this.input.setAttribute('role', 'combobox');
    this.input.setAttribute('aria-controls', this.list.id);
    this.element = element('div', 'search', this.input, this.list);
    this.input.addEventListener('input', () => this.find());
    this.input.addEventListener('focus', () => this.find());
    this.input.addEventListener('blur', () => this.setOpen(false));
    this.input.addEventListener('keydown', event => this.onKey(event));
    // A press on the list would take the focus from the box, and close it before the click.
    this.list.addEventListener('mousedown', event => event.preventDefault());
    this.setOpen(false);
  }

  setOpen(isOpen) {
    this.list.hidden = !isOpen;
    this.input.setAttribute('aria-expanded', isOpen);
  }

  find() {
    const query = this.input.value.trim();
    this.setOpen(query !== '');
    if (query === '') return;
    const matches = this.matcher.find(query);
    const entries = this.matcher.gathered(matches);
    this.matches = entries.slice(0, MOST_RESULTS);
    if (entries.length > MOST_RESULTS)
      this.matches.push({query, size: matches.length, title: 'List all'});
    this.options = this.matches.map((found, at) => this.optionFor(found, at));
    const notes =
        [matches.length === 0 && 'Nothing matches.', this.matcher.model.shortfall].filter(Boolean);
    fill(this.list, this.options, notes.length > 0 && element('div', 'more', notes.join(' ')));
    this.activate(0);
  }

  optionFor(found, at) {
    const match = found.subject ? linkmix.describeMatch(this.matcher.model, found) : {
      fill: 'none',
      name: found.title ?? found.query,
      detail: count(found.size, 'match', 'matches')
    };
    const option =
        element('div', 'row', rowParts(match.fill, match.name, match.hint, match.detail));
    option.id = `${this.list.id}-${at}`;
    option.setAttribute('role', 'option');
    option.addEventListener('click', () => this.choose(found));
    return option;
  }

  activate(at) {
    this.active = at;
    this.options.forEach((option, other) => option.setAttribute('aria-selected', other === at));
    this.input.setAttribute('aria-activedescendant', this.options[at]?.id ?? '');
  }

  choose({subject, query}) {
    this.input.value = '';
    this.setOpen(false);
    subject ? this.onChoose(subject) : this.onList(query);
  }

  onKey(event) {
    if (this.list.hidden || event.isComposing) return;
    const size = this.matches.length;
    const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
    if (event.key === 'Escape') {
      this.input.value = '';
      this.setOpen(false);
    } else if (event.key === 'Enter' && size > 0) {
      this.choose(this.matches[this.active]);
    } else if (step && size > 0) {
      this.activate((this.active + step + size) % size);
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }
};
})();
