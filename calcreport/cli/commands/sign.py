from contextlib import nullcontext
from functools import partial
from pathlib import Path

import click

from calcreport.cli.output import refuse_to_replace_signed, would_overwrite, write_atomically
from calcreport.cli.passphrase import read_secret
from calcreport.cli.terminal import printable

_FILE = click.Path(dir_okay=False, path_type=Path)


@click.command()
@click.argument("pdf", type=_FILE)
@click.option(
    "-o",
    "--output",
    type=_FILE,
    help="The signed PDF. By default, NAME-signed.pdf beside PDF, or NAME-checked.pdf for the checker.",
)
@click.option("--pkcs12", type=_FILE, help="A .p12 or .pfx file that holds the key and its certificate.")
@click.option("--pkcs11", metavar="MODULE", help="The PKCS#11 library of a token that holds the key.")
@click.option("--token", metavar="LABEL", help="Which token, if there are several.")
@click.option("--certificate", metavar="LABEL", help="Which certificate on the token, by label or serial number.")
@click.option(
    "--as",
    "role",
    type=click.Choice(["engineer", "checker"]),
    help="By default the first signature is the engineer's, and the second the checker's.",
)
@click.option("--timestamp", metavar="URL", help="An RFC 3161 timestamp authority. Nothing else uses the network.")
@click.option("--certify", is_flag=True, help="Certify the document. Markup and the checker's signature stay allowed.")
@click.option("--allow-failing", is_flag=True, help="Sign even if a calc fails or is incomplete.")
@click.option("--no-attachments", is_flag=True, help="Sign an unverifiable copy without the spec and results.")
@click.option("--trust", multiple=True, metavar="CERT", type=_FILE, help="Require a signature that chains to CERT.")
@click.option("--trust-time", multiple=True, metavar="CERT", type=_FILE, help="Trust only CERT for timestamps.")
@click.option("--strict", is_flag=True, help="Do not sign a conditional pass.")
def sign(
    strict: bool,
    pdf: Path,
    output: Path | None,
    pkcs12: Path | None,
    pkcs11: str | None,
    token: str | None,
    certificate: str | None,
    role: str | None,
    timestamp: str | None,
    certify: bool,
    allow_failing: bool,
    no_attachments: bool,
    trust: tuple[Path, ...],
    trust_time: tuple[Path, ...],
) -> None:
    """Verify PDF, and add a visible PAdES signature under its seal.

    The passphrase or PIN is prompted for, or read from CALCREPORT_PASSPHRASE. It is never an argument.
    """
    if (pkcs12 is None) == (pkcs11 is None):
        raise click.UsageError("Name the key with either --pkcs12 or --pkcs11.")
    if pkcs12 and (token or certificate):
        raise click.UsageError("--token and --certificate go with --pkcs11.")
    if output:
        _check_output(output, [path for path in (pkcs12, *trust, *trust_time) if path], pdf if no_attachments else None)

    from calcreport.cli.verify_text import findings_text
    from calcreport.record.reading import read_file
    from calcreport.record.sign import keys, signature
    from calcreport.record.sign.plan import NotSignableError, plan_signing
    from calcreport.record.verify.certificates import read_trusted

    key_file = read_file(pkcs12) if pkcs12 else b""
    try:
        plan = plan_signing(
            read_file(pdf),
            str(pdf),
            role=role and role.capitalize(),
            certify=certify,
            timestamp_url=timestamp,
            allow_failing=allow_failing,
            strict=strict,
            attachments=not no_attachments,
            trust=read_trusted(trust),
            trust_time=read_trusted(trust_time),
        )
    except NotSignableError as error:
        click.echo(f"Error: {printable(pdf)} was not signed: {error}", err=True)
        if error.found:
            click.echo(findings_text(error.found), err=True)
        raise click.exceptions.Exit(1) from error
    if output is None:
        output = pdf.with_name(f"{pdf.stem}-{'checked' if plan.role == 'Checker' else 'signed'}.pdf")
        refuse_to_replace_signed(output)
    with (
        keys.token_key(pkcs11, token, certificate, partial(read_secret, "PIN"))
        if pkcs11 is not None
        else nullcontext(keys.file_key(key_file, str(pkcs12), partial(read_secret, "Passphrase")))
    ) as key:
        signed, signer = signature.sign(plan, key), signature.holder_of(key)
    write_atomically(output, signed)
    click.echo(f"{'Certified' if certify else 'Signed'} by {printable(signer)} as the {plan.role.lower()}.")
    for condition in plan.verification.conditions:
        click.echo(printable(condition))
    click.echo(f"Wrote {printable(output)}")


def _check_output(output: Path, credentials: list[Path], record_to_keep: Path | None) -> None:
    if would_overwrite(output, credentials):
        raise click.BadParameter("it would overwrite a key or a certificate. Name a .pdf file.", param_hint="-o")
    if record_to_keep and would_overwrite(output, [record_to_keep]):
        raise click.BadParameter("it would replace the record with a copy that has no spec.", param_hint="-o")
    if output.suffix.lower() != ".pdf":
        raise click.BadParameter("a signed report is a PDF. Name a .pdf file.", param_hint="-o")
