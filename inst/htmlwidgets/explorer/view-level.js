// The view of one level's groups. Every view is a plain object:
//   title     what it shows
//   nodes     {subject, x, y, radius, fill, label, and perhaps slices, numeral, square, faint,
//             inRing}, those most worth naming first. The subject is a vertex or group of the
//             model.
//   edges     {from, to, colour, opacity, width, and perhaps arrow, bend, dashed}, lowest first
//   caption   what is drawn, and what is left out
//   nodeOf    a map from subjects to nodes
//   level     with `scope`, `community`, `centre` or `isNetwork`, where the user is
//   framed    the nodes to fit in the window, if not all
// Places and radii are in the layout's units, and widths in pixels.
(function() {
'use strict';
const {someOf} = linkmix.text;
const {NO_COMMUNITY, inkOf} = linkmix.marks;

// The more lines there are, the thinner and paler.
function linesOf(links, nodeOf) {
  const most = field => links.reduce((top, link) => Math.max(top, link[field]), 0);
  const [heaviest, mostShared] = [most('weight'), most('shared')];
  const boldness = Math.min((12 / links.length) ** 0.22, 1);
  const lines = [];
  for (const link of links) {
    const [from, to] = link.ends.map(end => nodeOf.get(end));
    if (link.weight > 0) {
      const strength = (link.weight / heaviest) ** 0.7;
      const [width, opacity] =
          [0.7 + 10 * boldness * strength, (0.35 + 0.25 * strength) * boldness];
      const colour = inkOf(link.colour?.fill ?? NO_COMMUNITY, 0);
      lines.push({from, to, width, colour, opacity: opacity + 0.1 + 0.1 * strength});
    }
    if (link.shared > 0) {
      const strength = (link.shared / mostShared) ** 0.7;
      const [width, opacity] = [0.7 + 2 * boldness * strength, (0.5 + 0.3 * strength) * boldness];
      lines.push({from, to, width, opacity, colour: '#2b3440', dashed: true, bend: 0.22});
    }
  }
  return lines;
}

function nodeFor(group, faint) {
  const {x, y, radius, fill} = group;
  const label = group.name ?? group.leader;
  return {subject: group, numeral: String(group.index + 1), x, y, radius, fill, label, faint};
}

function captionFor(model, level, nodes, linkCount) {
  const nouns = level.isFinest ? ['community', 'communities'] : ['group', 'groups'];
  const parts = [`${someOf(nodes.length, level.groups.length, ...nouns)}.`];
  if (nodes.some(node => node.label && node.subject.name == null)) {
    parts.push('Names are those of leading members.');
  }
  if (nodes.length < level.groups.length) {
    parts.push('Lines join the closest of them.');
  } else if (linkCount < level.linkTotal) {
    parts.push(`Lines join the closest ${someOf(linkCount, level.linkTotal, 'pair')} that touch.`);
  }
  if (new Set(nodes.map(node => node.fill)).size < nodes.length) parts.push('Colours repeat.');
  if (!model.whole) parts.push('The network is too large to draw whole.');
  return parts.join(' ');
}

// With a `scope`, a coarser group, all that lies outside it is faint.
linkmix.levelView = function(model, level, scope) {
  const isOutside = group => Boolean(scope) && model.ancestorAt(group, scope.depth) !== scope;
  const nodes = level.groups.map(group => nodeFor(group, isOutside(group)));
  nodes.sort((one, other) => one.faint - other.faint || other.radius - one.radius);
  const nodeOf = new Map(nodes.map(node => [node.subject, node]));
  const inside = nodes.filter(node => !node.faint);
  const mostLinks = Math.min(Math.max(2 * inside.length, 36), model.maxEdges);
  const links = level.links.filter(link => !link.ends.some(isOutside)).slice(0, mostLinks);
  const caption = captionFor(model, level, inside, links.length);
  return {
    title: scope?.title ?? (level.isFinest ? 'All communities' : 'All groups'),
    level,
    scope,
    nodes,
    nodeOf,
    caption,
    framed: inside,
    edges: linesOf(links, nodeOf),
  };
};
})();
