// Where the user is, and where each action leads.
(function() {
'use strict';
const {count} = linkmix.text;

linkmix.Explorer = class {
  // `report` gets the state whenever it changes.
  constructor(container, page, report) {
    this.report = report;
    this.model = new linkmix.Model(page);
    const search = new linkmix.Search(this.model, subject => this.goTo(subject));
    this.frame = new linkmix.Frame(container, search.element, {
      onZoom: factor => this.stage.zoomBy(factor),
      onFit: () => this.stage.frameAll(),
      onSave: () => this.stage.save('communities.png'),
      onEscape: () => this.goBack(),
    });
    this.stage = new linkmix.Stage(this.frame.canvas, {
      onHover: (node, point) =>
          this.frame.showTooltip(node && this.cards.tooltip(node.subject), point),
      onClick: node => this.onClick(node?.subject),
    });
    // The trail leads back to the level that was last shown whole.
    this.topLevel = this.model.levels[page.opening.level];
    const community = this.model.communities[page.opening.community];
    community ? this.open(community) : this.showLevel(this.topLevel);
  }

  show(view) {
    this.view = view;
    this.cards = new linkmix.Cards(this.model, view, {
      open: group => this.open(group),
      select: vertex => this.goTo(vertex),
      point: subject => this.pointAt(subject),
    });
    this.frame.showTrail(this.trail());
    this.frame.showLevels(this.levelChoices());
    this.frame.showCaption(this.model, view);
    this.stage.show(view);
    this.select(null);
  }

  // Highlights a subject's node or, for a community among vertices, those of its members.
  pointAt(subject) {
    const node = this.view.nodeOf.get(subject) ?? null;
    const members = node ? null : subject?.members?.map(({vertex}) => this.view.nodeOf.get(vertex));
    this.stage.hover(node);
    this.stage.spotlight(members?.filter(Boolean));
  }

  showLevel(level, scope = null) {
    if (!scope) this.topLevel = level;
    this.show(linkmix.levelView(this.model, level, scope));
  }

  // A group opens on the first level that divides it.
  open(group) {
    let inner = group;
    while (inner.children.length === 1) inner = inner.children[0];
    if (inner.isCommunity) return this.show(linkmix.communityView(this.model, inner));
    this.showLevel(this.model.levels[inner.depth + 1], group);
  }

  select(vertex) {
    this.selected = vertex;
    this.stage.select(this.view.nodeOf.get(vertex) ?? null);
    this.frame.showPanel(this.cards.panel(vertex));
    this.report({
      level: this.view.level.groups.length,
      community: this.view.community ? this.view.community.index + 1 : null,
      vertex: vertex && this.model.keyOf(vertex),
      vertex_number: vertex && vertex.number,
    });
  }

  // A vertex is shown here if it is drawn in full, and otherwise where it belongs most.
  goTo(subject) {
    if (!subject.isVertex) return this.open(subject);
    const node = this.view.nodeOf.get(subject);
    if (!node || node.faint) {
      const member = subject.memberships.find(one => one.x != null) ?? subject.memberships[0];
      if (member) {
        this.open(member.community);
      } else if (!node && this.model.whole) {
        this.show(linkmix.networkView(this.model));
      }
    }
    this.select(subject);
    if (this.stage.selected) this.stage.reveal(this.stage.selected);
  }

  onClick(subject) {
    if (subject && !subject.isVertex) return this.open(subject);
    if (subject || this.selected) this.select(subject ?? null);
  }

  goBack() {
    if (this.selected) return this.select(null);
    this.trail().slice(-2, -1)[0]?.go();
  }

  trail() {
    const {community, scope, isNetwork} = this.view;
    const steps = isNetwork ? [{title: 'Whole network'}] : [];
    const last = community ?? scope;
    for (let group = last; group; group = group.parent) {
      const step = group;
      const isOnTheWay = group.depth >= this.topLevel.depth && group.children.length > 1;
      if (group === last || isOnTheWay)
        steps.unshift({title: step.title, go: () => this.open(step)});
    }
    const title = this.topLevel.isFinest ? 'All communities' : 'All groups';
    return [{title, go: () => this.showLevel(this.topLevel)}, ...steps];
  }

  levelChoices() {
    const {level: current, community, isNetwork} = this.view;
    const choices = this.model.levels.map(level => {
      const size = level.groups.length;
      return {
        count: size,
        title: level.isFinest ? count(size, 'community', 'communities') : count(size, 'group'),
        isCurrent: level === current && !community && !isNetwork,
        go: () => this.showLevel(level),
      };
    });
    const network = {
      text: 'Vertices',
      title: 'The whole network',
      isCurrent: Boolean(isNetwork),
      go: () => this.show(linkmix.networkView(this.model)),
    };
    return this.model.whole ? [...choices, network] : choices;
  }

  destroy() {
    this.stage.destroy();
    this.frame.destroy();
  }
};
})();
