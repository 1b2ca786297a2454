// What a query matches: names, the numbers of communities, and the values of attributes.
(function() {
'use strict';
const {count} = linkmix.text;
const {fillOf} = linkmix.vertexMarks;

// The best first.
const [NAME, NUMBER, VALUE, START_OF_NAME, PART_OF_NAME, PART_OF_VALUE] = [0, 1, 2, 3, 4, 5];

// Without case or accents.
function plain(text) {
  return text.normalize('NFD').replace(/[\u0300-\u036f]/g, '').toLowerCase().trim();
}

// A query may be any part of the `names`, or the whole of the `numbers`.
function entryFor(subject) {
  const names = [subject.label, subject.name].filter(name => name != null).map(plain);
  if (subject.isVertex) return {subject, names, numbers: [], weight: subject.edges};
  const number = subject.index + 1;
  return {subject, names, numbers: [`${number}`, `community ${number}`], weight: subject.size};
}

function matchByName({names, numbers}, query) {
  if (names.includes(query)) return {grade: NAME};
  if (numbers.includes(query)) return {grade: NUMBER};
  if (names.some(name => name.startsWith(query))) return {grade: START_OF_NAME};
  if (names.some(name => name.includes(query))) return {grade: PART_OF_NAME};
}

// A match or null for each of an attribute's values. "Class: T" asks for that value, or failing
// that for those of which it is a part.
function matchByValue({name, values}, query) {
  const [field, ...rest] = query.slice(plain(name).length).split(':');
  const isNamed = query.startsWith(plain(name)) && field.trim() === '' && rest.length > 0;
  const wanted = isNamed ? rest.join(':').trim() : query;
  const texts = values.map(plain);
  const mustEqual = isNamed && texts.includes(wanted);
  return texts.map((text, at) => {
    if (mustEqual ? text !== wanted : !text.includes(wanted)) return null;
    return {grade: text === wanted ? VALUE : PART_OF_VALUE, hint: `${name}: ${values[at]}`};
  });
}

const byGrade = (one, other) => one.grade - other.grade;

linkmix.Matcher = class {
  constructor(model) {
    this.model = model;
  }

  // Each match has a `subject`, and a `hint` if it matches by an attribute.
  find(text) {
    const {attributes, communities, vertices} = this.model;
    this.entries = this.entries ?? [...communities, ...vertices].map(entryFor);
    const query = plain(text);
    const byValue = attributes.map(attribute => matchByValue(attribute, query));
    const matches = this.entries.flatMap(entry => {
      const {subject, weight} = entry;
      const own = subject.isVertex ?
          attributes.map(({codes}, at) => byValue[at][codes[subject.index]]) :
          [];
      const best = [matchByName(entry, query), ...own].filter(Boolean).sort(byGrade)[0];
      return best ? [{...best, subject, weight}] : [];
    });
    return matches.sort((one, other) => byGrade(one, other) || other.weight - one.weight);
  }

  // The matches, but with one entry, a `query` and its `size`, for the vertices that share a value.
  gathered(matches) {
    const sets = new Set(matches.filter(({grade}) => grade === VALUE).map(({hint}) => hint));
    const entries =
        Array.from(sets, query => ({query, grade: VALUE, size: this.find(query).length}))
            .filter(({size}) => size > 1);
    const singles = matches.filter(({hint}) => !entries.some(({query}) => query === hint));
    return [...entries, ...singles].sort(byGrade);
  }
};

linkmix.describeMatch = function(model, {subject, hint}) {
  if (!subject.isVertex) {
    return {fill: subject.fill, name: subject.title, detail: count(subject.size, 'member')};
  }
  const key = subject.name === subject.label ? null : subject.name;
  return {
    fill: fillOf(subject),
    name: subject.label,
    hint: hint ?? key ?? model.kinds?.[subject.kind],
    detail: subject.memberships[0]?.community.title ?? 'in no community',
  };
};
})();
