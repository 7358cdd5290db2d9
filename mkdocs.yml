site_name: Byway
site_description: Shortest paths that survive failures.
strict: true
use_directory_urls: false  # So that the pages also open from disk.
hooks: [docs/site_hooks.py]
exclude_docs: |
  site_hooks.py
  __pycache__/

theme:
  name: readthedocs
  highlightjs: false  # It would come from the network. Pygments colours the code instead.
extra_css: [site.css]

markdown_extensions:
  - pymdownx.highlight:
      noclasses: true
  - pymdownx.superfences
  - toc:
      permalink: true

validation:
  absolute_links: warn
  anchors: warn
  omitted_files: warn
  unrecognized_links: warn

nav:
  - Byway: index.md
  - Tutorial: tutorial.md
  - Choosing a method: methods.md
  - Topics:
      - planning.md
      - reports.md
      - oracles.md
      - clusters.md
      - restoration.md
      - distributed.md
      - generators.md
  - Reference:
      - commands.md
      - api.md
      - formats.md
  - Background:
      - errata.md
      - theorems.md
      - architecture.md
      - benchmarks.md
