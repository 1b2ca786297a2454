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
        // A reload returns to where the user was, but an explorer that Shiny draws again starts
        // afresh.
        const resume = !this.explorer;
        this.explorer?.destroy();
        this.explorer = new linkmix.Explorer(container, page, {report: tellShiny, resume});
        // htmlwidgets names a page after the widget's class.
        if (['', 'linkmix_explorer'].includes(document.title)) document.title = page.title;
      },

      // The stage watches its own size, which also changes when a hidden tab is shown.
      resize() {},
    };
  },
});
