"""The commands `check` and `certify`."""

import argparse
import json

from ssr_verified import smt
from ssr_verified.cli import options
from ssr_verified.cli.answers import Answer, read_answer
from ssr_verified.cli.display import show_pair
from ssr_verified.cli.errors import Exit, UsageError
from ssr_verified.cli.output import remark, require_other_file, write_file
from ssr_verified.cli.progress import progress
from ssr_verified.cli.reading import Instance, read_instance
from ssr_verified.numerals import format_number
from ssr_verified.problem import make_pair
from ssr_verified.verdict import Verdict, as_pair, examine, flaw, pair_fields

_EXITS = {"accepted": Exit.HOLDS, "rejected": Exit.REJECTED, "undecided": Exit.UNDECIDED}
_ANSWER = 'JSON such as {"x": [0], "y": [1, 2]}, with indices from 0; - is standard input'


def add_commands(commands: options.Commands) -> None:
    check = options.add_command(
        commands,
        "check",
        "prove or refute that an answer is within 1+eps of the least ratio",
        [
            "ssr check items.txt answer.json --eps 1%",
            "ssr solve items.txt --exact --json | ssr check items.txt - --exact",
        ],
        _check,
    )
    options.add_instance(check)
    check.add_argument("answer", metavar="ANSWER", help=_ANSWER)
    options.add_memory_limit(check)
    options.add_eps(check, default=None, exact="ask whether the answer is optimal")

    certify = options.add_command(
        commands,
        "certify",
        "have Z3 prove that a pair is optimal, on a small instance",
        ["ssr certify items.txt", "ssr certify items.txt --answer answer.json --smtlib claim.smt2"],
        _certify,
    )
    options.add_instance(certify)
    certify.add_argument("--answer", help=f"the pair to certify, instead of ours: {_ANSWER}")
    certify.add_argument("--smtlib", metavar="OUT", help="write the claim as an SMT-LIB 2 file")


def _check(args: argparse.Namespace) -> int:
    instance = _read_instance(args)
    answer = read_answer(args.answer)
    if reason := _defect(instance, answer):
        verdict = Verdict("rejected", reason)
    else:
        limits = {"time_limit": args.time_limit, "memory_limit": args.memory_limit}
        with progress(lambda: "the judge is looking for a better pair"):
            eps = options.chosen_eps(args)
            verdict = examine(instance.items, answer.x, answer.y, eps, **limits)
    if args.json:
        report = {"status": verdict.status, "reason": verdict.reason}
        print(json.dumps({**report, "witness": pair_fields(verdict.witness)}))
    else:
        _print_verdict(instance, verdict)
    return _EXITS[verdict.status]


def _certify(args: argparse.Namespace) -> int:
    if args.smtlib is not None:
        if args.smtlib == "-" and args.json:
            raise UsageError("--smtlib - and --json cannot share standard output; name a file")
        require_other_file(args.smtlib, [args.file, args.answer])
    instance = _read_instance(args)
    answer = None if args.answer is None else read_answer(args.answer)
    if answer and (reason := _defect(instance, answer)):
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
        _print_verdict(instance, verdict)
    return _EXITS[verdict.status]


def _read_instance(args: argparse.Namespace) -> Instance:
    if args.file == args.answer == "-":
        raise UsageError("FILE and ANSWER cannot both be standard input; put one in a file")
    return read_instance(args.file, args.column)


def _defect(instance: Instance, answer: Answer) -> str | None:
    return flaw(instance.items, answer.x, answer.y, answer.ratio) or answer.defect


def _print_verdict(instance: Instance, verdict: Verdict) -> None:
    print(f"{verdict.status}: {verdict.reason}")
    if verdict.witness:
        print(f"\nthe better pair:\n{show_pair(instance, verdict.witness)}")
