import random
import re

_ODD = [b"", b"0", b"-1", b"1.5", b"nan", b"inf", b"1e999", b"9" * 13, b"9" * 25, b"9" * 5000]
_ODD += [b"\n", b"\0", b"\xff", b"(", b")", b'"', b";", b",", b"%", b"~", b"<", b"[]", b"null"]
_ODD += ["\u0663".encode(), "\xb2".encode(), b"\t", b"\x1c"]


def mutants(text, count):
    """Seeded copies with a few words or lines replaced, dropped, repeated or cut off."""
    rng = random.Random(text)
    for _ in range(count):
        content = text.encode()
        for _ in range(rng.randint(1, 3)):
            parts = re.findall(rng.choice([rb"\w+|\W", rb".*\n|.+"]), content) or [b""]
            at = rng.randrange(len(parts))
            parts[at] = rng.choice([b"", rng.choice(parts), rng.choice(_ODD), rng.choice(_ODD)])
            content = b"".join(parts[: at + 1] if rng.random() < 0.1 else parts)
        yield content
