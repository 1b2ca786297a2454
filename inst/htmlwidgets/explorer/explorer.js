// Where the user is, and where each action leads. A place is plain data, so that the browser can
// keep it:
//   view      the `kind` of view, and the `depth` and `index` of its subject; see viewAt()
//   top       the depth of the level that was last shown whole, to which the trail leads back
//   selected  the index of a vertex, or else
//   query     a search whose matches the panel lists
(function() {
'use strict';
const {count} = linkmix.text;

function viewAt(model, {kind, depth, index}) {
  const level = model.levels[depth];
  switch (kind) {
    case 'level':
      return linkmix.levelView(model, level, null);
    case 'network':
      return linkmix.networkView(model);
    case 'vertex':
      return linkmix.vertexView(model, model.vertices[index]);
  }
  // A group opens on the first level that divides it.
  let inner = level.groups[index];
  while (inner.children.length === 1) inner = inner.children[0];
  if (inner.isCommunity) return linkmix.communityView(model, inner);
  return linkmix.levelView(model, model.levels[inner.depth + 1], level.groups[index]);
}

const within = ({depth, index}) => ({kind: 'group', depth, index});
const isSame = (one, other) => JSON.stringify(one) === JSON.stringify(other);

linkmix.Explorer = class {
  // `report` gets the state whenever it changes. With `resume`, a reloaded page opens where it was.
  constructor(container, page, {report, resume}) {
    this.report = report;
    this.model = new linkmix.Model(page);
    this.matcher = new linkmix.Matcher(this.model);
    const search = new linkmix.Search(this.matcher, {
      onChoose: subject => this.goTo(subject),
      onList: query => this.go({view: this.place.view, query}),
    });
    this.frame = new linkmix.Frame(container, search.element, {
      onZoom: factor => this.stage.zoomBy(factor),
      onFit: () => this.stage.frameAll(),
      onSave: () =>
          linkmix.savePicture(this.model, this.view, this.frame.canvas.querySelector('canvas')),
      onEscape: () => this.goUp(),
    });
    this.pointer = new linkmix.Pointer(this.frame.root);
    this.stage = new linkmix.Stage(this.frame.canvas, this.pointer, {
      onHover: (node, point) =>
          this.frame.showTooltip(node && this.cards.tooltip(node.subject), point),
      onClick: node =>
          node && !node.subject.isVertex ? this.goTo(node.subject) : this.select(node?.subject),
    });
    const {level: top, community} = page.opening;
    const view =
        community == null ? {kind: 'level', depth: top} : within(this.model.communities[community]);
    // A place in another fit's page means nothing here.
    const sizes = [this.model.vertices, ...this.model.levels.map(level => level.groups)].map(
        all => all.length);
    const key = ['linkmix', container.id, page.totals.edges, top, community, ...sizes].join('-');
    this.history = new linkmix.History(key, place => this.show(place ?? {view, top}));
    this.show((resume && this.history.place) || {view, top});
    if (!resume) this.history.record(this.place, false);
  }

  // Only a new picture, or a list of matches, is a step for the browser's Back.
  go(wanted) {
    const top = wanted.view.kind === 'level' ? wanted.view.depth : this.place.top;
    const isNewStep = !isSame(wanted.view, this.place.view) || wanted.query !== this.place.query;
    this.show({...wanted, top});
    this.history.record(this.place, isNewStep);
  }

  show(place) {
    if (isSame(place, this.place)) return;
    const isNewView = !isSame(place.view, this.place?.view);
    this.place = place;
    this.pointer.rest();
    if (isNewView) this.showView(viewAt(this.model, place.view));
    const selected = this.model.vertices[place.selected] ?? null;
    const matches = place.query && this.matcher.find(place.query);
    this.matched = matches && this.nodesOf(matches.map(match => match.subject));
    this.stage.select(this.view.nodeOf.get(selected) ?? null);
    this.stage.spotlight(this.matched);
    this.frame.showPanel(
        matches ? this.cards.matchPanel(place.query, matches) : this.cards.panel(selected));
    this.reportState(selected ?? this.view.centre ?? null);
  }

  showView(view) {
    this.view = view;
    this.cards = new linkmix.Cards(this.model, view, {
      goTo: subject => this.goTo(subject),
      centre: vertex => this.centre(vertex),
      point: subject => this.pointAt(this.pointer.isResting ? null : subject),
    });
    this.frame.showTrail(this.trail());
    this.frame.showLevels(this.levelChoices());
    this.frame.showCaption(this.model, view);
    this.stage.show(view);
  }

  reportState(vertex) {
    this.report({
      level: this.view.level.groups.length,
      community: this.view.community ? this.view.community.index + 1 : null,
      vertex: vertex && this.model.keyOf(vertex),
      vertex_number: vertex && vertex.number,
    });
  }

  // The nodes that stand for the subjects here, or null if none does.
  nodesOf(subjects) {
    const nodes = subjects.map(subject => this.view.nodeOf.get(subject)).filter(Boolean);
    return nodes.length > 0 ? nodes : null;
  }

  // Highlights a subject's node or, for a community among vertices, those of its members.
  pointAt(subject) {
    const node = this.view.nodeOf.get(subject) ?? null;
    const members = this.nodesOf((subject?.members ?? []).map(member => member.vertex));
    this.stage.hover(node);
    this.stage.spotlight(node ? null : members ?? this.matched);
  }

  select(vertex) {
    if (vertex || this.place.selected != null)
      this.go({view: this.place.view, selected: vertex?.index});
  }

  centre(vertex) {
    this.go({view: {kind: 'vertex', index: vertex.index}});
  }

  // A vertex is shown here if it is drawn in full, and otherwise where it belongs most.
  goTo(subject) {
    if (!subject.isVertex) return this.go({view: within(subject)});
    const node = this.view.nodeOf.get(subject);
    const member = subject.memberships.find(one => one.x != null);
    if (node && !node.faint) {
      this.select(subject);
    } else if (member) {
      this.go({view: within(member.community), selected: subject.index});
    } else {
      return this.centre(subject);
    }
    this.stage.reveal(this.stage.selected);
  }

  goUp() {
    if (this.place.selected != null || this.place.query) return this.go({view: this.place.view});
    this.trail().slice(-2, -1)[0]?.go();
  }

  trail() {
    const {community, scope, centre, isNetwork, title} = this.view;
    const {top} = this.place;
    const step = (title, view) => ({title, go: () => this.go({view})});
    const steps = isNetwork || centre ? [{title}] : [];
    const last = community ?? scope ?? centre?.home;
    for (let group = last; group; group = group.parent) {
      const isOnTheWay = group.depth >= top && group.children.length > 1;
      if (group === last || isOnTheWay) steps.unshift(step(group.title, within(group)));
    }
    const all = this.model.levels[top].isFinest ? 'All communities' : 'All groups';
    return [step(all, {kind: 'level', depth: top}), ...steps];
  }

  levelChoices() {
    const {level: current, nodes, isNetwork} = this.view;
    const choices = this.model.levels.map(level => {
      const size = level.groups.length;
      return {
        count: size,
        title: level.isFinest ? count(size, 'community', 'communities') : count(size, 'group'),
        isCurrent: level === current && Boolean(nodes[0]?.numeral),
        go: () => this.go({view: {kind: 'level', depth: level.depth}}),
      };
    });
    const network = {
      text: 'Vertices',
      title: 'The whole network',
      isCurrent: Boolean(isNetwork),
      go: () => this.go({view: {kind: 'network'}}),
    };
    return this.model.whole ? [...choices, network] : choices;
  }

  destroy() {
    this.history.destroy();
    this.stage.destroy();
    this.frame.destroy();
  }
};
})();
