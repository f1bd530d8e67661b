"""The settings of one service instance."""

import ipaddress
from dataclasses import dataclass
from pathlib import Path

MEGABYTE = 1_000_000
MIN_TOKEN_LENGTH = 16


@dataclass(frozen=True)
class Settings:
    """The options of `serve`. Raises ValueError if they would leave the service open to the network."""

    host: str = "127.0.0.1"
    token: str = ""
    allowed_hosts: tuple[str, ...] = ()
    workers: int = 2
    queue: int = 16
    time_limit: float = 120  # seconds
    max_body: int = 20 * MEGABYTE
    watched: Path | None = None

    def __post_init__(self) -> None:
        if not self.token and not is_loopback(self.host):
            raise ValueError(
                f'"{self.host}" can be reached from other machines, so it needs a token. '
                f"Set CALCREPORT_TOKEN to a secret of {MIN_TOKEN_LENGTH} characters or more."
            )
        if self.token and (len(self.token) < MIN_TOKEN_LENGTH or not all("!" <= each <= "~" for each in self.token)):
            raise ValueError(f"CALCREPORT_TOKEN must be {MIN_TOKEN_LENGTH} or more ASCII characters, with no spaces.")


def parse_address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    """Parse an IP address. Return None for a host name, which is never resolved."""
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None


def is_loopback(host: str) -> bool:
    address = parse_address(host)
    return address.is_loopback if address else host.lower() == "localhost"
