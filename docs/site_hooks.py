"""Makes MkDocs render the pages as a repository viewer does."""

import re


def on_page_content(html, **_):
    """Drop the backslash that a pipe needs in a table, which MkDocs keeps inside code."""
    return re.sub(
        r"<table>.*?</table>", lambda table: table[0].replace(r"\|", "|"), html, flags=re.S
    )
