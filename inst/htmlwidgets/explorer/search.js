// The box that finds vertices, and communities that have names.
(function() {
'use strict';
const {element, fill, titled, swatch, number, someOf} = linkmix.text;

const MOST_RESULTS = 8;
let boxesMade = 0;

// Without case or accents.
function plain(text) {
  return text.normalize('NFD').replace(/[\u0300-\u036f]/g, '').toLowerCase();
}

function entriesOf(model) {
  const communities = model.communities.filter(community => community.name != null);
  return [
    ...communities.map(subject => ({subject, keys: [subject.name], weight: Infinity})),
    ...model.vertices.map(
        subject => ({subject, keys: [subject.label, subject.name], weight: subject.edges})),
  ].map(entry => ({...entry, keys: entry.keys.filter(key => key != null).map(plain)}));
}

// Whole names come first, then those that begin with the query, and then the best connected.
function matchesOf(entries, query) {
  const grade = ({keys}) => keys.includes(query) ? 0 :
      keys.some(key => key.startsWith(query))    ? 1 :
                                                   2;
  return entries.filter(({keys}) => keys.some(key => key.includes(query)))
      .map(entry => ({...entry, grade: grade(entry)}))
      .sort((one, other) => one.grade - other.grade || other.weight - one.weight)
      .map(entry => entry.subject);
}

linkmix.Search = class {
  constructor(model, onChoose) {
    Object.assign(this, {model, onChoose, matches: [], active: 0});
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
    const query = plain(this.input.value.trim());
    this.setOpen(query !== '');
    if (query === '') return;
    this.entries = this.entries ?? entriesOf(this.model);
    const matches = matchesOf(this.entries, query);
    this.matches = matches.slice(0, MOST_RESULTS);
    this.options = this.matches.map((subject, at) => this.optionFor(subject, at));
    const [held, total] = [this.model.vertices.length, this.model.totals.vertices];
    const more = matches.length - MOST_RESULTS;
    const notes = [
      matches.length === 0 && 'Nothing matches.',
      more > 0 && `${number(more)} more match.`,
      held < total && `The page holds ${someOf(held, total, 'vertex', 'vertices')}.`,
    ].filter(Boolean);
    fill(this.list, this.options, notes.length > 0 && element('div', 'more', notes.join(' ')));
    this.activate(0);
  }

  optionFor(subject, at) {
    const community = subject.isCommunity ? subject : subject.memberships[0]?.community;
    const detail = subject.isCommunity ? 'community' : community?.title ?? 'in no community';
    const hint = subject.isCommunity                           ? null :
        subject.name != null && subject.name !== subject.label ? subject.name :
                                                                 this.model.kinds?.[subject.kind];
    const option = element(
        'div', 'row', swatch(community?.fill ?? '#c4c9cf'),
        element(
            'span', 'name', subject.label ?? subject.name,
            hint && element('span', 'hint', ` ${hint}`)),
        element('span', 'value', detail));
    option.id = `${this.list.id}-${at}`;
    option.setAttribute('role', 'option');
    option.addEventListener('click', () => this.choose(subject));
    return option;
  }

  activate(at) {
    this.active = at;
    this.options.forEach((option, other) => option.setAttribute('aria-selected', other === at));
    this.input.setAttribute('aria-activedescendant', this.options[at]?.id ?? '');
  }

  choose(subject) {
    this.input.value = '';
    this.setOpen(false);
    this.onChoose(subject);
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
