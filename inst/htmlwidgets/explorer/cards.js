// What the tooltip and the panel say about a view, a group or a vertex.
(function() {
'use strict';
const {element, button, swatch, rowParts, number, count, someOf} = linkmix.text;
const {NO_COMMUNITY} = linkmix.marks;

const MOST_LISTED = 100;
const MOST_IN_TOOLTIP = 6;

function heading(colour, title) {
  return element('div', 'heading', colour && swatch(colour), element('span', null, title));
}

function facts(...parts) {
  return element('div', 'facts', parts.filter(Boolean).join(' · '));
}

// `titles` stand over the rows' names and, if there are two, their values.
function section(titles, rows, total = rows.length) {
  if (rows.length === 0) return null;
  const head = element('div', 'subheading', titles.map(title => element('span', null, title)));
  const more = element('div', 'more', `and ${number(total - rows.length)} more`);
  return element('div', 'section', head, rows, total > rows.length && more);
}

function attributeRow({name, values, codes}, vertex) {
  const value = values[codes[vertex.index]];
  if (value == null) return null;
  return element('div', 'attribute', element('span', 'hint', name), element('span', null, value));
}

function percent(share) {
  return share < 0.005 ? '<1%' : `${Math.round(100 * share)}%`;
}

// Whole percentages that add up to 100: the largest remainders are rounded up.
function apportion(shares) {
  const total = shares.reduce((sum, share) => sum + share, 0);
  const parts = shares.map(share => ({whole: Math.floor(100 * share / total), share}));
  const remainder = ({whole, share}) => 100 * share / total - whole;
  const lacking = 100 - parts.reduce((sum, part) => sum + part.whole, 0);
  const raised = [...parts].sort((one, other) => remainder(other) - remainder(one));
  for (const part of raised.slice(0, lacking)) ++part.whole;
  return parts.map(part => part.whole / 100);
}

linkmix.Cards = class {
  // `actions` can `open` a group, `select` a vertex and `point` at either.
  constructor(model, view, actions) {
    Object.assign(this, {model, view, actions});
  }

  // A line that leads to its subject.
  row(subject, colour, name, value, hint) {
    const act = subject.isVertex ? this.actions.select : this.actions.open;
    const made = button('row', () => act(subject), rowParts(colour, name, hint, value));
    made.title = hint ? `${name} ${hint}` : name;
    made.addEventListener('pointerenter', () => this.actions.point(subject));
    made.addEventListener('pointerleave', () => this.actions.point(null));
    return made;
  }

  groupRow(group, value, title = group.title) {
    const colour = group.isCommunity ? this.view.colourOf(group) : group.fill;
    return this.row(group, colour, title, value, group.name == null && group.leader);
  }

  // In a list of groups, a number and a leader say enough.
  briefRow(group, value) {
    const isLed = group.name == null && group.leader;
    return this.groupRow(group, value, isLed ? String(group.index + 1) : group.title);
  }

  vertexRow(vertex, value) {
    const top = vertex.memberships[0]?.community;
    return this.row(vertex, top ? this.view.colourOf(top) : NO_COMMUNITY, vertex.label, value);
  }

  shares(vertex, most) {
    if (vertex.memberships.length === 0) return element('div', 'more', 'In no community');
    const listed = vertex.memberships.slice(0, most);
    const shares = listed.map(member => member.share);
    const elsewhere = Math.max(1 - shares.reduce((total, share) => total + share, 0), 0);
    const [rest, ...rounded] = apportion([elsewhere, ...shares]);
    const bar = element('div', 'bar', listed.map(({community, share}) => {
      const part = swatch(this.view.colourOf(community));
      part.style.width = `${100 * share}%`;
      return part;
    }));
    const rows = listed.map(({community, confidence}, at) => {
      const row = this.groupRow(
          community, `${percent(rounded[at])} of its edges · confidence ${confidence.toFixed(2)}`);
      row.classList.add('lmx-two-lines');
      return row;
    });
    return element(
        'div', 'shares', bar, rows,
        rest > 0 && element('div', 'more', `${percent(rest)} of its edges lie elsewhere`));
  }

  vertexSummary(vertex, mostShares) {
    const {directed, kinds, weightTitle} = this.model;
    const edges = directed ? `${number(vertex.sent)} out, ${number(vertex.received)} in` :
                             count(vertex.edges, 'edge');
    const weight =
        vertex.weight > 0 && `${weightTitle ?? 'With repeats'}: ${number(vertex.weight)}`;
    return [
      heading(null, vertex.label),
      facts(vertex.name !== vertex.label && vertex.name, kinds?.[vertex.kind], edges, weight),
      this.shares(vertex, mostShares),
    ];
  }

  groupSummary(group) {
    const holds = group.isCommunity ?
        count(group.edgeTotal, 'edge') :
        count(this.model.communitiesIn(group).length, 'community', 'communities');
    return [heading(group.fill, group.title), facts(count(group.size, 'member'), holds)];
  }

  tooltip(subject) {
    if (subject.isVertex) return this.vertexSummary(subject, MOST_IN_TOOLTIP);
    return [
      this.groupSummary(subject),
      subject.leaders && element('div', 'leaders', `Led by ${subject.leaders}`),
      element('div', 'more', 'Click to open'),
    ];
  }

  vertexPanel(vertex) {
    const attributes = this.model.attributes.map(one => attributeRow(one, vertex)).filter(Boolean);
    const neighbours = this.model.neighboursOf([vertex]);
    const weightOf = one => vertex.weight == null ? '' : number(one.weight);
    const rows =
        neighbours.slice(0, MOST_LISTED).map(one => this.vertexRow(one.vertex, weightOf(one)));
    const held = someOf(vertex.ties.length, vertex.edges, 'edge');
    return [
      this.vertexSummary(vertex, MOST_LISTED),
      !this.view.nodeOf.has(vertex) && element('div', 'note', 'It is not in this picture.'),
      vertex.ties.length < vertex.edges && element('div', 'note', `The page holds ${held}.`),
      section(['Attributes'], attributes),
      section(
          ['Neighbours', vertex.weight != null && (this.model.weightTitle ?? 'Edges')], rows,
          neighbours.length),
    ];
  }

  communityPanel(community) {
    const unit = this.model.weightTitle ? weight => `weight ${number(weight)}` :
                                          weight => count(weight, 'edge');
    const closest = community.links.map(({other, weight, shared}) => {
      const ties = [weight > 0 && unit(weight), shared > 0 && `${count(shared, 'member')} shared`];
      const row = this.groupRow(other, ties.filter(Boolean).join(' · '));
      row.classList.add('lmx-two-lines');
      return row;
    });
    const members = community.members.slice(0, MOST_LISTED)
                        .map(({vertex, share}) => this.vertexRow(vertex, percent(share)));
    return [
      this.groupSummary(community),
      section(['Closest communities'], closest),
      section(['Members', 'Share here'], members, community.size),
    ];
  }

  networkSummary() {
    const {level} = this.view;
    const {vertices, edges} = this.model.totals;
    const communities = count(this.model.communities.length, 'community', 'communities');
    const title = level.isFinest ? communities : count(level.groups.length, 'group');
    const parts = [count(vertices, 'vertex', 'vertices'), count(edges, 'edge')];
    return [heading(null, title), facts(!level.isFinest && communities, ...parts)];
  }

  levelPanel() {
    const {level, scope, isNetwork, nodeOf} = this.view;
    const groups = level.groups.filter(group => !nodeOf.get(group)?.faint);
    const rows = groups.slice(0, MOST_LISTED).map(one => this.briefRow(one, number(one.size)));
    const advice = isNetwork ? 'Hover over a vertex for its shares.' : 'Click a disc to open it.';
    return [
      scope ? this.groupSummary(scope) : this.networkSummary(),
      element('div', 'more', advice),
      section([level.isFinest ? 'Community' : 'Group', 'Members'], rows, groups.length),
    ];
  }

  panel(selected) {
    if (selected) return this.vertexPanel(selected);
    return this.view.community ? this.communityPanel(this.view.community) : this.levelPanel();
  }
};
})();
