// The view of one level's groups. Every view is a plain object:
//   nodes     {subject, x, y, radius, fill, label, and perhaps slices, numeral, square, faint},
//             those most worth naming first. The subject is a vertex or group of the model.
//   edges     {from, to, colour, opacity, width, and perhaps arrow, bend, dashed}, lowest first
//   colourOf  a community's colour here
//   caption   what is drawn, and what is left out
// Places and radii are in the layout's units, and widths in pixels.
(function() {
'use strict';
const {count, someOf} = linkmix.text;

function linesOf(links, nodeOf, isCrowded) {
  const most = field => links.reduce((top, link) => Math.max(top, link[field]), 0);
  const [heaviest, mostShared] = [most('weight'), most('shared')];
  const lines = [];
  for (const link of links) {
    const [from, to] = link.ends.map(end => nodeOf.get(end));
    const fade = from.faint || to.faint ? 0.3 : 1;
    if (link.weight > 0) {
      const strength = Math.sqrt(link.weight / heaviest);
      const width = 0.6 + strength * (isCrowded ? 4 : 9);
      lines.push({from, to, width, colour: '#6b7580', opacity: fade * (0.2 + 0.35 * strength)});
    }
    if (link.shared > 0) {
      const width = 0.6 + Math.sqrt(link.shared / mostShared) * (isCrowded ? 1 : 2);
      const opacity = fade * (isCrowded ? 0.45 : 0.75);
      lines.push({from, to, width, opacity, colour: '#2b3440', dashed: true, bend: 0.22});
    }
  }
  return lines;
}

// With a `scope`, a coarser group, all that lies outside it is faint.
linkmix.levelView = function(model, level, scope) {
  const isOutside = group => Boolean(scope) && model.ancestorAt(group, scope.depth) !== scope;
  // A leader's number would pass for a community's.
  const leaderOf = group => /^\d*$/.test(group.leader) ? '' : group.leader;
  const nodes = level.groups.map(group => ({
                                   subject: group,
                                   x: group.x,
                                   y: group.y,
                                   radius: group.radius,
                                   fill: group.fill,
                                   faint: isOutside(group),
                                   numeral: String(group.index + 1),
                                   label: group.name ?? leaderOf(group),
                                 }));
  nodes.sort((one, other) => one.faint - other.faint || other.radius - one.radius);
  const nodeOf = new Map(nodes.map(node => [node.subject, node]));
  const links = level.links.slice(0, Math.min(Math.max(2 * nodes.length, 70), model.maxEdges));
  const inside = nodes.filter(node => !node.faint);
  const nouns = level.isFinest ? ['community', 'communities'] : ['group', 'groups'];
  const isNamedByLeader = nodes.some(node => node.label && node.subject.name == null);
  const caption = [
    `${someOf(inside.length, nodes.length, ...nouns)}`,
    isNamedByLeader ? ', each named after its leading member. ' : '. ',
    links.length < level.linkTotal ?
        `Lines show the closest ${someOf(links.length, level.linkTotal, 'pair')} that touch. ` :
        '',
    model.whole ? '' :
                  `The network has ${count(model.totals.edges, 'edge')}, ` +
            'and is drawn a community at a time.',
  ].join('');
  return {
    level,
    scope,
    nodes,
    nodeOf,
    caption,
    framed: inside,
    edges: linesOf(links, nodeOf, nodes.length > 20),
    largestRadius: Infinity,
    colourOf: community => community.fill,
  };
};
})();
