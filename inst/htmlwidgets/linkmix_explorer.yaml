dependencies:
  - name: linkmix-explorer
    version: 1.0.0
    src: htmlwidgets/explorer
    stylesheet: explorer.css
    script:
      - text.js
      - model.js
      - marks.js
      - view-level.js
      - ring.js
      - view-vertices.js
      - labels.js
      - picture.js
      - stage.js
      - cards.js
      - search.js
      - frame.js
      - explorer.js
