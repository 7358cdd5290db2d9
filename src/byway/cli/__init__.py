"""The `byway` command, one file a subcommand."""
