"""`abugi serve`"""

from importlib.util import find_spec
from typing import TYPE_CHECKING

import click

from abugi.cli._common import db_option
from abugi.serve import limits

if TYPE_CHECKING:
    from abugi.api.grammar import Grammar


@click.command()
@click.option(
    "--host",
    metavar="ADDRESS",
    default="127.0.0.1",
    show_default=True,
    help="Any but loopback needs a token.",
)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    default=8000,
    show_default=True,
    help="0 takes a free one.",
)
@click.option("--token", envvar="ABUGI_TOKEN", help="What clients must send.  [or: $ABUGI_TOKEN]")
@click.option(
    "--allow-host", metavar="NAME", multiple=True, help="A further name that clients reach it by."
)
@click.option(
    "--max-upload",
    type=click.IntRange(1),
    metavar="MB",
    default=limits.UPLOAD_MEGABYTES,
    show_default=True,
    help="The largest text or lexicon.",
)
@click.option("--open", "browse", is_flag=True, help="Open the explorer in a browser.")
@db_option
def command(
    grammar: "Grammar",
    host: str,
    port: int,
    token: str | None,
    allow_host: tuple[str, ...],
    max_upload: int,
    browse: bool,
) -> None:
    """Run the explorer and the HTTP API.

    \b
    Example:
      abugi serve --db finnish.db --open
    """
    if not (find_spec("fastapi") and find_spec("uvicorn")):
        raise click.ClickException(
            'serve needs FastAPI and uvicorn; in abugi\'s folder, run `pip install ".[serve]"`'
        )
    from abugi.serve.server import serve

    def announce(url: str) -> None:
        click.echo(f"Serving {grammar.database.path} at {url} (Ctrl-C stops it)", err=True)
        if browse:
            click.launch(url)

    serve(
        grammar.database.path,
        host=host,
        port=port,
        token=token,
        allowed_hosts=allow_host,
        upload_megabytes=max_upload,
        on_ready=announce,
    )
