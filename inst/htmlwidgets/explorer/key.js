// What the marks of a view mean. Each entry of a key has a `shape` and a `text`, and perhaps a
// `fill`.
(function() {
'use strict';

const MOST_COLOURS = 20;

function shapesOf(model, view) {
  const has = test => view.edges.some(test);
  if (view.nodes[0]?.numeral) {
    const between = `${model.weightTitle ? 'weight' : 'edges'} between, in the commonest colour`;
    return [
      {shape: 'disc', text: 'area: members'},
      has(edge => !edge.dashed) && {shape: 'line', text: between},
      has(edge => edge.dashed) && {shape: 'dashes', text: 'members shared'},
    ].filter(Boolean);
  }
  return [
    ...(model.kinds ?? []).map((text, at) => ({shape: at === 0 ? 'disc' : 'square', text})),
    view.nodes.some(node => node.slices) && {shape: 'pie', text: 'shares, paler where unsure'},
    has(edge => edge.width !== view.edges[0].width) &&
        {shape: 'line', text: model.weightTitle ?? 'repeats'},
  ].filter(Boolean);
}

// The groups or communities that have most marks in the view.
function coloursOf(view) {
  const marks = new Map();
  const add = (group, amount) => group && marks.set(group, (marks.get(group) ?? 0) + amount);
  for (const {subject, faint} of view.nodes) {
    for (const {community} of subject.memberships ?? []) add(community, 1);
    if (!subject.isVertex && !faint) add(subject, subject.size);
  }
  for (const edge of view.edges) add(edge.community, 1);
  const groups = [...marks.keys()].sort((one, other) => marks.get(other) - marks.get(one));
  const entries =
      groups.slice(0, MOST_COLOURS).sort((one, other) => one.index - other.index).map(group => {
        const leader = group.name == null && group.leader ? ` (${group.leader})` : '';
        return {shape: 'disc', fill: group.fill, text: group.title + leader};
      });
  const others = groups.length - entries.length;
  return others > 0 ? [...entries, {text: `and ${linkmix.text.number(others)} more`}] : entries;
}

linkmix.key = {
  shapesOf,
  coloursOf
};
})();
