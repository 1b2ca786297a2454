// What the tooltip and the panel say about a view, a group or a vertex.
(function() {
'use strict';
const {element, button, swatch, number, count, someOf} = linkmix.text;

const MOST_LISTED = 100;
const MOST_IN_TOOLTIP = 6;

function heading(colour, title) {
  return element('div', 'heading', colour && swatch(colour), element('span', null, title));
}

function facts(...parts) {
  return element('div', 'facts', parts.filter(Boolean).join(' · '));
}

function section(title, rows, total = rows.length) {
  return rows.length > 0 &&
      element(
             'div', 'section', element('div', 'subheading', title), rows,
             total > rows.length &&
                 element('div', 'more', `and ${number(total - rows.length)} more`));
}

function percent(share) {
  return share < 0.005 ? '<1%' : `${Math.round(100 * share)}%`;
}

linkmix.Cards = class {
  // `actions` can `open` a group, `select` a vertex and `point` at either.
  constructor(model, view, actions) {
    Object.assign(this, {model, view, actions});
  }

  // A line that leads to its subject.
  row(subject, colour, name, value, hint) {
    const act = subject.memberships ? this.actions.select : this.actions.open;
    const made = button(
        'row', () => act(subject), swatch(colour),
        element('span', 'name', name, hint && element('span', 'hint', ` ${hint}`)),
        element('span', 'value', value));
    made.title = hint ? `${name} ${hint}` : name;
    made.addEventListener('pointerenter', () => this.actions.point(subject));
    made.addEventListener('pointerleave', () => this.actions.point(null));
    return made;
  }

  groupRow(group, value) {
    const colour = group.isCommunity ? this.view.colourOf(group) : group.fill;
    const leader = group.name == null && !/^\d*$/.test(group.leader) && group.leader;
    const title = leader ? `${group.index + 1}` : group.title;
    return this.row(group, colour, title, value, leader);
  }

  vertexRow(vertex, value) {
    const top = vertex.memberships[0]?.community;
    return this.row(vertex, top ? this.view.colourOf(top) : '#c4c9cf', vertex.label, value);
  }

  shares(vertex, most) {
    if (vertex.memberships.length === 0) return element('div', 'more', 'In no community');
    const listed = vertex.memberships.slice(0, most);
    const rest = 1 - listed.reduce((total, member) => total + member.share, 0);
    const bar = element('div', 'bar', listed.map(({community, share}) => {
      const part = swatch(this.view.colourOf(community));
      part.style.width = `${100 * share}%`;
      return part;
    }));
    const rows = listed.map(({community, share}) => this.groupRow(community, percent(share)));
    return element(
        'div', 'shares', bar, rows,
        rest >= 0.01 && element('div', 'more', `${percent(rest)} of its edges lie elsewhere`));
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
    if (subject.memberships) return this.vertexSummary(subject, MOST_IN_TOOLTIP);
    return [
      this.groupSummary(subject),
      subject.leaders && element('div', 'leaders', `Led by ${subject.leaders}`),
      element('div', 'more', 'Click to open'),
    ];
  }

  vertexPanel(vertex) {
    const attributes = this.model.attributes.filter(({codes}) => codes[vertex.index] != null)
                           .map(
                               ({name, values, codes}) => element(
                                   'div', 'attribute', element('span', 'hint', name),
                                   element('span', null, values[codes[vertex.index]])));
    const neighbours = this.model.neighboursOf([vertex]);
    const weightOf = one => vertex.weight == null ? '' : number(one.weight);
    const rows =
        neighbours.slice(0, MOST_LISTED).map(one => this.vertexRow(one.vertex, weightOf(one)));
    const isCut = vertex.ties.length < vertex.edges;
    return [
      this.vertexSummary(vertex, MOST_LISTED),
      !this.view.nodeOf.has(vertex) && element('div', 'note', 'It is not in this picture.'),
      isCut &&
          element(
              'div', 'note', `The page holds ${someOf(vertex.ties.length, vertex.edges, 'edge')}.`),
      section('Attributes', attributes),
      section('Neighbours', rows, neighbours.length),
    ];
  }

  communityPanel(community) {
    const unit = this.model.weightTitle ? weight => `weight ${number(weight)}` :
                                          weight => count(weight, 'edge');
    const closest = community.links.slice(0, 7).map(({other, weight, shared}) => {
      const ties = [weight > 0 && unit(weight), shared > 0 && `${number(shared)} shared`];
      return this.groupRow(other, ties.filter(Boolean).join(', '));
    });
    const members = community.members.slice(0, MOST_LISTED)
                        .map(({vertex, share}) => this.vertexRow(vertex, percent(share)));
    return [
      this.groupSummary(community),
      section('Closest communities', closest),
      section('Members, and their share here', members, community.size),
    ];
  }

  levelPanel() {
    const {level, scope} = this.view;
    const {vertices, edges} = this.model.totals;
    const groups = level.groups.filter(group => !this.view.nodeOf.get(group)?.faint);
    const rows =
        groups.slice(0, MOST_LISTED).map(group => this.groupRow(group, number(group.size)));
    return [
      scope ? this.groupSummary(scope) :
              [
                heading(null, count(this.model.communities.length, 'community', 'communities')),
                facts(count(vertices, 'vertex', 'vertices'), count(edges, 'edge')),
              ],
      section(
          `${level.isFinest ? 'Communities' : 'Groups'}, and their members`, rows, groups.length),
    ];
  }

  panel(selected) {
    if (selected) return this.vertexPanel(selected);
    return this.view.community ? this.communityPanel(this.view.community) : this.levelPanel();
  }
};
})();
