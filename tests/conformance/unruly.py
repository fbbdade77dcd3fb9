"""A program for the text or JSON protocol that misbehaves as its first argument says.

It is right on two items, and unless told otherwise misbehaves only from three.
"""

import json
import os
import signal
import subprocess
import sys
import time


def say(line):
    print(line, flush=sys.argv[1] != "no-flush")


def leave_a_child():
    child = subprocess.Popen([sys.executable, "-S", "-c", "import time; time.sleep(300)"])
    with open(sys.argv[2], "a") as pids:
        print(os.getpid(), child.pid, file=pids)


def main():
    how, text = sys.argv[1], "--text" in sys.argv
    for count, line in enumerate(sys.stdin, 1):
        id = 0 if text else json.loads(line)["id"]
        n = int(line.split()[2]) if text else len(json.loads(line)["items"])
        answer = "1 0 1 1" if text else json.dumps({"id": id, "x": [0], "y": [1]})
        if how == "child":
            leave_a_child()
        if how == "stateful" and count == 2:
            answer = answer.replace("[1]", "[0]")
        if n == 2 and how != "child-hang":
            say(answer)
            if how == "once":
                break
            continue
        sys.stderr.write("last words \x1b[2J\x00<&]]>\n::error::x\n")
        sys.stderr.flush()
        if how == "exit":
            sys.exit(7)
        if how == "signal":
            os.kill(os.getpid(), signal.SIGKILL)
        if how == "child-hang":
            signal.signal(signal.SIGTERM, signal.SIG_IGN)
            leave_a_child()
        if how == "close":
            os.close(1)
        if how in ("hang", "child-hang", "close"):
            time.sleep(300)
        while how.startswith("flood"):
            os.write(2 if how == "flood-stderr" else 1, (b"\n" if "blank" in how else b"x") * 65536)
        if how == "chatty":
            sys.stderr.write("x" * 1_000_000)
        if how == "bytes":
            os.write(1, b"\xff\x1b[2J\x00\n")
        else:
            say(sys.argv[2].replace("ID", str(id)) if how == "say" else answer)

    if how == "bad-end":
        sys.exit(3)
    if how == "farewell":
        say("done")
    if how == "lingers":
        time.sleep(300)


if __name__ == "__main__":
    main()
