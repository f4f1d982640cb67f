"""Measures how long the language server's errors take to follow a keystroke."""

import json
import subprocess
import time

from processes import require

LINES = 2000
KEYSTROKES = 100
# A fast typist's pace. The pause is too short for tests to start, as it is while one types.
SECONDS_BETWEEN = 0.1


def source():
    """A program in which each definition has a comment and uses the one before it."""
    lines = ['import "std/list"', "step0 = I"]
    for i in range(1, LINES):
        lines += [
            f"-- Step {i} maps and filters a list.",
            f"step{i} = \\f l.let rest = step{i - 1} f (reverse l) in",
            f"  isnil rest [{i % 7}, 1] (map (\\x.f (add x 2)) (filter iszero rest))",
            f"test t{i}: step{i} I nil /= nil" if i % 10 == 0 else "",
        ]
    return "\n".join(lines[: LINES - 1]) + "\n"


def latencies(command, uri):
    """The seconds from each keystroke to its diagnostics, in a server that has just started."""
    pipe = subprocess.PIPE
    with subprocess.Popen([*command, "lsp"], stdin=pipe, stdout=pipe) as server:

        def send(method, params, **more):
            body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more})
            server.stdin.write(f"Content-Length: {len(body)}\r\n\r\n{body}".encode())
            server.stdin.flush()

        def errors(version):
            while True:
                length = int(server.stdout.readline().split(b":")[1])
                params = json.loads(server.stdout.read(2 + length)).get("params") or {}
                if params.get("version") == version:
                    return [it["message"] for it in params["diagnostics"] if it["severity"] == 1]

        text = source()
        send("initialize", {"capabilities": {}}, id=1)
        opened = {"uri": uri, "languageId": "lam", "version": 0, "text": text}
        send("textDocument/didOpen", {"textDocument": opened})
        require(not errors(0), "the server finds errors in a right program")
        seconds = []
        for version in range(1, KEYSTROKES + 1):
            time.sleep(SECONDS_BETWEEN)
            # Every other keystroke leaves a syntax error, and the rest an unknown name.
            name = f"unknown{version}"
            line, error = (f"f = {name}", name) if version % 2 else ("f = (I", "never closed")
            change = {
                "textDocument": {"uri": uri, "version": version},
                "contentChanges": [{"text": text + line}],
            }
            start = time.perf_counter()
            send("textDocument/didChange", change)
            found = errors(version)
            seconds.append(time.perf_counter() - start)
            require(len(found) == 1 and error in found[0], f"the server misses the error in {line}")
        return seconds
