dependencies:
  - name: linkmix-explorer
    version: 1.0.0
    src: htmlwidgets/explorer
    stylesheet: explorer.css
    script:
      - text.js
      - model.js
      - view-level.js
      - view-vertices.js
      - marks.js
      - labels.js
      - picture.js
      - stage.js
      - cards.js
      - search.js
      - frame.js
      - explorer.js
