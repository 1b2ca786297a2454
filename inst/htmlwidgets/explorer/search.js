// The box that finds vertices and communities.
(function() {
'use strict';
const {element, fill, titled, rowParts, count, number, someOf} = linkmix.text;
const {NO_COMMUNITY} = linkmix.marks;

const MOST_RESULTS = 8;
let boxesMade = 0;

// Without case or accents.
function plain(text) {
  return text.normalize('NFD').replace(/[\u0300-\u036f]/g, '').toLowerCase();
}

// A query may be any part of the `names`, or the whole of the `numbers`.
function entryFor(subject) {
  const names = [subject.label, subject.name].filter(name => name != null).map(plain);
  if (subject.isVertex) return {subject, names, numbers: [], weight: subject.edges};
  const number = subject.index + 1;
  return {subject, names, numbers: [`${number}`, `community ${number}`], weight: subject.size};
}

// Lower is better, and undefined is no match.
function gradeOf({names, numbers}, query) {
  if (names.includes(query)) return 0;
  if (numbers.includes(query)) return 1;
  if (names.some(name => name.startsWith(query))) return 2;
  if (names.some(name => name.includes(query))) return 3;
}

// For each attribute, what to say of each of its values that holds the query.
function valuesMatching(attributes, query) {
  return attributes.map(({name, values, codes}) => {
    const hints = values.map(value => plain(value ?? '').includes(query) && `${name}: ${value}`);
    return {codes, hints};
  });
}

// Vertices that match only by an attribute come last, with a `hint` of why.
function matchesOf(entries, attributes, query) {
  const found = valuesMatching(attributes, query);
  const hintFor = ({index}) => found.map(({codes, hints}) => hints[codes[index]]).find(Boolean);
  const matches = [];
  for (const entry of entries) {
    const {subject, weight} = entry;
    const grade = gradeOf(entry, query);
    const hint = grade === undefined && subject.isVertex ? hintFor(subject) : undefined;
    if (grade !== undefined || hint) matches.push({grade: grade ?? 4, subject, weight, hint});
  }
  return matches.sort((one, other) => one.grade - other.grade || other.weight - one.weight);
}

function describeMatch(model, {subject, hint}) {
  if (!subject.isVertex) {
    return {fill: subject.fill, name: subject.title, detail: count(subject.size, 'member')};
  }
  const community = subject.memberships[0]?.community;
  const key = subject.name === subject.label ? null : subject.name;
  return {
    fill: community?.fill ?? NO_COMMUNITY,
    name: subject.label,
    hint: hint ?? key ?? model.kinds?.[subject.kind],
    detail: community?.title ?? 'in no community',
  };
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
    this.entries =
        this.entries ?? [...this.model.communities, ...this.model.vertices].map(entryFor);
    const matches = matchesOf(this.entries, this.model.attributes, query);
    this.matches = matches.slice(0, MOST_RESULTS);
    this.options = this.matches.map((found, at) => this.optionFor(found, at));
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

  optionFor(found, at) {
    const match = describeMatch(this.model, found);
    const option =
        element('div', 'row', rowParts(match.fill, match.name, match.hint, match.detail));
    option.id = `${this.list.id}-${at}`;
    option.setAttribute('role', 'option');
    option.addEventListener('click', () => this.choose(found.subject));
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
      this.choose(this.matches[this.active].subject);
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
