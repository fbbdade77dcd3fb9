"""The command `certify`."""

import argparse
import json

from ssr_verified import smt
from ssr_verified.cli import answers, options
from ssr_verified.cli.display import show_pair, show_verdict
from ssr_verified.cli.errors import EXITS, UsageError
from ssr_verified.cli.files import add_file, read_file
from ssr_verified.cli.output import remark, require_writable, write_file
from ssr_verified.cli.progress import progress
from ssr_verified.numerals import format_number
from ssr_verified.problem import make_pair
from ssr_verified.verdict import Verdict, as_pair, pair_fields


def add_command(commands: options.Commands) -> None:
    parser = options.add_command(
        commands,
        "certify",
        "have Z3 prove that a pair is optimal, on a small instance",
        ["ssr certify items.txt", "ssr certify items.txt --answer answer.json --smtlib claim.smt2"],
        _certify,
    )
    add_file(parser)
    parser.add_argument("--answer", help=f"the pair to certify, instead of ours: {answers.HELP}")
    parser.add_argument("--smtlib", metavar="OUT", help="write the claim as an SMT-LIB 2 file")
    options.add_json(parser)
    options.add_time_limit(parser)


def _certify(args: argparse.Namespace) -> int:
    if args.smtlib != "-":
        require_writable({"--smtlib": args.smtlib}, {"FILE": args.file, "--answer": args.answer})
    elif args.json:
        raise UsageError("--smtlib - and --json cannot share standard output; name a file")
    instance, answer = (read_file(args), None) if args.answer is None else answers.read_both(args)
    if answer and (reason := answer.defect_on(instance)):
        certificate = smt.Certificate("rejected", reason)
    else:
        pair = as_pair(instance.items, answer.x, answer.y) if answer else None
        x, y = (pair.x, pair.y) if pair else (None, None)
        with progress(lambda: "looking for a better pair"):
            certificate = smt.certify(instance.items, x, y, time_limit=args.time_limit)
    verdict = Verdict(certificate.status, certificate.reason, certificate.witness)
    if args.smtlib is not None and certificate.smtlib is not None:
        write_file(args.smtlib, certificate.smtlib)
    elif args.smtlib is not None:
        remark("no SMT-LIB file was written, since the answer has a defect")
    if args.json:
        report = {
            "status": verdict.status,
            "reason": verdict.reason,
            "x": certificate.x,
            "y": certificate.y,
            "ratio": None if certificate.ratio is None else format_number(certificate.ratio),
            "witness": pair_fields(verdict.witness),
        }
        print(json.dumps(report))
    elif args.smtlib == "-":
        remark(f"{verdict.status}: {verdict.reason}")
    else:
        if certificate.x:
            print(show_pair(instance, make_pair(instance.items, certificate.x, certificate.y)))
        print(show_verdict(instance, verdict))
    return EXITS[verdict.status]
