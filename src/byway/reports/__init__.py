"""Self-contained HTML pages. The style sheets and scripts beside this file are inlined."""
