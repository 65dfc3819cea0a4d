# flags: --no-strict-optional
class Link:
    fragment: str | None


def fragment_of(link: Link | None) -> str:
    if link is None:
        reveal_type(link)  # want: reveals None
    return link and link.fragment or ""
