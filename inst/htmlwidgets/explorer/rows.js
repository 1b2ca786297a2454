// The lists of the panel: rows that lead to a vertex or a group, in sections that can be opened.
(function() {
'use strict';
const {element, button, rowParts, number} = linkmix.text;
const {fillOf} = linkmix.vertexMarks;

const AT_FIRST = 100;
const MOST_AT_ONCE = 2000;

// `titles` stand over the rows' names and, if there are two, their values. The first few `items`
// get their rows at once, and the others on request.
function section(titles, items, rowOf, atFirst = AT_FIRST) {
  if (items.length === 0) return null;
  const head = element('div', 'subheading', titles.map(title => element('span', null, title)));
  let shown = 0;
  const list = most => {
    const rows = items.slice(shown, shown + most).map(rowOf);
    more.before(...rows);
    shown += rows.length;
    const left = items.length - shown;
    more.hidden = left === 0;
    more.textContent = left > MOST_AT_ONCE ?
        `List ${number(MOST_AT_ONCE)} more of ${number(items.length)}` :
        `List all ${number(items.length)}`;
    return rows;
  };
  const more = button('action', () => list(MOST_AT_ONCE)[0].focus({preventScroll: true}));
  const made = element('div', 'section', head, more);
  list(atFirst);
  return made;
}

function twoLines(row) {
  row.classList.add('lmx-two-lines');
  return row;
}

class Rows {
  // `actions` can `goTo` a vertex or a group, and `point` at either.
  constructor(actions) {
    this.actions = actions;
  }

  row(subject, colour, name, value, hint, act = this.actions.goTo) {
    const onClick = event => event.detail > 1 || act(subject);
    const made = button('row', onClick, rowParts(colour, name, hint, value));
    made.title = hint ? `${name} ${hint}` : name;
    made.addEventListener('pointermove', () => this.actions.point(subject));
    made.addEventListener('pointerleave', () => this.actions.point(null));
    return made;
  }

  group(group, value, title = group.title) {
    return this.row(group, group.fill, title, value, group.name == null && group.leader);
  }

  // In a list of groups, a number and a leader say enough.
  brief(group, value) {
    const isLed = group.name == null && group.leader;
    return this.group(group, value, isLed ? String(group.index + 1) : group.title);
  }

  vertex(vertex, value, hint, act) {
    return this.row(vertex, fillOf(vertex), vertex.label, value, hint, act);
  }
}

linkmix.rows = {
  Rows,
  section,
  twoLines
};
})();
