// What the tooltip and the panel say about a view, a group or a vertex.
(function() {
'use strict';
const {element, button, swatch, rowParts, number, count, someOf, percent} = linkmix.text;
const {Rows, section, twoLines} = linkmix.rows;
const {NO_COMMUNITY} = linkmix.marks;

const FEW = 6;

function heading(colour, title) {
  return element('div', 'heading', colour && swatch(colour), element('span', null, title));
}

function facts(...parts) {
  return element('div', 'facts', parts.filter(Boolean).join(' · '));
}

function note(text) {
  return element('div', 'note', text);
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
  // `actions` are those of the rows, and `centre`, which draws a vertex amid its neighbours.
  constructor(model, view, actions) {
    Object.assign(this, {model, view, actions, rows: new Rows(actions)});
  }

  shares(vertex, most) {
    if (vertex.memberships.length === 0) return element('div', 'more', 'In no community');
    const shares = vertex.memberships.map(member => member.share);
    const elsewhere = Math.max(1 - shares.reduce((total, share) => total + share, 0), 0);
    const [rest, ...rounded] = apportion([elsewhere, ...shares]);
    const bar = element('div', 'bar', vertex.memberships.map(({community, share}) => {
      const part = swatch(community.fill);
      part.style.width = `${100 * share}%`;
      return part;
    }));
    const rows = vertex.memberships.slice(0, most).map(({community, confidence}, at) => {
      const value = `${percent(rounded[at])} of its edges · confidence ${confidence.toFixed(2)}`;
      return twoLines(this.rows.group(community, value));
    });
    const unlisted = shares.length - rows.length;
    const strays = `${percent(rest)} of its edges lie ${
                       this.model.background ? 'in the background, or ' : ''}` +
        'in other communities, with too few in each to make it a member.';
    return element(
        'div', 'shares', bar, rows,
        unlisted > 0 && element('div', 'more', `and ${count(unlisted, 'more membership')}`),
        rest > 0 && element('div', 'more', strays));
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
    if (subject.isVertex) return this.vertexSummary(subject, FEW);
    return [
      this.groupSummary(subject),
      subject.leaders && element('div', 'leaders', `Led by ${subject.leaders}`),
      element('div', 'more', 'Click to open'),
    ];
  }

  // Says how much of a vertex's neighbourhood is drawn, and offers the rest.
  coverage(vertex, neighbours) {
    const {nodeOf, edges, centre} = this.view;
    const node = nodeOf.get(vertex);
    const ends = edges.filter(edge => edge.from === node || edge.to === node)
                     .flatMap(edge => [edge.from, edge.to]);
    const joined = Math.max(new Set(ends).size - 1, 0);
    const drawn = someOf(joined, neighbours.length, 'neighbour');
    return [
      !node && note('This vertex is not in the picture.'),
      node && joined < neighbours.length && note(`The picture joins it to ${drawn}.`),
      vertex.ties.length < vertex.edges &&
          note(`The page holds ${someOf(vertex.ties.length, vertex.edges, 'edge')}.`),
      vertex !== centre && neighbours.length > 0 &&
          button(
              'action', () => this.actions.centre(vertex),
              `Draw it with ${count(neighbours.length, 'neighbour')}`),
    ];
  }

  colourRow({community, edges}) {
    if (community) return this.rows.group(community, number(edges.length));
    const name = this.model.background ? 'Background' : 'No community';
    return element('div', 'row', rowParts(NO_COMMUNITY, name, null, number(edges.length)));
  }

  vertexPanel(vertex) {
    const {attributes, weightTitle} = this.model;
    const values =
        attributes.map(({name, values, codes}) => ({name, value: values[codes[vertex.index]]}));
    const neighbours = this.model.neighboursOf([vertex]);
    const isWeighted = vertex.weight != null;
    return [
      this.vertexSummary(vertex, Infinity),
      this.coverage(vertex, neighbours),
      section(
          ['Attributes'], values.filter(({value}) => value != null),
          ({name, value}) => element(
              'div', 'attribute', element('span', 'hint', name), element('span', null, value))),
      section(
          ['Likeliest colours', 'Edges'], this.model.coloursOf(vertex.ties),
          one => this.colourRow(one), FEW),
      section(
          ['Neighbours', isWeighted && (weightTitle ?? 'With repeats')], neighbours,
          one => this.rows.vertex(one.vertex, isWeighted ? number(one.weight) : '')),
    ];
  }

  linkRow({other, edges, weight, shared}) {
    const total =
        this.model.weightTitle ? `weight ${number(weight)}` : `${number(weight)} with repeats`;
    const ties = [
      edges > 0 && count(edges, 'edge') + (weight === edges ? '' : ` (${total})`),
      shared > 0 && `${count(shared, 'member')} shared`,
    ];
    return twoLines(this.rows.group(other, ties.filter(Boolean).join(' · ')));
  }

  communityPanel(community) {
    const {members, size, links, index} = community;
    const held = `The page holds ${someOf(members.length, size, 'member')}. ` +
        `For more, use community = ${index + 1} or a higher max_vertices.`;
    return [
      this.groupSummary(community),
      members.length < size && note(held),
      section(['Closest communities, in the whole network'], links, link => this.linkRow(link)),
      section(
          ['Members', 'Share here'], members,
          ({vertex, share}) => this.rows.vertex(vertex, percent(share))),
    ];
  }

  connectorRow(vertex) {
    const size = vertex.memberships.length;
    return this.rows.vertex(
        vertex, number(vertex.connecting), size > 1 && `in ${size}`, this.actions.centre);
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
    const advice = isNetwork ? 'Hover over a vertex for its shares.' : 'Click a disc to open it.';
    const connectors = section(
        ['Connectors', 'Degree × participation'], this.model.connectors,
        one => this.connectorRow(one), FEW);
    return [
      scope ? this.groupSummary(scope) : this.networkSummary(),
      element('div', 'more', advice),
      !scope && connectors,
      section(
          [level.isFinest ? 'Community' : 'Group', 'Members'], groups,
          one => this.rows.brief(one, number(one.size))),
    ];
  }

  matchPanel(query, matches) {
    const rowOf = match => {
      const {fill, name, hint, detail} = linkmix.describeMatch(this.model, match);
      return twoLines(this.rows.row(match.subject, fill, name, detail, hint));
    };
    return [
      heading(null, query),
      facts(count(matches.length, 'match', 'matches'), this.model.shortfall),
      section(['Matches'], matches, rowOf),
    ];
  }

  panel(selected) {
    if (selected) return this.vertexPanel(selected);
    if (this.view.centre) return this.vertexPanel(this.view.centre);
    return this.view.community ? this.communityPanel(this.view.community) : this.levelPanel();
  }
};
})();
