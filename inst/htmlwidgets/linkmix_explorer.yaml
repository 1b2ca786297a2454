dependencies:
  - name: linkmix-explorer
    version: 1.1.0
    src: htmlwidgets/explorer
    meta:
      viewport: width=device-width, initial-scale=1
    stylesheet: explorer.css
    script:
      - text.js
      - model.js
      - marks.js
      - vertex-marks.js
      - ring.js
      - view-level.js
      - view-community.js
      - view-network.js
      - view-vertex.js
      - labels.js
      - picture.js
      - pointer.js
      - stage.js
      - rows.js
      - cards.js
      - matches.js
      - search.js
      - key.js
      - save.js
      - frame.js
      - history.js
      - explorer.js
