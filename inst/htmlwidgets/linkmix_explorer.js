// The binding to htmlwidgets, and through it to Shiny.
HTMLWidgets.widget({
  name: 'linkmix_explorer',
  type: 'output',

  factory(container) {
    function tellShiny(inputs) {
      if (!HTMLWidgets.shinyMode) return;
      // A widget in a static part of the page is drawn before Shiny can take inputs.
      if (!Shiny.setInputValue) {
        jQuery(document).one('shiny:sessioninitialized', () => tellShiny(inputs));
        return;
      }
      for (const [name, value] of Object.entries(inputs)) {
        Shiny.setInputValue(`${container.id}_${name}`, value);
      }
    }

    return {
      explorer: null,

      renderValue(page) {
        this.explorer?.destroy();
        this.explorer = new linkmix.Explorer(container, page, tellShiny);
      },

      // The stage watches its own size, which also changes when a hidden tab is shown.
      resize() {},
    };
  },
});
